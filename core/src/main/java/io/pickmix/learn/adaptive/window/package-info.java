/** The one buffer of rounds, in the order of play, and the names of their features. */
@NullMarked
package io.pickmix.learn.adaptive.window;

import org.jspecify.annotations.NullMarked;
