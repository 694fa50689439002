package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.gaussian.SparseVector;

/**
 * One kind of effect on the reward. It declares its weights when it is made, and then states the
 * one effect three ways: as features, as a function of the picks, and as a function of the knobs.
 */
interface FeatureBlock {
  /** Appends an action's features, in the order of its weights. */
  void append(Point point, SparseVector out);

  /** Adds its effect while the knobs, scaled to [-1, 1], are these. */
  default void addTo(Cubics items, double[] weights, double[] knobs) {}

  /** Adds its effect while the picks are these. */
  default void addTo(Quadratic knobs, double[] weights, Point picks) {}
}
