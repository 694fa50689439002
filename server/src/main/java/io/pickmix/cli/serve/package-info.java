/**
 * {@code pickmix serve}: its flags, and the one place where a server's parts are wired together.
 */
@NullMarked
package io.pickmix.cli.serve;

import org.jspecify.annotations.NullMarked;
