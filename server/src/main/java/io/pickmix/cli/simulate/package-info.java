/** {@code pickmix simulate} and {@code pickmix demo}: learners at play in worlds that are known. */
@NullMarked
package io.pickmix.cli.simulate;

import org.jspecify.annotations.NullMarked;
