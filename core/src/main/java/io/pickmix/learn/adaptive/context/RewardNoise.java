package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The units of one regression's rewards, and the variance in them of what it cannot explain. */
final class RewardNoise {
  private static final double FIRST_VARIANCE = Tuning.number("context.firstNoise", 0.3);
  private static final double MIN_VARIANCE = 1e-6;

  private static final double LUMPY_KURTOSIS = Tuning.number("context.lumpyKurtosis", 7);

  /** The estimate before a pass counts as much as this many rounds. */
  private static final double INERTIA = 2;

  /** Keeps single precision from overflowing, until the units are taken anew. */
  private static final double MAX_REWARD = 1e4;

  private double centre;
  private double unit = 1;
  private double variance = FIRST_VARIANCE;
  private double squares = INERTIA * variance;
  private double count = INERTIA;
  private double fourths;

  /**
   * Takes its units from some rounds, and its noise from an earlier estimate, if there is one.
   * Returns what a variance in the earlier units is multiplied by.
   */
  double start(
      List<RoundWindow.Played> rounds, RewardExtremes extremes, @Nullable RewardNoise earlier) {
    double[] rewards =
        rounds.stream()
            .mapToDouble(RoundWindow.Played::reward)
            .filter(reward -> !extremes.isAbsurd(reward))
            .toArray();
    centre = Arrays.stream(rewards).map(reward -> reward / rewards.length).sum();
    double farthest =
        Arrays.stream(rewards).map(reward -> Math.abs(reward - centre)).max().orElse(0);
    boolean vary = Arrays.stream(rewards).anyMatch(reward -> reward != rewards[0]);
    if (vary) {
      double sum = Arrays.stream(rewards).map(r -> Math.pow((r - centre) / farthest, 2)).sum();
      unit = Math.max(Double.MIN_NORMAL, farthest * Math.sqrt(sum / rewards.length));
    } else {
      unit = earlier == null ? extremes.range() : earlier.unit;
      centre = earlier != null && rewards.length == 0 ? earlier.centre : centre;
    }
    if (earlier == null) {
      return 1;
    }
    double factor = Math.pow(Math.max(1e-3, Math.min(1e3, earlier.unit / unit)), 2);
    variance = Math.max(MIN_VARIANCE, Math.min(1, factor * earlier.estimate()));
    squares = INERTIA * variance;
    return factor;
  }

  double centre() {
    return centre;
  }

  double unit() {
    return unit;
  }

  double standardise(double reward) {
    return bounded((reward - centre) / unit);
  }

  static double bounded(double standard) {
    return Math.max(-MAX_REWARD, Math.min(MAX_REWARD, standard));
  }

  double variance() {
    return variance;
  }

  /** Notes an error. It tells the more of the noise, the less doubt there was of the mean. */
  void record(double error, double doubt) {
    double share = variance / (variance + doubt);
    squares += share * share * share * error * error;
    fourths += Math.pow(share * share * error * error, 2);
    count += share * share;
  }

  /** An error without the part that doubt about the mean accounts for. */
  double shrink(double error, double doubt) {
    return error * Math.sqrt(variance / (variance + doubt));
  }

  /** Notes that an error which was recorded was really another. */
  void amend(double recorded, double error, double doubt) {
    double share = variance / (variance + doubt);
    squares += share * share * share * (error * error - recorded * recorded);
    fourths += Math.pow(share * error, 4) - Math.pow(share * recorded, 4);
  }

  /** Whether large errors are so common that a few of them are no sign of a change. */
  boolean isLumpy() {
    return fourths * count > LUMPY_KURTOSIS * squares * squares;
  }

  /** Adopts the variance that the recorded errors suggest. */
  void fit() {
    variance = estimate();
  }

  private double estimate() {
    return Math.max(MIN_VARIANCE, squares / count);
  }

  void save(StateWriter out) {
    out.writeDoubles(new double[] {centre, unit, variance, squares, count, fourths});
  }

  void restore(StateReader in) {
    double[] saved = new double[6];
    in.readDoubles(saved);
    centre = saved[0];
    unit = saved[1];
    variance = saved[2];
    squares = saved[3];
    count = saved[4];
    fourths = saved[5];
  }
}
