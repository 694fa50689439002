package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.tuning.Tuning;

/** How errors are judged. Where a rare large outcome is the signal, it must not pass for noise. */
public enum Tolerance {
  /** Outliers are noise. */
  USUAL(Tuning.number("tails.limit", 2.5)),
  /** Outcomes are lumpy, or often tie as clicks do. */
  AMONG_LUMPS(1e6);

  private final double limit;

  Tolerance(double limit) {
    this.limit = limit;
  }

  /** An error in standard deviations, cut to the limit beyond which it is an outlier. */
  public double cap(double surprise) {
    return surprise > limit ? limit : surprise < -limit ? -limit : surprise;
  }

  /**
   * The multiple of its variance that an outlier is given as extra noise. A high one then counts
   * for less the farther out it is. A low one counts as if it lay at the limit (Huber, 1964), so
   * that an action that always brings a loss is left at once.
   */
  public double excess(double surprise) {
    double beyond = Math.abs(surprise) / limit;
    return beyond <= 1 ? 0 : (surprise < 0 ? beyond : beyond * beyond) - 1;
  }
}
