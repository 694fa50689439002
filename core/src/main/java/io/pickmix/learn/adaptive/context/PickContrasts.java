package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Action;
import java.util.stream.IntStream;

/**
 * Learns from what each pick brought, as the differences within pairs of picks. Those cancel all
 * that moves a round's picks alike, and tell nothing that the total has told.
 */
final class PickContrasts {
  /** Bounds a round's time. The picks take turns from round to round. */
  private static final int MAX_PAIRS = 4;

  private final ActionBasis columns;
  private final ContextWeights weights;
  private final RewardExtremes extremes;

  /** Only its variance is used, which is that of a difference in the total's units. */
  private final RewardNoise noise = new RewardNoise();

  PickContrasts(ActionBasis columns, ContextWeights weights, RewardExtremes extremes) {
    this.columns = columns;
    this.weights = weights;
    this.extremes = extremes;
  }

  /** The most differences that it learns from a round. */
  static int pairs(RoundWindow.Played played) {
    return Math.min(MAX_PAIRS, played.itemRewards().length / 2);
  }

  /** Learns from the round of this number, given its context's functions and the total's unit. */
  void learn(RoundWindow.Played played, long number, Expansion context, double unit) {
    double[] rewards = played.itemRewards();
    int[] known =
        IntStream.range(0, rewards.length).filter(pick -> !Double.isNaN(rewards[pick])).toArray();
    for (int pair = 0; pair < Math.min(MAX_PAIRS, known.length / 2); pair++) {
      int one = known[(int) ((number + 2L * pair) % known.length)];
      int other = known[(int) ((number + 2L * pair + 1) % known.length)];
      double difference = rewards[one] - rewards[other];
      if (!extremes.isAbsurd(played.reward() + difference)
          && !extremes.isAbsurd(played.reward() - difference)) {
        SparseVector apart =
            columns.difference(alone(played.action(), one), alone(played.action(), other));
        double error = RewardNoise.bounded(difference / unit) - weights.predict(context, apart);
        double doubt = weights.doubt();
        weights.update(context, error, doubt, noise.variance());
        noise.record(error, doubt);
        noise.fit();
      }
    }
  }

  private static Action alone(Action action, int pick) {
    return new Action(
        new int[] {action.items()[pick]}, new double[] {action.amounts()[pick]}, action.knobs());
  }

  void save(StateWriter out) {
    noise.save(out);
  }

  void restore(StateReader in) {
    noise.restore(in);
  }
}
