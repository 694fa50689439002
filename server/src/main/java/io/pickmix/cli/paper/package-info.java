/** The commands that serve the paper: its bounds, and its experiments. */
@NullMarked
package io.pickmix.cli.paper;

import org.jspecify.annotations.NullMarked;
