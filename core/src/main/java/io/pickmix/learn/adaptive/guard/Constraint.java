package io.pickmix.learn.adaptive.guard;

import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.space.Action;
import java.util.function.ToDoubleFunction;

/**
 * A measure in one world, sampled or expected, and the interval that it is to stay in.
 *
 * @param surface the measure in its standard units, for a search to climb
 * @param margin how far inside the interval an action is to stay
 * @param doubt values of the measure that are closer than this cannot be told apart
 */
record Constraint(
    Surface surface,
    ToDoubleFunction<Action> measure,
    ToDoubleFunction<Action> margin,
    double low,
    double high,
    double doubt) {
  /** The constraint to aim at, once aiming at this one has missed it by an excess. */
  Constraint allowingFor(double excess) {
    double shift = 2 * excess * surface.unit();
    return new Constraint(surface, measure, margin, low - shift, high - shift, doubt);
  }

  /** The same, but if the closest action clearly misses it, any that is about as close meets it. */
  Constraint relaxedTo(Action closest) {
    double missed = excess(closest) * surface.unit();
    return Math.abs(missed) <= doubt
        ? this
        : new Constraint(
            surface,
            measure,
            margin,
            missed < 0 ? low + missed - doubt : low,
            missed > 0 ? high + missed + doubt : high,
            doubt);
  }

  /** How far an action is above the interval, or below it if negative, in the surface's units. */
  double excess(Action action) {
    double value = measure.applyAsDouble(action);
    double inside = Math.min(margin.applyAsDouble(action), (high - low) / 4);
    return (value - Math.max(low + inside, Math.min(high - inside, value))) / surface.unit();
  }
}
