package io.pickmix.learn.adaptive.guard;

import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.space.Action;

/**
 * A measure in one world, sampled or expected, and the interval that it is to stay in.
 *
 * @param level what turns the surface's lead into the measure
 * @param doubt values of the measure that are closer than this cannot be told apart
 */
record Constraint(Surface surface, double level, double low, double high, double doubt) {
  double measure(Action action) {
    return level + surface.lead(action);
  }

  /** The constraint to aim at, once aiming at this one has missed it by an excess. */
  Constraint allowingFor(double excess) {
    double shift = 2 * excess * surface.unit();
    return new Constraint(surface, level + shift, low, high, doubt);
  }

  /** The same, but if the closest action clearly misses it, any that is about as close meets it. */
  Constraint relaxedTo(Action closest) {
    double measure = measure(closest);
    return new Constraint(
        surface,
        level,
        measure < low - doubt ? measure - doubt : low,
        measure > high + doubt ? measure + doubt : high,
        doubt);
  }

  /** How far an action is above the interval, or below it if negative, in the surface's units. */
  double excess(Action action) {
    double measure = measure(action);
    return (measure - Math.max(low, Math.min(high, measure))) / surface.unit();
  }
}
