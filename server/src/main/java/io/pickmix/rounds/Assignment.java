package io.pickmix.rounds;

import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/**
 * The side of a holdout that chance gave a decision.
 *
 * @param weight that side's probability at the spec's share, over its probability at the time. It
 *     is 1 unless a ramp had moved the share
 * @param bucket the {@linkplain Ticket bucket} of the decision's unit, or {@link Ticket#NO_UNIT}
 */
record Assignment(boolean holdout, double weight, int bucket) {
  private static final Assignment LEARNER = new Assignment(false, 1, Ticket.NO_UNIT);
  private static final Assignment BASELINE = new Assignment(true, 1, Ticket.NO_UNIT);

  /** That of a decision with no unit, at the spec's share. */
  static Assignment plain(boolean holdout) {
    return holdout ? BASELINE : LEARNER;
  }

  boolean isPlain() {
    return equals(plain(holdout));
  }

  void write(StateWriter out) {
    out.writeBoolean(holdout);
    out.writeDouble(weight);
    out.writeByte(bucket);
  }

  static Assignment read(StateReader in) {
    Assignment assignment = new Assignment(in.readBoolean(), in.readDouble(), in.readByte());
    if (assignment.bucket < Ticket.NO_UNIT) {
      throw new CorruptStateException("no unit has the bucket " + assignment.bucket);
    }
    return assignment;
  }
}
