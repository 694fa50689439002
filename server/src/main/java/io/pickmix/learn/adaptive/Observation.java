package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;
import org.jspecify.annotations.Nullable;

/**
 * An action and what it earned.
 *
 * @param itemRewards what each pick brought, or NaN; null if none is known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
record Observation(long round, Action action, double reward, double @Nullable [] itemRewards) {
  void save(StateWriter out) {
    out.writeLong(round);
    save(action, out);
    out.writeDouble(reward);
    out.writeDoubles(itemRewards == null ? new double[0] : itemRewards);
  }

  static Observation restore(StateReader in) {
    long round = in.readLong();
    Action action = restoreAction(in);
    double reward = in.readDouble();
    double[] itemRewards = in.readDoubles();
    return new Observation(round, action, reward, itemRewards.length == 0 ? null : itemRewards);
  }

  static void save(Action action, StateWriter out) {
    out.writeInts(action.items());
    out.writeDoubles(action.amounts());
    out.writeDoubles(action.knobs());
  }

  static Action restoreAction(StateReader in) {
    return new Action(in.readInts(), in.readDoubles(), in.readDoubles());
  }
}
