/** The commands that call a running server, and the files that they read and write. */
@NullMarked
package io.pickmix.cli.client;

import org.jspecify.annotations.NullMarked;
