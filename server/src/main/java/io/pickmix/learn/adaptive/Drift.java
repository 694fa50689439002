package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * Slow change. The level takes a random walk, which absorbs swings that move every action alike,
 * and so does each other weight, in proportion to its prior. Both rates are learned.
 */
final class Drift {
  private static final double FIRST_RATE = 3e-5;
  private static final double MIN_RATE = 1e-6;
  private static final double MAX_LEVEL_RATE = 100;
  private static final double MAX_WEIGHT_RATE = 0.3;

  /** A belief in blocks is too sure of itself, and its errors pass for drift. */
  private static final double MAX_RATE_IN_BLOCKS = 1e-3;

  /** How much of a {@link DriftRate}'s hunch is left after a round. Swings are the quicker. */
  private static final double LEVEL_PERSISTENCE = 0.7;

  private static final double WEIGHT_PERSISTENCE = 0.99;

  /**
   * While it plays one action, drifting weights look just like a drifting level. So they are
   * assumed to drift this many times as fast, unless the level moves as fast as only a swing would.
   */
  private static final double SUSPICION = 4;

  private static final double SWING_RATE = 0.03;

  /**
   * Drift tends to keep its direction, and so goes much further in the long run than a random walk
   * would. Once it is evident, weights that are out of sight walk this many times as fast.
   */
  private static final double IDLE_FACTOR = 10;

  private static final double EVIDENT_RATE = 1e-3;
  private static final double MAX_IDLE_RATE = 0.2;

  /** A weight is out of sight if its feature averages less than this over the last rounds. */
  private static final double IDLE_FEATURE = 0.01;

  private static final double USUAL_MEMORY = 20;

  /** A step is costly, so the weights take turns: more of them a round as the rate grows. */
  private static final double PACE = 0.5;

  private static final double MAX_PACE = 3;
  private static final double MIN_TURN_ROUNDS = 100;
  private static final double MAX_TURN_ROUNDS = 500;

  /** A quadratic fits knobs only near the best ones, so what was seen far from them must fade. */
  private static final double KNOB_RATE = 1e-3;

  private final Layout layout;
  private final double maxRate;
  private final DriftRate level;
  private final DriftRate weights;

  /** The prior variance of each weight that drifts, and 0 for the others. */
  private final double[] freedom;

  private final double[] usualFeatures;
  private double turn;

  Drift(Layout layout) {
    this.layout = layout;
    level = new DriftRate(layout.size(), FIRST_RATE, MIN_RATE, MAX_LEVEL_RATE, LEVEL_PERSISTENCE);
    maxRate = layout.isJoint() ? MAX_WEIGHT_RATE : MAX_RATE_IN_BLOCKS;
    weights = new DriftRate(layout.size(), FIRST_RATE, MIN_RATE, maxRate, WEIGHT_PERSISTENCE);
    freedom = new double[layout.size()];
    usualFeatures = new double[layout.size()];
  }

  void inherit(Drift earlier) {
    level.inherit(earlier.level);
    weights.inherit(earlier.weights);
  }

  /** Forgets all but the rates. */
  void rewind(Prior prior) {
    level.rewind();
    weights.rewind();
    Arrays.fill(usualFeatures, 0);
    turn = 0;
    follow(prior);
  }

  /** Takes note that the prior's variances have changed. */
  void follow(Prior prior) {
    Arrays.setAll(freedom, weight -> layout.group(weight).drifts() ? prior.variance(weight) : 0);
  }

  /**
   * Lets one round pass.
   *
   * @param seasonal whether there is a season to explain a moving level
   */
  void advance(Belief belief, Prior prior, double noise, boolean seasonal) {
    belief.widen(Layout.LEVEL, level.rate() * noise);
    int size = prior.size();
    double slowWalk = seasonal ? 0 : level.rate() / (1 + Math.pow(level.rate() / SWING_RATE, 2));
    double suspected =
        prior.clarity(noise) * (SUSPICION * slowWalk + (layout.knobs() > 0 ? KNOB_RATE : 0));
    double rate = Math.min(maxRate, Math.max(weights.rate(), suspected));
    double idleRate = Math.min(MAX_IDLE_RATE, IDLE_FACTOR * rate * rate / (rate + EVIDENT_RATE));
    double fastest = Math.max(MAX_PACE, size / MIN_TURN_ROUNDS);
    double pace =
        Math.max(size / MAX_TURN_ROUNDS, Math.min(fastest, PACE * Math.sqrt(rate * size)));
    double next = turn + pace;
    for (int due = (int) turn; due < (int) next; due++) {
      int weight = due % size;
      if (freedom[weight] > 0) {
        boolean idle = Math.abs(usualFeatures[weight]) < IDLE_FEATURE;
        double sinceLastTurn = (idle ? Math.max(rate, idleRate) : rate) * noise * size / pace;
        belief.widen(weight, sinceLastTurn * freedom[weight] / prior.signal());
      }
    }
    turn = next % size;
  }

  /** Notes an error, in standard deviations, that the belief has just learned from. */
  void record(SparseVector features, double surprise, double deviation, Belief belief) {
    level.test(features, surprise, deviation);
    weights.test(features, surprise, deviation);
    double pull = surprise / deviation;
    level.push(Layout.LEVEL, pull);
    // Only how an action differs from the usual one can tell drifting weights from a drifting
    // level.
    for (int weight = 0; weight < freedom.length; weight++) {
      weights.push(weight, -pull * freedom[weight] * usualFeatures[weight]);
      usualFeatures[weight] *= 1 - 1 / USUAL_MEMORY;
    }
    for (int entry = 0; entry < features.size(); entry++) {
      int weight = features.index(entry);
      weights.push(weight, pull * freedom[weight] * features.value(entry));
      usualFeatures[weight] += features.value(entry) / USUAL_MEMORY;
    }
    level.settle(features, belief.gain());
    weights.settle(features, belief.gain());
  }

  void fit() {
    level.fit();
    weights.fit();
  }

  void save(StateWriter out) {
    level.save(out);
    weights.save(out);
    out.writeDoubles(usualFeatures);
    out.writeDouble(turn);
  }

  void restore(StateReader in) {
    level.restore(in);
    weights.restore(in);
    in.readDoubles(usualFeatures);
    turn = in.readDouble();
  }
}
