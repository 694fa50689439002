package io.pickmix.rounds;

import com.google.common.primitives.Ints;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * The few lowest and highest of some rewards, by which an absurd one is told from the others. What
 * has come three times is no slip, so at most two on either side are ever absurd. Immutable.
 */
final class Extremes {
  static final Extremes NONE = new Extremes(0, new double[0], new double[0]);

  private static final int KEPT = 3;
  private static final int FEWEST_JUDGED = 10;

  /** A reward is absurd this many times the others' range beyond them. */
  private static final double RANGES_AWAY = 100;

  private final long count;

  // Both rise, since the highest are negated.
  private final double[] lowest;
  private final double[] highest;

  private Extremes(long count, double[] lowest, double[] highest) {
    this.count = count;
    this.lowest = lowest;
    this.highest = highest;
  }

  Extremes plus(double reward) {
    return new Extremes(count + 1, insert(lowest, reward), insert(highest, -reward));
  }

  /** Below this, a reward is absurd. */
  double floor() {
    return count < FEWEST_JUDGED ? Double.NEGATIVE_INFINITY : lowest[KEPT - 1] - margin();
  }

  /** Above this, a reward is absurd. */
  double ceiling() {
    return count < FEWEST_JUDGED ? Double.POSITIVE_INFINITY : -highest[KEPT - 1] + margin();
  }

  /** The lowest reward that is not absurd; NaN if there is none. */
  double worst() {
    double floor = floor();
    for (double reward : lowest) {
      if (reward >= floor) {
        return reward;
      }
    }
    return Double.NaN;
  }

  private double margin() {
    double low = lowest[KEPT - 1];
    double high = -highest[KEPT - 1];
    return RANGES_AWAY * (high > low ? high - low : Math.abs(high));
  }

  private static double[] insert(double[] rising, double value) {
    if (rising.length == KEPT && value >= rising[KEPT - 1]) {
      return rising;
    }
    double[] next = Arrays.copyOf(rising, Math.min(KEPT, rising.length + 1));
    next[next.length - 1] = value;
    Arrays.sort(next);
    return next;
  }

  void write(StateWriter out) {
    out.writeLong(count);
    out.writeDoubles(lowest);
    out.writeDoubles(highest);
  }

  static Extremes read(StateReader in) {
    long count = in.readLong();
    int length = Ints.constrainToRange(Ints.saturatedCast(count), 0, KEPT);
    Extremes extremes = new Extremes(count, new double[length], new double[length]);
    in.readDoubles(extremes.lowest);
    in.readDoubles(extremes.highest);
    return extremes;
  }
}
