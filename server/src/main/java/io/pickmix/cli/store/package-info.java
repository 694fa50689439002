/** The commands that work on stored data directly, and not through a server. */
@NullMarked
package io.pickmix.cli.store;

import org.jspecify.annotations.NullMarked;
