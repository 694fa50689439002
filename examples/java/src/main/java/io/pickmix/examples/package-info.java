/** Small, complete programs that call a pickmix server. Each is one file. */
@NullMarked
package io.pickmix.examples;

import org.jspecify.annotations.NullMarked;
