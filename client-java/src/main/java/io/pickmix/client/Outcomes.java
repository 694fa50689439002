package io.pickmix.client;

import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.Outcome;
import java.lang.System.Logger.Level;

/** Reduces an answer to its outcome, and warns of a report that was discarded. */
final class Outcomes {
  private static final System.Logger LOG = System.getLogger(PickmixClient.class.getName());

  private Outcomes() {}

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
