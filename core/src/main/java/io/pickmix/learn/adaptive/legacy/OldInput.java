package io.pickmix.learn.adaptive.legacy;

import io.pickmix.learn.Context;
import io.pickmix.learn.StateReader;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The pieces that all parts of a stored learner are made of. */
record OldInput(StateReader in, boolean firstFormat) {
  static final int[] NO_IDS = {};
  static final double[] NO_VALUES = {};

  /** The origin of an action that the learner did not choose. */

  /** The likelier of a champion and its challenger, and how many challengers had won. */
  record Contest<T>(T leader, long changes) {}

  /** It grows only as elements are read, so a false count runs out of bytes, not of memory. */
  <T> List<T> list(Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    each(() -> elements.add(element.get()));
    return List.copyOf(elements);
  }

  void each(Runnable element) {
    for (int left = in.readInt(); left > 0; left--) {
      element.run();
    }
  }

  void optional(Runnable part) {
    if (in.readBoolean()) {
      part.run();
    }
  }

  void skip(int bytes) {
    for (int i = 0; i < bytes; i++) {
      in.readByte();
    }
  }

  /** Skips this many arrays of doubles. */
  void skipArrays(int count) {
    for (int i = 0; i < count; i++) {
      in.readDoubles();
    }
  }

  /** Skips how fast a model's level drifts, and how fast its weights do. */
  void skipDriftRates() {
    for (int rate = 0; rate < 2; rate++) {
      skip(3 * Double.BYTES);
      skipArrays(1);
    }
  }

  <T> Contest<T> contest(Supplier<T> model) {
    long changes = in.readLong();
    skip(Long.BYTES + Integer.BYTES + 1); // Its wariness and spot checks.
    T champion = model.get();
    if (!in.readBoolean()) {
      return new Contest<>(champion, changes);
    }
    double logOdds = in.readDouble();
    T challenger = model.get();
    return new Contest<>(logOdds > 0 ? challenger : champion, changes);
  }

  List<OldRound> rounds() {
    return list(this::round);
  }

  OldRound round() {
    long round = in.readLong();
    Action action = in.readAction();
    double value = in.readDouble();
    double[] items = in.readDoubles();
    Context context = firstFormat ? Context.NONE : Context.restore(in);
    skip(firstFormat ? 0 : 1); // Who chose the action.
    double day = firstFormat ? Double.NaN : in.readDouble();
    return new OldRound(round, action, context, NO_IDS, NO_VALUES, value, items, day, 1);
  }
}
