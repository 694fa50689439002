package io.pickmix.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps learners on the heap, until the process ends. Appends to two learners share no lock. */
public final class MemoryStore implements Store {
  /** A learner's head, its places in the maps, and the headers of its name and its snapshot. */
  private static final int OVERHEAD_A_LEARNER = 384;

  /** An array's header, and its place in a list. */
  private static final int OVERHEAD_AN_ENTRY = 24;

  private final Map<String, Kept> learners = new ConcurrentHashMap<>();
  // The same learners again, so that a commit need not pay for a search by order.
  private final NavigableMap<String, Kept> ordered = new ConcurrentSkipListMap<>();
  private final MemoryHistory history;
  private final LongAdder bytes = new LongAdder();

  /** Nothing is due before this, which spares most sweeps a visit to every learner. */
  private final AtomicLong earliestExpiryMillis = new AtomicLong(Long.MAX_VALUE);

  /** Retained rounds, over all learners, stay within the budget: the oldest are dropped first. */
  public MemoryStore(long historyBudgetBytes) {
    this.history = new MemoryHistory(historyBudgetBytes);
  }

  /** Roughly what the learners take on the heap, apart from their retained rounds. */
  public long bytes() {
    return bytes.sum();
  }

  @Override
  public Set<String> commit(List<Change> changes) {
    Set<String> refused = new HashSet<>();
    for (Change change : changes) {
      if (apply(change)) {
        noteExpiry(change.head());
      } else {
        refused.add(change.head().name());
      }
    }
    return refused;
  }

  private boolean apply(Change change) {
    if (change instanceof Change.Create create) {
      return new Kept(create.head()).publish(create.snapshot());
    }
    Kept kept = learners.get(change.head().name());
    return kept != null && kept.apply(change);
  }

  @Override
  public Optional<Head> head(String name) {
    return Optional.ofNullable(learners.get(name)).map(kept -> kept.head);
  }

  @Override
  public Optional<StoredLearner> load(String name) {
    return Optional.ofNullable(learners.get(name)).map(Kept::read);
  }

  @Override
  public List<Head> list(String prefix, String afterName, int limit) {
    return heads(prefix, afterName)
        .takeWhile(head -> head.name().startsWith(prefix))
        .limit(limit)
        .toList();
  }

  @Override
  public synchronized List<String> due(long nowMillis, String afterName, int limit) {
    if (nowMillis < earliestExpiryMillis.get()) {
      return List.of();
    }
    List<String> due =
        heads("", afterName)
            .filter(head -> head.nextExpiryMillis() <= nowMillis)
            .limit(limit)
            .map(Head::name)
            .toList();
    if (due.isEmpty()) {
      // Raised first: a commit meanwhile either lowers it again, or has its head seen below.
      earliestExpiryMillis.set(Long.MAX_VALUE);
      learners.values().forEach(kept -> noteExpiry(kept.head));
    }
    return due;
  }

  private void noteExpiry(Head head) {
    if (head.nextExpiryMillis() < earliestExpiryMillis.get()) {
      earliestExpiryMillis.accumulateAndGet(head.nextExpiryMillis(), Math::min);
    }
  }

  private Stream<Head> heads(String fromName, String afterName) {
    NavigableMap<String, Kept> tail =
        fromName.compareTo(afterName) > 0
            ? ordered.tailMap(fromName, true)
            : ordered.tailMap(afterName, false);
    return tail.values().stream().map(kept -> kept.head);
  }

  @Override
  public Optional<HistoryChunk> history(String name, long incarnation, long afterPosition) {
    return history.after(name, incarnation, afterPosition);
  }

  @Override
  public long count() {
    return learners.size();
  }

  @Override
  public void probe() {}

  @Override
  public boolean isDurable() {
    return false;
  }

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public void close() {}

  /** One incarnation of a learner. */
  private final class Kept {
    volatile Head head;

    /** Null once the learner is deleted. */
    @GuardedBy("this")
    private byte @Nullable [] snapshot;

    @GuardedBy("this")
    private List<byte[]> log = new ArrayList<>();

    Kept(Head head) {
      this.head = head;
    }

    synchronized boolean publish(byte[] firstSnapshot) {
      if (learners.putIfAbsent(head.name(), this) != null) {
        return false;
      }
      ordered.put(head.name(), this);
      restartFrom(firstSnapshot);
      return true;
    }

    synchronized boolean apply(Change change) {
      Head next = change.head();
      boolean advances = change instanceof Change.Append || change instanceof Change.Checkpoint;
      if (snapshot == null
          || next.incarnation() != head.incarnation()
          || next.version() != head.version() + (advances ? 1 : 0)) {
        return false;
      }
      if (change instanceof Change.Append append) {
        log.add(append.entry());
        bytes.add(OVERHEAD_AN_ENTRY + append.entry().length);
      } else if (change instanceof Change.Checkpoint checkpoint) {
        restartFrom(checkpoint.snapshot());
        history.update(next, checkpoint.history(), checkpoint.dropThrough());
      } else if (change instanceof Change.Delete) {
        restartFrom(null);
        history.update(next, List.of(), Long.MAX_VALUE);
        ordered.remove(next.name());
        learners.remove(next.name());
      }
      if (advances) {
        head = next;
      }
      return true;
    }

    synchronized @Nullable StoredLearner read() {
      return snapshot == null ? null : new StoredLearner(head, snapshot, List.copyOf(log));
    }

    @GuardedBy("this")
    private void restartFrom(byte @Nullable [] next) {
      long freed = weigh(snapshot);
      for (byte[] entry : log) {
        freed += OVERHEAD_AN_ENTRY + entry.length;
      }
      bytes.add(weigh(next) - freed);
      snapshot = next;
      log = new ArrayList<>();
    }

    // The name is held twice once a later commit has replaced the head.
    private long weigh(byte @Nullable [] state) {
      return state == null ? 0 : OVERHEAD_A_LEARNER + 2L * head.name().length() + state.length;
    }
  }
}
