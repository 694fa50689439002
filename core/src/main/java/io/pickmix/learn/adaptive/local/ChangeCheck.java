package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a sudden change from a rugged world. It holds a surprising reward back while the model
 * plays its best action again. If that earns what it used to, nothing has changed.
 */
final class ChangeCheck {
  private static final boolean USED = Tuning.uses("local.changeCheck");

  /** The deviations of an error that opens a check. */
  private static final double SURPRISING = 3.5;

  /** A change is this many rewards in a row that are all far off, to one side. */
  private static final int CONFIRMATIONS = 4;

  /** A younger model is often surprised, and has little to unlearn. */
  private static final int MIN_AGE = 24;

  /**
   * What a reward has shown.
   *
   * @param released the samples that may now be learned
   */
  record Outcome(boolean changed, List<MeasuredPoint> released) {}

  private final List<MeasuredPoint> held = new ArrayList<>();
  private int side;

  boolean isOpen() {
    return !held.isEmpty();
  }

  Outcome review(MeasuredPoint sample, double surprise, double age) {
    held.add(sample);
    // The first may be of any action, so the side is that of the second.
    side = held.size() <= 2 ? (int) Math.signum(surprise) : side;
    if (!USED || age < MIN_AGE || side * surprise < SURPRISING) {
      return new Outcome(false, release());
    }
    return held.size() < CONFIRMATIONS
        ? new Outcome(false, List.of())
        : new Outcome(true, release());
  }

  List<MeasuredPoint> release() {
    List<MeasuredPoint> released = List.copyOf(held);
    held.clear();
    return released;
  }

  void carry(ChangeCheck earlier, Renumbering renumbering) {
    side = earlier.side;
    held.addAll(MeasuredPoint.carry(earlier.held, renumbering));
  }

  void save(StateWriter out) {
    out.writeInt(side);
    MeasuredPoint.save(held, out);
  }

  void restore(StateReader in) {
    side = in.readInt();
    held.addAll(MeasuredPoint.restore(in));
  }
}
