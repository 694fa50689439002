package io.pickmix.store;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The retained rounds of all learners in a {@link MemoryStore}, within one budget. */
final class MemoryHistory {
  private record Key(String name, long incarnation, long endPosition) {}

  private final long budgetBytes;
  private final NavigableMap<Key, byte[]> chunks =
      new TreeMap<>(
          Comparator.comparing(Key::name)
              .thenComparingLong(Key::incarnation)
              .thenComparingLong(Key::endPosition));
  private final Set<Key> oldestFirst = new LinkedHashSet<>();
  private long bytes;

  MemoryHistory(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  synchronized void update(Head owner, List<HistoryChunk> added, long dropThrough) {
    for (HistoryChunk chunk : added) {
      Key key = key(owner, chunk.endPosition());
      remove(key);
      chunks.put(key, chunk.rounds());
      oldestFirst.add(key);
      bytes += chunk.rounds().length;
    }
    var dropped = chunks.subMap(key(owner, Long.MIN_VALUE), true, key(owner, dropThrough), true);
    List.copyOf(dropped.keySet()).forEach(this::remove);
    while (bytes > budgetBytes && !oldestFirst.isEmpty()) {
      remove(oldestFirst.iterator().next());
    }
  }

  synchronized Optional<HistoryChunk> after(String name, long incarnation, long position) {
    Map.Entry<Key, byte[]> next = chunks.higherEntry(new Key(name, incarnation, position));
    return Optional.ofNullable(next)
        .filter(found -> found.getKey().name().equals(name))
        .filter(found -> found.getKey().incarnation() == incarnation)
        .map(found -> new HistoryChunk(found.getKey().endPosition(), found.getValue()));
  }

  private void remove(Key key) {
    byte[] rounds = chunks.remove(key);
    if (rounds != null) {
      oldestFirst.remove(key);
      bytes -= rounds.length;
    }
  }

  private static Key key(Head owner, long endPosition) {
    return new Key(owner.name(), owner.incarnation(), endPosition);
  }
}
