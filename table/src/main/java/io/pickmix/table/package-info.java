/**
 * Reads tables as people and spreadsheets save them, and writes CSV that is safe to open in one.
 * What a file marks or proves is detected; what it leaves ambiguous is an error that names the cell
 * and the fix. Start at {@link io.pickmix.table.TableReader}.
 */
@NullMarked
package io.pickmix.table;

import org.jspecify.annotations.NullMarked;
