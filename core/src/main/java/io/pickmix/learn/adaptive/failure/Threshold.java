package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;

/**
 * The test that an attribute, times a sign, is above an edge.
 *
 * @param gap how far above the edge the nearest failure lies. The true edge may be anywhere in it
 */
record Threshold(Attribute attribute, int sign, double edge, double gap) {
  /** Keeps rounding from putting an action that is on the edge beyond it. */
  private static final double ROUNDING = 1e-9;

  boolean holds(Action action, Features features) {
    return sign * attribute.of(action, features) > edge + ROUNDING;
  }

  /** The action brought back to the edge, as far as that can be done. */
  Action escape(Action action) {
    // A curved edge is overshot a little, or Newton's steps would never quite cross it.
    double beyond = attribute instanceof Attribute.Blend ? 1e-3 : 0;
    return attribute.with(action, sign * (edge - beyond));
  }

  Threshold shifted(double by) {
    return new Threshold(attribute, sign, edge + by, gap - by);
  }
}
