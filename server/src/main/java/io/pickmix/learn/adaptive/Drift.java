package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/**
 * Slow change. The level takes a random walk, which absorbs swings that move every action alike,
 * and the other weights slowly forget what they learned. Both rates are learned.
 */
final class Drift {
  private static final double L0 = 1e-3;
  private static final double LMIN = 1e-5;
  private static final double LMAX = 100;
  private static final double LP = 0.8;
  private static final double W0 = 1e-4;
  private static final double WMIN = 1e-5;
  private static final double WMAX = 3;
  private static final double WP = 0.98;
  private static final double CENTRE = 0;

  /** Forgetting is costly, so the weights take turns, and a turn is at most this many rounds. */
  private static final double MIN_PACE = 0.25;

  private static final double MAX_PACE = 3;
  private static final double PACE = 0.5;

  private final Layout layout;
  private final DriftRate level;
  private final DriftRate weights;
  private final double[] usual;
  private double turn;
  private double driftingVariance = 1;

  Drift(Layout layout) {
    this.layout = layout;
    level = new DriftRate(layout.size(), L0, LMIN, LMAX, LP);
    weights = new DriftRate(layout.size(), W0, WMIN, WMAX, WP);
    usual = new double[layout.size()];
  }

  void inherit(Drift earlier) {
    level.inherit(earlier.level);
    weights.inherit(earlier.weights);
  }

  /** Lets one round pass. */
  void advance(Belief belief, Prior prior, double noise) {
    belief.widen(Layout.LEVEL, level.rate() * noise);
    int size = layout.size();
    double pace =
        Math.max(
            MIN_PACE,
            Math.min(
                Math.max(MAX_PACE, size / 100.0), PACE * size * Math.sqrt(weights.rate() / size)));
    double share = Math.min(0.5, weights.rate() * noise / driftingVariance * size / pace);
    double next = turn + pace;
    for (int due = (int) turn; due < (int) next; due++) {
      int weight = due % size;
      if (layout.group(weight).drifts()) {
        belief.forget(weight, share, prior.means()[weight], prior.variance(weight));
      }
    }
    turn = next >= size ? next - size : next;
  }

  /** Notes an error, in standard deviations, that the belief has just learned from. */
  void record(
      SparseVector features, double surprise, double deviation, Belief belief, Prior prior) {
    level.test(features, surprise, deviation);
    weights.test(features, surprise, deviation);
    double pull = surprise / deviation;
    level.push(Layout.LEVEL, pull);
    for (int entry = 0; entry < features.size(); entry++) {
      int weight = features.index(entry);
      if (layout.group(weight).drifts()) {
        weights.push(weight, pull * prior.variance(weight) * features.value(entry));
      }
    }
    if (CENTRE > 0) {
      for (int w = 0; w < usual.length; w++) {
        if (layout.group(w).drifts()) weights.push(w, -pull * prior.variance(w) * usual[w]);
        usual[w] *= 1 - CENTRE;
      }
      for (int e = 0; e < features.size(); e++)
        usual[features.index(e)] += CENTRE * features.value(e);
    }
    level.settle(features, belief.gain());
    weights.settle(features, belief.gain());
  }

  void fit() {
    level.fit();
    weights.fit();
  }

  void startPass(Prior prior) {
    level.startPass();
    weights.startPass();
    turn = 0;
    driftingVariance = prior.driftingVariance();
  }

  void save(StateWriter out) {
    level.save(out);
    weights.save(out);
    out.writeDouble(turn);
    out.writeDouble(driftingVariance);
  }

  void restore(StateReader in) {
    level.restore(in);
    weights.restore(in);
    turn = in.readDouble();
    driftingVariance = in.readDouble();
  }
}
