package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.store.Change;
import io.pickmix.store.Head;
import io.pickmix.store.HistoryChunk;
import java.util.ArrayList;
import java.util.List;

/** Applies events to a learner's state, and turns what is not yet stored into a change. */
final class Journal {
  /** Bounds the time to recover a learner. */
  private static final int EVENTS_BETWEEN_SNAPSHOTS = 2048;

  /** Bounds the log when events are large. */
  private static final int LOG_BYTES_BETWEEN_SNAPSHOTS = 1 << 20;

  /** Bounds the time to recover a slow learner, during which its shard serves no other. */
  private static final long WORK_NANOS_BETWEEN_SNAPSHOTS = 50_000_000;

  /** Many times what a snapshot costs, so that snapshots stay a small part of the work. */
  private static final long WORK_NANOS_A_SNAPSHOT_BYTE = 20;

  private final LearnerState state;
  private final int retainedRounds;
  private final List<HistoryChunk> unstoredChunks = new ArrayList<>();
  private StateWriter unstored = new StateWriter();
  private boolean snapshotRequired;
  private int loggedEvents;
  private long loggedBytes;
  private long loggedWorkNanos;

  Journal(LearnerState state, int retainedRounds) {
    this.state = state;
    this.retainedRounds = retainedRounds;
  }

  void replay(byte[] entry) {
    StateReader in = Encoding.open("a log entry", entry);
    in.expectItems(state.definition().space().items().size());
    for (; in.hasMore(); loggedEvents++) {
      state.apply(Event.read(in));
    }
    state.noteFormat(in.version());
    loggedBytes += entry.length;
  }

  void record(Event event) {
    try {
      state.apply(event);
    } catch (RuntimeException e) {
      // Whatever it is, it is no refusal: the state may be half changed, and must be dropped.
      throw new IllegalStateException("an event could not be applied", e);
    }
    if (unstored.size() == 0) {
      Encoding.begin(unstored);
    }
    event.write(unstored);
    loggedEvents++;
  }

  void addWork(long nanos) {
    loggedWorkNanos += nanos;
  }

  /** For a change that no event describes. Call it before the items are renumbered. */
  void requireSnapshot() {
    state.history().seal(state.definition().space()).ifPresent(unstoredChunks::add);
    snapshotRequired = true;
  }

  /** Retains the serialized records of an import's rounds. */
  void recordImport(List<byte[]> records) {
    requireSnapshot();
    List<byte[]> kept =
        records.subList(Math.max(0, records.size() - retainedRounds), records.size());
    unstoredChunks.addAll(state.history().addImported(kept, state.definition().space()));
  }

  /** Whether something has changed that no event describes. */
  boolean requiresSnapshot() {
    return snapshotRequired;
  }

  boolean hasChange() {
    return snapshotRequired || unstored.size() > 0;
  }

  /** Returns the change that brings the store up to date, and assumes that it is committed. */
  Change takeChange(Head head) {
    if (head.version() == 1) {
      snapshotRequired = false;
      return new Change.Create(head, state.snapshot());
    }
    loggedBytes += unstored.size();
    if (snapshotRequired || logIsLong()) {
      return checkpoint(head);
    }
    byte[] entry = Encoding.seal(unstored);
    unstored.clear();
    return new Change.Append(head, entry);
  }

  // A large state raises each bound, so that snapshots cost each event no more than a constant.
  private boolean logIsLong() {
    return loggedEvents >= Math.max(EVENTS_BETWEEN_SNAPSHOTS, state.decisions().pending().size())
        || loggedBytes >= Math.max(LOG_BYTES_BETWEEN_SNAPSHOTS, state.snapshotBytes())
        || loggedWorkNanos
            >= WORK_NANOS_BETWEEN_SNAPSHOTS + WORK_NANOS_A_SNAPSHOT_BYTE * state.snapshotBytes();
  }

  private Change checkpoint(Head head) {
    requireSnapshot();
    List<HistoryChunk> chunks = List.copyOf(unstoredChunks);
    unstoredChunks.clear();
    unstored = new StateWriter();
    snapshotRequired = false;
    loggedEvents = 0;
    loggedBytes = 0;
    loggedWorkNanos = 0;
    long dropThrough = state.history().retainedAfter(retainedRounds);
    state.history().dropThrough(dropThrough);
    return new Change.Checkpoint(head, state.snapshot(), chunks, dropThrough);
  }
}
