package io.pickmix.learn.gaussian;

import java.util.Arrays;

/**
 * One block of a new belief, put together from parts of an old one. A belief's precision is that of
 * its prior plus that of its evidence, so the one can be exchanged and the other weighed anew.
 */
final class Revision {
  /** Keeps rounding in the old belief from passing for evidence of less than none. */
  private static final double MARGIN = 1e-6;

  private final Prior prior;
  private final int start;

  /** The lower triangle. */
  private final double[][] precision;

  /** The slope of the log density at the old means, and those means. */
  private final double[] slopes;

  private final double[] means;

  Revision(Prior prior, int start, int end) {
    this.prior = prior;
    this.start = start;
    precision = new double[end - start][];
    slopes = new double[end - start];
    means = Arrays.copyOfRange(prior.means(), start, end);
    for (int i = 0; i < precision.length; i++) {
      precision[i] = new double[i + 1];
      precision[i][i] = 1 / prior.firstVariance(start + i);
    }
  }

  /**
   * Takes in what an old belief, in which they have these places and precision, says of some
   * weights.
   */
  void add(int[] weights, int[] places, double[][] oldPrecision, Belief old, double trust) {
    for (int i = 0; i < weights.length; i++) {
      int row = weights[i] - start;
      for (int j = 0; j <= i; j++) {
        precision[row][weights[j] - start] = trust * oldPrecision[i][j];
      }
      double own = 1 / prior.variances()[weights[i]];
      precision[row][row] += own - (1 - MARGIN) * trust / old.prior().variances()[places[i]];
      means[row] = old.mean()[places[i]];
      slopes[row] = own * (prior.means()[weights[i]] - means[row]) - trust * old.pull(places[i]);
    }
  }

  /**
   * Writes the means at the block's place, and returns the columns of the covariance's upper root.
   */
  float[][] solve(double[] out) {
    double[] least = new double[precision.length];
    Arrays.setAll(least, i -> 1 / prior.variances()[start + i]);
    Cholesky root = new Cholesky(precision, least);
    double[] steps = root.solve(slopes);
    double[][] inverse = root.inverse();
    float[][] columns = new float[inverse.length][];
    for (int i = 0; i < inverse.length; i++) {
      out[start + i] = means[i] + steps[i];
      columns[i] = new float[i + 1];
      for (int j = 0; j <= i; j++) {
        columns[i][j] = (float) inverse[i][j];
      }
    }
    return columns;
  }
}
