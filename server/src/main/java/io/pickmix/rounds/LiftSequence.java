package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.Lift;

/**
 * The lift over the baseline, with an interval that holds however often one looks.
 *
 * <p>A coin with known odds chose each round's arm. So the gap between the two arms' forecasts,
 * corrected by the played arm's forecast error over that arm's probability, is an unbiased score of
 * that round's lift, whatever the forecasts are and however the world or the learner moves. The
 * scores' errors form a martingale, which Robbins' normal-mixture boundary bounds at all times at
 * once. Its variance is estimated, so the coverage is asymptotic: the interval opens only once both
 * arms have some rounds.
 */
final class LiftSequence {
  static final double CONFIDENCE = 0.95;
  private static final int ROUNDS_TO_OPEN = 20;

  /** Short enough to follow drift, long enough to add little noise. It affects only the width. */
  private static final int FORECAST_MEMORY = 30;

  private final double share;
  private final Arm learner = new Arm();
  private final Arm baseline = new Arm();
  private long scores;
  private double scoreSum;

  /** The mixture's scale: the spread when the interval opened, which frees it of units. */
  private double mixtureScale;

  LiftSequence(double share) {
    this.share = share;
  }

  /** Adds the next rounds. Their forecasts come from earlier rounds alone. */
  void add(Cohort cohort) {
    if (learner.rounds + baseline.rounds == 0) {
      // The first rounds only give both forecasts a level, or an offset would pass for noise.
      learner.forecast = cohort.learner().plus(cohort.baseline()).mean();
      baseline.forecast = learner.forecast;
    } else {
      long rounds = cohort.learner().count() + cohort.baseline().count();
      scoreSum +=
          rounds * (learner.forecast - baseline.forecast)
              + learner.addErrors(cohort.learner(), 1 - share)
              - baseline.addErrors(cohort.baseline(), share);
      scores += rounds;
    }
    learner.follow(cohort.learner());
    baseline.follow(cohort.baseline());
    if (mixtureScale == 0 && Math.min(learner.rounds, baseline.rounds) >= ROUNDS_TO_OPEN) {
      mixtureScale = spread();
    }
  }

  Lift toMessage() {
    Lift.Builder lift =
        Lift.newBuilder()
            .setConfidence(CONFIDENCE)
            .setLearnerRounds(learner.rounds)
            .setHoldoutRounds(baseline.rounds);
    double estimate = scoreSum / scores;
    if (learner.rounds > 0 && baseline.rounds > 0 && Double.isFinite(estimate)) {
      lift.setEstimate(estimate);
      double radius = radius();
      if (Double.isFinite(radius)) {
        lift.setLower(estimate - radius).setUpper(estimate + radius);
      }
    }
    return lift.build();
  }

  private double radius() {
    if (mixtureScale == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double scale = Math.hypot(spread(), mixtureScale);
    return scale / scores * Math.sqrt(2 * Math.log(scale / mixtureScale / (1 - CONFIDENCE)));
  }

  /**
   * The root of the scores' summed variance. The rarer arm counts as at least as noisy as the
   * other: with rare clicks it may have shown no noise yet.
   */
  private double spread() {
    Arm rare = share <= 0.5 ? baseline : learner;
    Arm common = share <= 0.5 ? learner : baseline;
    double odds = Math.max(share, 1 - share) / Math.min(share, 1 - share);
    return Math.hypot(common.spread, Math.max(rare.spread, common.spread * Math.sqrt(odds)));
  }

  void write(StateWriter out) {
    learner.write(out);
    baseline.write(out);
    out.writeLong(scores);
    out.writeDouble(scoreSum);
    out.writeDouble(mixtureScale);
  }

  void read(StateReader in) {
    learner.read(in);
    baseline.read(in);
    scores = in.readLong();
    scoreSum = in.readDouble();
    mixtureScale = in.readDouble();
  }

  private static final class Arm {
    long rounds;
    double forecast;

    /** The root of the summed squared errors. */
    double spread;

    /** Returns the sum of the forecast's errors, each over the probability of this arm. */
    double addErrors(Cohort.Moments rewards, double probability) {
      if (rewards.count() == 0) {
        return 0;
      }
      spread = Math.hypot(spread, rewards.spreadAbout(forecast) / probability);
      return rewards.count() * (rewards.mean() - forecast) / probability;
    }

    void follow(Cohort.Moments rewards) {
      if (rewards.count() > 0) {
        rounds += rewards.count();
        double weight = (double) rewards.count() / Math.min(rounds, FORECAST_MEMORY);
        forecast += Math.min(1, weight) * (rewards.mean() - forecast);
      }
    }

    void write(StateWriter out) {
      out.writeLong(rounds);
      out.writeDouble(forecast);
      out.writeDouble(spread);
    }

    void read(StateReader in) {
      rounds = in.readLong();
      forecast = in.readDouble();
      spread = in.readDouble();
    }
  }
}
