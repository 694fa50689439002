/** The measurements behind docs/benchmarks.md. Each is a ratio of two things timed in one run. */
@NullMarked
package io.pickmix.benchmarks;

import org.jspecify.annotations.NullMarked;
