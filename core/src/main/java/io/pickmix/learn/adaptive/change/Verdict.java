package io.pickmix.learn.adaptive.change;

/**
 * How an observation compared with what was expected.
 *
 * @param surprise the error in standard deviations
 * @param variance the variance that was expected of the error
 * @param suspectedRounds how many observations ago the world may have changed; 0 without an alarm
 */
public record Verdict(double surprise, double variance, Tolerance tolerance, int suspectedRounds) {
  public static final Verdict IGNORED = new Verdict(0, 1, Tolerance.USUAL, 0);

  /** The noise to learn it with. An outlier is given as much more as puts it at the limit. */
  public double noise(double usual) {
    return usual + tolerance.excess(surprise) * variance;
  }

  public double logLikelihood() {
    return tolerance.logLikelihood(surprise, variance);
  }
}
