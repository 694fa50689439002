package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.rounds.Event.Dropped;
import io.pickmix.rounds.Event.Rewarded;
import io.pickmix.v1.Stats;

/** The totals of a learner's decisions that have ended. */
final class Tally {
  private long observations;
  private long expired;
  private long cancelled;
  private long imported;
  private long failed;
  private double rewardSum;
  private long regretRounds;
  private double regret;
  private double estimatedRegret;

  void add(Rewarded event, boolean minimizes) {
    if (!Double.isNaN(event.estimatedRegret())) {
      estimatedRegret = sum(estimatedRegret, event.estimatedRegret());
    }
    if (event.defaulted()) {
      expired++;
      return;
    }
    observations++;
    if (event.reward().failed()) {
      failed++;
    }
    if (!event.reward().seen()) {
      return;
    }
    rewardSum = sum(rewardSum, event.reward().value());
    if (!Double.isNaN(event.bestReward())) {
      double shortfall = event.bestReward() - event.reward().value();
      regret = sum(regret, minimizes ? -shortfall : shortfall);
      regretRounds++;
    }
  }

  void add(Dropped event) {
    if (event.cancelled()) {
      cancelled++;
    } else {
      expired++;
    }
  }

  /** Replaces a reported reward. */
  void correct(double from, double to, boolean hasBestReward, int sign) {
    rewardSum = sum(sum(rewardSum, -from), to);
    if (hasBestReward) {
      regret = sum(sum(regret, sign * from), -sign * to);
    }
  }

  boolean hasImported() {
    return imported > 0;
  }

  void addImported(int rounds) {
    imported += rounds;
  }

  Stats toMessage(Decisions decisions, boolean hasModel) {
    Stats.Builder stats =
        Stats.newBuilder()
            .setDecisions(decisions.issued())
            .setPending(decisions.pending().size())
            .setObservations(observations)
            .setExpired(expired)
            .setCancelled(cancelled)
            .setImported(imported)
            .setFailed(failed)
            .setRewardSum(rewardSum);
    if (regretRounds > 0) {
      stats.setRegret(regret).setRegretRounds(regretRounds);
    }
    if (hasModel) {
      stats.setEstimatedRegret(estimatedRegret);
    }
    return stats.build();
  }

  void write(StateWriter out) {
    out.writeLong(observations);
    out.writeLong(expired);
    out.writeLong(cancelled);
    out.writeLong(imported);
    out.writeDouble(rewardSum);
    out.writeLong(regretRounds);
    out.writeDouble(regret);
    out.writeDouble(estimatedRegret);
    out.writeLong(failed);
  }

  void read(StateReader in) {
    observations = in.readLong();
    expired = in.readLong();
    cancelled = in.readLong();
    imported = in.readLong();
    rewardSum = in.readDouble();
    regretRounds = in.readLong();
    regret = in.readDouble();
    estimatedRegret = in.readDouble();
    failed = in.readLong();
  }

  /** Saturates, since a total that overflowed could never come back, and JSON cannot hold it. */
  private static double sum(double total, double term) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, total + term));
  }
}
