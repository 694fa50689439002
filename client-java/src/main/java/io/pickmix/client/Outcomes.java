package io.pickmix.client;

import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.Outcome;
import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Reduces an answer to its outcome, and warns of a discarded report or a fallback. */
final class Outcomes {
  private static final System.Logger LOG = System.getLogger(PickmixClient.class.getName());
  private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final AtomicLong quietUntil = new AtomicLong(System.nanoTime());

  private Outcomes() {}

  static void warnOfFallback(String learner, PickmixException cause) {
    long now = System.nanoTime();
    long until = quietUntil.get();
    if (now - until >= 0 && quietUntil.compareAndSet(until, now + QUIET_NANOS)) {
      LOG.log(Level.WARNING, "{0} fell back to the baseline: {1}", learner, cause.getMessage());
    }
  }

  static void warnOfDiscarded(ImportHistoryResponse answer, String learner) {
    if (answer.getTooOld() > 0) {
      LOG.log(
          Level.WARNING,
          "{0} of the rounds have new numbers that {1} can no longer take; to correct those, import the history into a new learner",
          answer.getTooOld(),
          learner);
    }
  }

  static Outcome of(ObserveResponse answer, String learner, String decisionId) {
    if (answer.getDiffers()) {
      String first =
          answer.hasFirstReward() ? "the reward " + answer.getFirstReward() : "no reward";
      LOG.log(
          Level.WARNING,
          "Decision {0} of {1} was first reported with {2}, which stands; this report differs",
          decisionId,
          learner,
          first);
    } else if (answer.getOutcome() == Outcome.OUTCOME_EXPIRED) {
      LOG.log(
          Level.WARNING,
          "Decision {0} of {1} had expired or been cancelled, so its reward was discarded",
          decisionId,
          learner);
    }
    return answer.getOutcome();
  }
}
