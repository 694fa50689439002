package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Puts rewards in standard units, roughly: the model learns the rest. It also knows whether rewards
 * often tie, as clicks do. A rare large reward is then the signal, and no outlier.
 */
final class RewardScale {
  /** This many rewards must stand apart from the median, so that one absurd one sets nothing. */
  private static final int MIN_DISTINCT = 4;

  /** A normal distribution's deviation, over its median absolute deviation. */
  private static final double DEVIATIONS_PER_MEDIAN = 1.5;

  /** A reward this many units out is absurd, unless such rewards keep coming. */
  private static final double ABSURD = 1e4;

  private static final double TIE_SHARE = 0.25;
  private static final double TIE_MEMORY = 100;

  private double centre;
  private double unit;
  private double previous = Double.NaN;
  private double tieShare;
  private double tieCount;

  boolean known() {
    return unit > 0;
  }

  /** Takes the units from these observations, if they vary enough. Returns whether they did. */
  boolean calibrate(List<Observation> observations) {
    double[] rewards = observations.stream().mapToDouble(Observation::reward).toArray();
    double median = median(rewards);
    double[] deviations =
        Arrays.stream(rewards)
            .map(reward -> Math.abs(reward - median))
            .filter(d -> d > 0)
            .toArray();
    if (deviations.length < MIN_DISTINCT) {
      return false;
    }
    double varying = Math.sqrt(deviations.length / (double) rewards.length);
    centre = median;
    unit = Math.min(Double.MAX_VALUE, DEVIATIONS_PER_MEDIAN * varying * median(deviations));
    return known();
  }

  void copy(RewardScale other) {
    centre = other.centre;
    unit = other.unit;
    previous = other.previous;
    tieShare = other.tieShare;
    tieCount = other.tieCount;
  }

  void record(double reward) {
    tieCount = Math.min(TIE_MEMORY, tieCount + 1);
    tieShare += ((reward == previous ? 1 : 0) - tieShare) / tieCount;
    previous = reward;
  }

  boolean oftenTies() {
    return tieShare > TIE_SHARE;
  }

  boolean isAbsurd(double reward) {
    return Math.abs(standardise(reward)) > ABSURD;
  }

  double standardise(double reward) {
    return (reward - centre) / unit;
  }

  /** One standard unit, in the units of the rewards; 0 until it is known. */
  double unit() {
    return unit;
  }

  /** The lower median, which is always one of the values. */
  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }

  void save(StateWriter out) {
    out.writeDoubles(new double[] {centre, unit, previous, tieShare, tieCount});
  }

  void restore(StateReader in) {
    double[] values = new double[5];
    in.readDoubles(values);
    centre = values[0];
    unit = values[1];
    previous = values[2];
    tieShare = values[3];
    tieCount = values[4];
  }
}
