package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * The few highest and lowest rewards so far, which tell an absurd reward from a rare one. A reward
 * far beyond all others is set aside until its like has come a few times. Nothing else is damped,
 * since users are paid the mean.
 */
final class RewardExtremes {
  private static final int KEPT = 3;

  private static final double USUAL_RANGES = 2;
  private static final double LUMP_RANGES = 100;

  /** Each the most extreme first; the lowest are negated. */
  private final double[] highest = new double[KEPT];

  private final double[] lowest = new double[KEPT];

  RewardExtremes() {
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
  }

  void add(double reward) {
    insert(highest, reward);
    insert(lowest, -reward);
  }

  private static void insert(double[] extremes, double value) {
    double left = value;
    for (int place = 0; place < extremes.length; place++) {
      double held = extremes[place];
      extremes[place] = Math.max(held, left);
      left = Math.min(held, left);
    }
  }

  /** The range of the rewards without the extreme ones; not positive until they differ. */
  double range() {
    return highest[KEPT - 1] + lowest[KEPT - 1];
  }

  /** Whether a reward lies too far beyond the others, for their range. */
  boolean isAbsurd(double reward) {
    return reward - highest[KEPT - 1] > reach(lowest) * range()
        || -reward - lowest[KEPT - 1] > reach(highest) * range();
  }

  /** Whether the lowest rewards tie. */
  boolean hasMisses() {
    return lowest[0] == lowest[KEPT - 1];
  }

  /** Whether a reward is as low as any. */
  boolean isMiss(double reward) {
    return -reward >= lowest[0];
  }

  /** Where rewards tie at one end, as misses do, lumps are to be expected at the other. */
  private static double reach(double[] otherEnd) {
    return otherEnd[0] == otherEnd[KEPT - 1] ? LUMP_RANGES : USUAL_RANGES;
  }

  void save(StateWriter out) {
    out.writeDoubles(highest);
    out.writeDoubles(lowest);
  }

  void restore(StateReader in) {
    in.readDoubles(highest);
    in.readDoubles(lowest);
  }
}
