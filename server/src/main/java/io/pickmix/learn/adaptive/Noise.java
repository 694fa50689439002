package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * The variance of what the model cannot explain. Besides a floor, it has parts that grow with an
 * action's shortfall and with its knobs' distance from the best ones. So where the model does not
 * fit everywhere, it fits near the best action, which is where it matters.
 */
final class Noise {
  private static final int FLOOR = 0;
  private static final int SHORTFALL = 1;
  private static final int DISTANCE = 2;
  private static final double G0 = 0.05;
  private static final double G1 = 0.02;
  private static final double G2 = 0.1;
  private static final double DPOW = 2;
  private static final double GAINED = 0.7;
  private static final double MIN_VARIANCE = 1e-8;

  /** The estimate before a pass over the data counts as much as this many rounds. */
  private static final double INERTIA = 1;

  private final double[] sizes = {G0, G1, G2};
  private final double[] sums = new double[sizes.length];
  private final double[] weights = new double[sizes.length];
  private final double[] parts = new double[sizes.length];

  Noise() {
    startPass();
  }

  void inherit(Noise earlier) {
    System.arraycopy(earlier.sizes, 0, sizes, 0, sizes.length);
    startPass();
  }

  /** The variance at the best action. */
  double floor() {
    return sizes[FLOOR];
  }

  /** How far off the model may be, for each unit of mean squared distance in the knobs. */
  double misfit() {
    return Math.sqrt(sizes[DISTANCE]);
  }

  double variance(double shortfall, double squaredDistance, double gain) {
    parts[FLOOR] = sizes[FLOOR] * (1 - GAINED + GAINED * gain * gain);
    parts[SHORTFALL] = sizes[SHORTFALL] * shortfall * shortfall;
    parts[DISTANCE] =
        sizes[DISTANCE]
            * (DPOW == 2 ? squaredDistance * squaredDistance : Math.pow(squaredDistance, DPOW));
    return parts[FLOOR] + parts[SHORTFALL] + parts[DISTANCE];
  }

  /**
   * Notes the error of the prediction that {@link #variance} was last asked for. Each part answers
   * for it by its share in the predicted variance.
   */
  void record(double squaredSurprise, double predictedVariance, double memory) {
    for (int part = 0; part < sizes.length; part++) {
      double share = parts[part] / predictedVariance;
      double keep = 1 - 1 / memory;
      sums[part] = keep * sums[part] + share * squaredSurprise * sizes[part];
      weights[part] = keep * weights[part] + share;
      sums[part] += INERTIA / memory * sizes[part];
      weights[part] += INERTIA / memory;
    }
  }

  /** Adopts the sizes that the recorded errors suggest. */
  void fit() {
    for (int part = 0; part < sizes.length; part++) {
      sizes[part] = Math.max(MIN_VARIANCE, sums[part] / weights[part]);
    }
  }

  /** Forgets the recorded errors, as they are about to be recorded again. */
  void startPass() {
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
