package io.pickmix.simulate;

import io.pickmix.space.Action;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Whoever chooses the actions of a run. Each decision's reward comes before the next decision. */
public interface Player extends AutoCloseable {
  /** An action, and with two-point feedback its probe. */
  record Move(Action action, @Nullable Action probe) {}

  Move decide();

  /**
   * Reports on the latest move.
   *
   * @param probeReward NaN if the move had no probe
   * @param bestReward what the optimum would have seen; it is for metrics, never for learning
   */
  void observe(double reward, double probeReward, double bestReward);

  /** The regret so far by the player's own model, if it has one. */
  default OptionalDouble estimatedRegret() {
    return OptionalDouble.empty();
  }

  @Override
  default void close() {}
}
