/**
 * All that is believed of one outcome: its scale, its tails, its season and the models that compete
 * to explain it. Each concern is here once, and so holds for the reward and for every guardrail's
 * measure.
 */
@NullMarked
package io.pickmix.learn.adaptive.estimate;

import org.jspecify.annotations.NullMarked;
