package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.LearnerSpec;

/**
 * Where a learner came from, and how often it has been updated since.
 *
 * @param firstSpec the spec that it was created with, which a repeated creation must match
 * @param current 1 at creation
 */
record Revisions(long createdAtMillis, LearnerSpec firstSpec, long current) {
  Revisions next() {
    return new Revisions(createdAtMillis, firstSpec, current + 1);
  }

  void write(StateWriter out) {
    out.writeLong(createdAtMillis);
    out.writeLong(current);
    if (current > 1) {
      out.writeBytes(firstSpec.toByteArray());
    }
  }

  static Revisions read(StateReader in, LearnerSpec currentSpec) {
    long createdAtMillis = in.readLong();
    long current = in.readLong();
    LearnerSpec firstSpec =
        current > 1 ? Encoding.parse(LearnerSpec.parser(), in.readBytes()) : currentSpec;
    return new Revisions(createdAtMillis, firstSpec, current);
  }
}
