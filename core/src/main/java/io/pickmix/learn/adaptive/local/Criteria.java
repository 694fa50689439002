package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.function.ToDoubleFunction;

/** What an action is worth to a decision or to advice, by the process as it is at some time. */
record Criteria(GaussianProcess process, double time) {
  /**
   * The variances that are taken off, which keeps a step within what is known, as a trust region
   * does. A bent warp adds to them, since under it a loss outweighs an equal gain.
   */
  private static final double AVERSION = Tuning.number("local.aversion", 0.5);

  /** Doubt is greatest in the corners and peaks are rare there, so it earns this share less. */
  private static final double EDGE = Tuning.number("local.edge", 0.4);

  /** The mean less some deviations. */
  ToDoubleFunction<Action> lowerBound(double caution) {
    return action -> {
      Estimate estimate = process.estimate(action, time);
      return estimate.value() - caution * estimate.standardDeviation();
    };
  }

  /**
   * The mean and some deviations (Srinivas et al., 2010).
   *
   * @param nearby the deviations for an action with the labels of the best one
   * @param elsewhere those for any other
   */
  ToDoubleFunction<Action> upperBound(Action best, double nearby, double elsewhere) {
    double noise = process.noiseAt(process.warp().top());
    double aversion = AVERSION * (1 + process.warp().unit() / process.warp().bend());
    return action -> {
      Estimate estimate = process.estimate(action, time);
      double variance = estimate.standardDeviation() * estimate.standardDeviation();
      // One noisy reward resolves only a part of the doubt.
      double resolved = variance / Math.sqrt(variance + noise);
      double optimism = process.embedding().differInLabels(action, best) ? elsewhere : nearby;
      return estimate.value() + optimism * inwardness(action) * resolved - aversion * variance;
    };
  }

  /**
   * It rises with the chance of beating the best action by a share of that one's height above the
   * prior mean (Kushner, 1964). The order stays the same if all deviations are too small alike.
   */
  ToDoubleFunction<Action> chanceOfGain(Action best, double share) {
    double top = process.mean(best, time);
    double target = top + share * Math.abs(top - process.level());
    return action -> {
      Estimate estimate = process.estimate(action, time);
      return Math.atan2(
          inwardness(action) * estimate.standardDeviation(), target - estimate.value());
    };
  }

  /** Only an action from far outside today's ranges could lie beyond a corner. */
  private double inwardness(Action action) {
    return 1 - EDGE * Math.min(1, process.outwardness(action));
  }
}
