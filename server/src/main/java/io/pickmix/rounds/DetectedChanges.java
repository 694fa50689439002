package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.DetectedChange;
import java.util.ArrayDeque;
import java.util.Deque;

/** When a learner, which has no clock, noticed changes in the world. */
final class DetectedChanges {
  private static final int KEPT = 32;

  private final Deque<DetectedChange> latest = new ArrayDeque<>(0);
  private long count;

  void add(long round, long timeMillis) {
    count++;
    latest.add(
        DetectedChange.newBuilder()
            .setRound(round)
            .setTime(Timestamps.fromMillis(timeMillis))
            .build());
    if (latest.size() > KEPT) {
      latest.removeFirst();
    }
  }

  long count() {
    return count;
  }

  Iterable<DetectedChange> latest() {
    return latest;
  }

  void write(StateWriter out) {
    out.writeLong(count);
    out.writeInt(latest.size());
    latest.forEach(change -> out.writeBytes(change.toByteArray()));
  }

  void read(StateReader in) {
    count = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      latest.add(Encoding.parse(DetectedChange.parser(), in.readBytes()));
    }
  }
}
