package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;

/**
 * How many deviations are added to the mean. A fixed number either pays too much for the first
 * rounds or stalls on the first peak, so it is steered: it rises while rounds cost less than an
 * allowance, and falls while they cost more.
 */
final class Optimism {
  private static final double LEAST = Tuning.number("local.leastOptimism", 0.7);
  private static final double MOST = Tuning.number("local.mostOptimism", 7);

  /** The most in a world that looks concave, where a costly search would find nothing. */
  private static final double MOST_IF_CONCAVE = Tuning.number("local.concaveOptimism", 1.8);

  /**
   * What a round may cost at first, as a share of the spread of the good rewards, which is about
   * what a better peak might add. It is an eighth of that at the age below, and goes on falling.
   */
  private static final double ALLOWANCE = Tuning.number("local.allowance", 0.6);

  private static final double DECAY_AGE = Tuning.number("local.decayAge", 450);

  /** How much it rises after a round that cost nothing. */
  private static final double GAIN = Tuning.number("local.optimismGain", 0.2);

  /** A costly round is made up for, but never for longer than this takes to rise. */
  private static final double MAX_DEBT = Tuning.number("local.maxDebt", 3);

  private double level = LEAST;

  /** What a round may cost, in {@link Warp#unit}s. */
  static double allowance(double age) {
    return ALLOWANCE / Math.pow(1 + age / DECAY_AGE, 3);
  }

  /** For an action with the labels of the best one, given the {@link Concavity#doubt}. */
  double nearby(double ruggedness) {
    return Math.min(elsewhere(), MOST_IF_CONCAVE + ruggedness * (MOST - MOST_IF_CONCAVE));
  }

  /** For one with another item or choice, about which concavity says nothing. */
  double elsewhere() {
    return Math.max(LEAST, level);
  }

  /** Whether the model finds nothing more that is worth a try. */
  boolean isExhausted() {
    return level > MOST - GAIN;
  }

  void reset() {
    level = LEAST;
  }

  /** Notes how much less than the best a round's action earns, in {@link Warp#unit}s. */
  void steer(double cost, double age) {
    double used = cost > 0 ? cost / allowance(age) : 0;
    level = Math.max(LEAST - MAX_DEBT, Math.min(MOST, level + GAIN * (1 - used)));
  }

  void carry(Optimism earlier) {
    level = earlier.level;
  }

  void save(StateWriter out) {
    out.writeDouble(level);
  }

  void restore(StateReader in) {
    level = in.readDouble();
  }
}
