/** {@code pickmix bench}. */
@NullMarked
package io.pickmix.cli.bench;

import org.jspecify.annotations.NullMarked;
