package io.pickmix.store;

import java.util.List;

/** What one commit does to one learner. */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared or written to.
public sealed interface Change {
  /** The head that the change leaves, or for a deletion or a check, the one that it expects. */
  Head head();

  /** How many bytes of state it hands to the store. */
  default long bytes() {
    return 0;
  }

  /** Adds a learner, unless the name is taken. */
  record Create(Head head, byte[] snapshot) implements Change {
    @Override
    public long bytes() {
      return (long) head.summary().length + snapshot.length;
    }
  }

  /** Adds an entry to the log, if the stored head has this incarnation and the version before. */
  record Append(Head head, byte[] entry) implements Change {
    @Override
    public long bytes() {
      return (long) head.summary().length + entry.length;
    }
  }

  /**
   * Replaces the snapshot and empties the log, on the same condition as {@link Append}.
   *
   * @param history chunks to add
   * @param dropThrough chunks that end at or before this position are then removed
   */
  record Checkpoint(Head head, byte[] snapshot, List<HistoryChunk> history, long dropThrough)
      implements Change {
    @Override
    public long bytes() {
      return history.stream().mapToLong(chunk -> chunk.rounds().length).sum()
          + head.summary().length
          + snapshot.length;
    }
  }

  /** Removes all of a learner, if the stored head has this incarnation and this version. */
  record Delete(Head head) implements Change {}

  /**
   * Changes nothing, on the same condition as {@link Delete}: it proves that a read was current.
   */
  record Check(Head head) implements Change {}
}
