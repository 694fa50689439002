package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Tolerance;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;

/**
 * The variance of what the model cannot explain. Besides a floor, it has parts that grow with an
 * action's shortfall and with its knobs' distance from the best ones. So where the model does not
 * fit everywhere, it fits near the best action, which is where it matters.
 */
final class Noise {
  private static final boolean LOCAL = Tuning.uses("localNoise");

  private static final int FLOOR = 0;
  private static final int SHORTFALL = 1;
  private static final int DISTANCE = 2;

  // The sizes before any reward, in standard units.
  private static final double FIRST_FLOOR = Tuning.number("noise.firstFloor", 0.12);
  private static final double FIRST_SHORTFALL = Tuning.number("noise.firstShortfall", 0.04);
  private static final double FIRST_DISTANCE = Tuning.number("noise.firstDistance", 1.5);

  /** The share of the floor that a season multiplies along with the rewards. */
  private static final double SEASONAL_SHARE = Tuning.number("noise.seasonalShare", 0.7);

  private static final double MIN_VARIANCE = 1e-8;

  /** The estimate before a pass over the data counts as much as this many rounds. */
  private static final double INERTIA = Tuning.number("noise.inertia", 1.5);

  private final double[] sizes = {FIRST_FLOOR, FIRST_SHORTFALL, FIRST_DISTANCE};
  private final double[] sums = new double[sizes.length];
  private final double[] weights = new double[sizes.length];
  private final double[] parts = new double[sizes.length];

  Noise() {
    rewind();
  }

  void inherit(Noise earlier) {
    System.arraycopy(earlier.sizes, 0, sizes, 0, sizes.length);
    rewind();
  }

  /** The variance at the best action. */
  double floor() {
    return sizes[FLOOR];
  }

  /** How far off the model may be, for each unit of mean squared distance in the knobs. */
  double misfit() {
    return Math.sqrt(sizes[DISTANCE]);
  }

  /** The variance for an action, when the season multiplies rewards by {@code multiplier}. */
  double predict(double shortfall, double squaredDistance, double multiplier) {
    parts[FLOOR] = sizes[FLOOR] * (1 - SEASONAL_SHARE + SEASONAL_SHARE * multiplier * multiplier);
    parts[SHORTFALL] = sizes[SHORTFALL] * shortfall * shortfall;
    parts[DISTANCE] = sizes[DISTANCE] * squaredDistance * squaredDistance;
    if (!LOCAL) {
      Arrays.fill(parts, SHORTFALL, parts.length, 0);
    }
    return parts[FLOOR] + parts[SHORTFALL] + parts[DISTANCE];
  }

  /** Conditions a belief on an error whose own variance {@link #predict} has just given. */
  void condition(
      Belief belief, SparseVector features, double error, double own, Tolerance tolerance) {
    belief.update(error, judge(error, belief.variance(features) + own, tolerance).noise(own));
  }

  /** Learns from the size of an error, of whose variance {@link #predict} has just given a part. */
  Verdict judge(double error, double variance, Tolerance tolerance) {
    double surprise = error / Math.sqrt(variance);
    record(tolerance.cap(surprise), variance, tolerance.memory());
    return new Verdict(surprise, variance, tolerance, 0);
  }

  /**
   * Notes the error of the prediction that {@link #predict} was last asked for. Each part answers
   * for it by its share in the predicted variance.
   */
  private void record(double surprise, double predictedVariance, double memory) {
    double keep = 1 - 1 / memory;
    double inertia = INERTIA / memory;
    for (int part = 0; part < sizes.length; part++) {
      double share = parts[part] / predictedVariance;
      sums[part] = keep * sums[part] + (share * surprise * surprise + inertia) * sizes[part];
      weights[part] = keep * weights[part] + share + inertia;
    }
  }

  /** Adopts the sizes that the recorded errors suggest. */
  void fit() {
    for (int part = 0; part < sizes.length; part++) {
      sizes[part] = Math.max(MIN_VARIANCE, sums[part] / weights[part]);
    }
  }

  /** Forgets the recorded errors, as they are about to be recorded again. */
  void rewind() {
    Arrays.fill(weights, INERTIA);
    Arrays.setAll(sums, part -> INERTIA * sizes[part]);
  }

  void save(StateWriter out) {
    out.writeDoubles(sizes);
    out.writeDoubles(sums);
    out.writeDoubles(weights);
  }

  void restore(StateReader in) {
    in.readDoubles(sizes);
    in.readDoubles(sums);
    in.readDoubles(weights);
  }
}
