package io.pickmix.metrics;

import io.pickmix.internal.v1.Summary;
import io.pickmix.shard.Ownership;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The latest committed summaries of a bounded number of learners. Places go to the first to come,
 * and one that has long been idle gives its place to one in use.
 */
final class LearnerSeries implements MultiCollector {
  private static final long IDLE_MILLIS = Duration.ofHours(1).toMillis();

  private record Entry(Summary summary, long activeMillis) {}

  private final int places;
  private final Ownership ownership;
  private final InstantSource clock;
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();

  /** No place frees itself before this, which spares learners without one a search each round. */
  private volatile long nextIdleMillis;

  LearnerSeries(int places, Ownership ownership, InstantSource clock) {
    this.places = places;
    this.ownership = ownership;
    this.clock = clock;
  }

  boolean hasRoom() {
    return entries.size() < places;
  }

  boolean has(String name) {
    return entries.containsKey(name);
  }

  void active(String name, Summary summary) {
    long now = clock.millis();
    Entry entry = new Entry(summary, now);
    if (entries.replace(name, entry) == null && (hasRoom() || now >= nextIdleMillis)) {
      takePlace(name, entry);
    }
  }

  synchronized void idle(String name, Summary summary) {
    if (hasRoom() && !has(name)) {
      entries.put(name, new Entry(summary, 0));
      nextIdleMillis = 0;
    }
  }

  void remove(String name) {
    entries.remove(name);
  }

  void removeAll(Predicate<String> names) {
    entries.keySet().removeIf(names);
  }

  private synchronized void takePlace(String name, Entry entry) {
    if (!hasRoom()) {
      var idlest =
          entries.entrySet().stream()
              .min(Comparator.comparingLong(each -> each.getValue().activeMillis()));
      nextIdleMillis =
          idlest.map(each -> each.getValue().activeMillis() + IDLE_MILLIS).orElse(Long.MAX_VALUE);
      if (entry.activeMillis() < nextIdleMillis) {
        return;
      }
      entries.remove(idlest.orElseThrow().getKey());
    }
    entries.put(name, entry);
  }

  @Override
  public MetricSnapshots collect() {
    Map<String, Summary> owned = new TreeMap<>();
    entries.forEach(
        (name, entry) -> {
          if (ownership.owns(name)) {
            owned.put(name, entry.summary());
          }
        });
    return LearnerMetric.snapshots(owned);
  }
}
