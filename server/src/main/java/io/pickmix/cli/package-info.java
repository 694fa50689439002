/**
 * The {@code pickmix} command: its entry point, and what its subcommands share for reporting
 * results, progress and failures. Each subpackage holds a family of subcommands.
 */
@NullMarked
package io.pickmix.cli;

import org.jspecify.annotations.NullMarked;
