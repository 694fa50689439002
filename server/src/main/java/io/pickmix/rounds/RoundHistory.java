package io.pickmix.rounds;

import com.google.common.primitives.Longs;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.rounds.Event.Decided;
import io.pickmix.rounds.Event.Rewarded;
import io.pickmix.space.Space;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Where a learner's retained rounds are. The log holds those recorded since the last snapshot too,
 * so they are stored as a chunk only when the next snapshot replaces it.
 */
final class RoundHistory {
  private static final int CORRECTIONS_KEPT = 10_000;
  private static final int BYTES_AN_ENTRY = 96;

  /** The runs of imported rounds, from the position before each to the one after it. */
  private final NavigableMap<Long, Long> importedRuns = new TreeMap<>();

  /** Rewards by round. A chunk is never rewritten, so they are laid over it as it is read. */
  private final NavigableMap<Long, Double> corrected = new TreeMap<>();

  /** The positions before imported rounds that were restated, which are passed over. */
  private final NavigableSet<Long> replaced = new TreeSet<>();

  private RoundChunk recent = new RoundChunk();
  private long position;

  /** How many rounds the learner has ever recorded. */
  long position() {
    return position;
  }

  /** How many of those are in chunks. */
  long sealedPosition() {
    return position - recent.count();
  }

  /**
   * The position before the oldest retained round. Imports have as much room again as the learner's
   * own rounds, so that a large one does not push those out.
   */
  long retainedAfter(int retainedRounds) {
    return Math.max(beforeOwn(retainedRounds), position - 2L * retainedRounds);
  }

  /** The position before this many of the learner's own latest rounds, or 0 if it has fewer. */
  long beforeOwn(long rounds) {
    long start = position - rounds;
    for (Map.Entry<Long, Long> run : importedRuns.descendingMap().entrySet()) {
      if (run.getValue() <= start) {
        break;
      }
      start -= run.getValue() - run.getKey();
    }
    return Math.max(0, start);
  }

  /** The position before this many of the latest rounds, imported ones included. */
  long beforeAll(long rounds) {
    long start = position - rounds;
    for (long passed : replaced.descendingSet()) {
      start -= passed >= start ? 1 : 0;
    }
    return start;
  }

  /** The first position from this one on that an imported round follows, if there is one. */
  OptionalLong nextImported(long from) {
    Map.Entry<Long, Long> run = importedRuns.floorEntry(from);
    if (run != null && from < run.getValue()) {
      return OptionalLong.of(from);
    }
    Long start = importedRuns.higherKey(from);
    return start == null ? OptionalLong.empty() : OptionalLong.of(start);
  }

  /** Withdraws the imported round that follows this position. */
  void replace(long before) {
    replaced.add(before);
  }

  boolean isReplaced(long before) {
    return replaced.contains(before);
  }

  /** Forgets the imports that have wholly left retention. */
  void dropThrough(long dropped) {
    importedRuns.values().removeIf(end -> end <= dropped);
    replaced.headSet(dropped).clear();
  }

  void resumeAt(long sealedPosition) {
    position = sealedPosition;
  }

  long heapBytes() {
    return 2L * recent.bytes()
        + (long) BYTES_AN_ENTRY * (importedRuns.size() + corrected.size() + replaced.size());
  }

  void add(Decided decision, Rewarded event, Definition definition) {
    recent.add(decision, event, definition);
    position++;
  }

  /** Adds serialized records of imported rounds, and returns all that it holds as chunks. */
  List<HistoryChunk> addImported(List<byte[]> records, Space space) {
    List<HistoryChunk> chunks = new ArrayList<>();
    Map.Entry<Long, Long> latest = importedRuns.lastEntry();
    long start = latest != null && latest.getValue() == position ? latest.getKey() : position;
    importedRuns.put(start, position + records.size());
    for (byte[] record : records) {
      recent.add(record);
      position++;
      if (recent.bytes() >= Paging.BYTES / 4) {
        seal(space).ifPresent(chunks::add);
      }
    }
    seal(space).ifPresent(chunks::add);
    return chunks;
  }

  void correct(long round, double reward) {
    corrected.put(round, reward);
    if (corrected.size() > CORRECTIONS_KEPT) {
      corrected.pollFirstEntry();
    }
  }

  /** The reward that stands for one of the learner's own rounds. */
  double reward(RoundRecord stored) {
    return corrected.getOrDefault(stored.getRound(), stored.getReward());
  }

  /** The recent rounds, if there are any, as a chunk. */
  Optional<HistoryChunk> peek(Space space) {
    return recent.count() == 0 ? Optional.empty() : Optional.of(recent.toChunk(space, position));
  }

  /** The same, and forgets them. */
  Optional<HistoryChunk> seal(Space space) {
    Optional<HistoryChunk> chunk = peek(space);
    recent = new RoundChunk();
    return chunk;
  }

  /** Writes all but the recent rounds, which the caller has sealed. */
  void write(StateWriter out) {
    out.writeLong(position);
    out.writeInt(importedRuns.size());
    importedRuns.forEach(
        (start, end) -> {
          out.writeLong(start);
          out.writeLong(end);
        });
    out.writeInt(corrected.size());
    corrected.forEach(
        (round, reward) -> {
          out.writeLong(round);
          out.writeDouble(reward);
        });
    out.writeLongs(Longs.toArray(replaced));
  }

  void read(StateReader in) {
    resumeAt(in.readLong());
    for (int left = in.readInt(); left > 0; left--) {
      importedRuns.put(in.readLong(), in.readLong());
    }
    for (int left = in.readInt(); left > 0; left--) {
      corrected.put(in.readLong(), in.readDouble());
    }
    replaced.addAll(Longs.asList(in.readLongs()));
  }
}
