/**
 * Turns reports as a live service makes them, late, unordered or as huge penalties, into rounds in
 * the order of play.
 */
@NullMarked
package io.pickmix.learn.adaptive.intake;

import org.jspecify.annotations.NullMarked;
