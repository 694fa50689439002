package io.pickmix.store;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where learners are kept. Any thread may call it, and every method may throw {@link
 * StoreException}. Reads see only what is committed.
 */
public interface Store extends AutoCloseable {
  /**
   * Applies the changes in one transaction, and returns once they are durable. There is at most one
   * change for each name.
   *
   * @return the names whose change was left out, because their head was not as the change expected
   * @throws StoreException if the commit failed, in which case it may or may not have been applied
   */
  Set<String> commit(List<Change> changes);

  /** A learner's head alone. */
  Optional<Head> head(String name);

  /** All that is needed to restore a learner, as of one moment. */
  Optional<StoredLearner> load(String name);

  /**
   * The first heads, in the order of their names' bytes, that have the prefix and follow a name.
   */
  List<Head> list(String prefix, String afterName, int limit);

  /** The first names, in the same order, that follow a name and whose next expiry has come. */
  List<String> due(long nowMillis, String afterName, int limit);

  /** The earliest chunk of a learner's retained rounds that ends after a position. */
  Optional<HistoryChunk> history(String name, long incarnation, long afterPosition);

  /** How many learners there are. */
  long count();

  /** Proves that the store takes writes, by making a durable one that changes no learner. */
  void probe();

  /** Whether it may well stop working with no call to notice, and so is worth probing. */
  default boolean needsWatching() {
    return isShared();
  }

  /** Whether what it holds outlasts the process. If not, no method waits for a device. */
  boolean isDurable();

  /** Whether other servers may write to it too. If so, what a server has in memory may be stale. */
  boolean isShared();

  @Override
  void close();
}
