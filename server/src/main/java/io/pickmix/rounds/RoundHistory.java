package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.rounds.Event.Decided;
import io.pickmix.rounds.Event.Rewarded;
import io.pickmix.space.Space;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.ActionMessages;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The rounds recorded since the last snapshot. The log holds them too, so they are stored as a
 * chunk only when the next snapshot replaces it. A chunk carries its own names, as the space may
 * change.
 */
final class RoundHistory {
  private final BitSet namedItems = new BitSet();
  private StateWriter recent = new StateWriter();
  private int recentCount;
  private long position;

  /** How many rounds the learner has ever recorded. */
  long position() {
    return position;
  }

  /** How many of those are in chunks. */
  long sealedPosition() {
    return position - recentCount;
  }

  void resumeAt(long sealedPosition) {
    position = sealedPosition;
  }

  long heapBytes() {
    return 2L * recent.size();
  }

  void add(Decided decision, Rewarded event) {
    for (int item : decision.draw().action().items()) {
      namedItems.set(item);
    }
    recent.writeLong(decision.round());
    recent.writeLong(decision.timeMillis());
    Encoding.writeAction(recent, decision.draw().action());
    recent.writeDouble(event.reward().value());
    recent.writeBoolean(decision.holdout());
    recent.writeBoolean(event.defaulted());
    recent.writeDouble(decision.draw().probability());
    recent.writeDouble(event.bestReward());
    recent.writeDouble(event.estimatedRegret());
    recentCount++;
    position++;
  }

  /** The recent rounds, if there are any, as a chunk. */
  Optional<HistoryChunk> peek(Space space) {
    if (recentCount == 0) {
      return Optional.empty();
    }
    StateWriter out = Encoding.begin(new StateWriter());
    int[] items = namedItems.stream().toArray();
    out.writeInts(items);
    for (int item : items) {
      out.writeString(space.items().get(item).name());
    }
    out.writeInt(space.knobs().size());
    space.knobs().forEach(knob -> out.writeString(knob.name()));
    out.writeBytes(recent.toByteArray());
    return Optional.of(new HistoryChunk(position, Encoding.seal(out)));
  }

  /** The same, and forgets them. */
  Optional<HistoryChunk> seal(Space space) {
    Optional<HistoryChunk> chunk = peek(space);
    namedItems.clear();
    recent = new StateWriter();
    recentCount = 0;
    return chunk;
  }

  static List<RoundRecord> decode(HistoryChunk chunk) {
    StateReader in = Encoding.open("a chunk of retained rounds", chunk.rounds());
    Map<Integer, String> itemNames = new HashMap<>();
    for (int item : in.readInts()) {
      itemNames.put(item, in.readString());
    }
    List<String> knobNames = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      knobNames.add(in.readString());
    }
    List<RoundRecord> records = new ArrayList<>();
    for (StateReader rounds = new StateReader(in.readBytes()); rounds.hasMore(); ) {
      RoundRecord.Builder record =
          RoundRecord.newBuilder()
              .setRound(rounds.readLong())
              .setTime(Timestamps.fromMillis(rounds.readLong()))
              .setAction(
                  ActionMessages.toMessage(
                      Encoding.readAction(rounds), itemNames::get, knobNames::get))
              .setReward(rounds.readDouble())
              .setHoldout(rounds.readBoolean())
              .setDefaulted(rounds.readBoolean());
      ifKnown(rounds.readDouble(), record::setProbability);
      ifKnown(rounds.readDouble(), record::setBestReward);
      ifKnown(rounds.readDouble(), record::setEstimatedRegret);
      records.add(record.build());
    }
    return records;
  }

  private static void ifKnown(double value, DoubleConsumer setter) {
    if (!Double.isNaN(value)) {
      setter.accept(value);
    }
  }
}
