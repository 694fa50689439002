package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rewards of one action that the belief has yet to take in. Together they tell it just what
 * their weighted mean does, so one update serves them all. Until then, this is a Kalman filter on
 * that action's reward alone.
 */
final class Repeats {
  private @Nullable Action action;
  private double beliefVariance;
  private int count;
  private double precision;
  private double weightedSum;

  /** Starts with no rewards, for an action whose mean the belief knows with this variance. */
  void open(Action next, double variance) {
    clear();
    action = next;
    beliefVariance = variance;
  }

  void clear() {
    action = null;
    count = 0;
    precision = 0;
    weightedSum = 0;
  }

  /** The action that it is open for, if any. */
  @Nullable Action action() {
    return action;
  }

  void add(double reward, double noise) {
    count++;
    precision += 1 / noise;
    weightedSum += reward / noise;
  }

  int count() {
    return count;
  }

  /** The one reward that stands for them all. */
  double reward() {
    return weightedSum / precision;
  }

  /** The noise in that reward, as a variance. */
  double noise() {
    return 1 / precision;
  }

  /** The action's mean, given these rewards and what the belief expects. */
  double mean(double believed) {
    return believed + variance() * (weightedSum - precision * believed);
  }

  /** The variance of that mean. */
  double variance() {
    return beliefVariance / (1 + beliefVariance * precision);
  }

  /** Takes over the rewards from another space, where the action is null if it is gone. */
  void carry(Repeats earlier, UnaryOperator<@Nullable Action> renumber) {
    Action carried = earlier.action == null ? null : renumber.apply(earlier.action);
    if (carried != null) {
      restore(StateReader.of(earlier::save));
      action = carried;
    }
  }

  void save(StateWriter out) {
    out.writeBoolean(action != null);
    if (action != null) {
      out.writeAction(action);
      out.writeDouble(beliefVariance);
      out.writeInt(count);
      out.writeDouble(precision);
      out.writeDouble(weightedSum);
    }
  }

  void restore(StateReader in) {
    if (in.readBoolean()) {
      open(in.readAction(), in.readDouble());
      count = in.readInt();
      precision = in.readDouble();
      weightedSum = in.readDouble();
    }
  }
}
