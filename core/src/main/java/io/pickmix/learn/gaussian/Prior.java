package io.pickmix.learn.gaussian;

/**
 * What is expected of each weight before any evidence.
 *
 * @param variances infinite for a weight that starts at its mean and then takes a random walk
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
public record Prior(double[] means, double[] variances) {
  private static final double WALK_START = 1e-9;

  double firstVariance(int weight) {
    return Double.isFinite(variances[weight]) ? variances[weight] : WALK_START;
  }
}
