package io.pickmix.web;

import com.google.common.collect.EvictingQueue;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.CountAtBucket;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** This node's rate and latency over the last minutes, from its meters. Any thread may call it. */
final class NodeHistory {
  static final Duration INTERVAL = Duration.ofSeconds(2);

  private static final int READINGS_KEPT = 91;

  /** In seconds. They are interpolated within the histogram's buckets, as Prometheus does. */
  record Latency(double median, double p99) {}

  /** One interval. A latency is null if there was no such call. */
  record Sample(
      double secondsAgo,
      double roundsPerSecond,
      @Nullable Latency decide,
      @Nullable Latency observe) {}

  private record Reading(
      long nanos, long rounds, List<CountAtBucket> decide, List<CountAtBucket> observe) {}

  private final Timer decide;
  private final Timer observe;
  private final LongSupplier nanoTime;
  private final Queue<Reading> readings = EvictingQueue.create(READINGS_KEPT);

  NodeHistory(MeterRegistry meters, LongSupplier nanoTime) {
    decide = meters.get("pickmix.decide.latency").timer();
    observe = meters.get("pickmix.observe.latency").timer();
    this.nanoTime = nanoTime;
  }

  synchronized void read() {
    readings.add(
        new Reading(nanoTime.getAsLong(), decide.count(), buckets(decide), buckets(observe)));
  }

  /** Oldest first, with times counted back from the latest reading. */
  synchronized List<Sample> samples() {
    List<Reading> all = List.copyOf(readings);
    return IntStream.range(1, all.size())
        .mapToObj(i -> between(all.get(i - 1), all.get(i), all.get(all.size() - 1)))
        .toList();
  }

  private static List<CountAtBucket> buckets(Timer timer) {
    return List.of(timer.takeSnapshot().histogramCounts());
  }

  private static Sample between(Reading before, Reading after, Reading latest) {
    return new Sample(
        (latest.nanos() - after.nanos()) / 1e9,
        (after.rounds() - before.rounds()) * 1e9 / Math.max(1, after.nanos() - before.nanos()),
        latency(before.decide(), after.decide()),
        latency(before.observe(), after.observe()));
  }

  private static @Nullable Latency latency(List<CountAtBucket> before, List<CountAtBucket> after) {
    List<CountAtBucket> added =
        IntStream.range(0, after.size())
            .mapToObj(
                i ->
                    new CountAtBucket(
                        after.get(i).bucket(), after.get(i).count() - before.get(i).count()))
            .toList();
    double calls = added.get(added.size() - 1).count();
    return calls > 0
        ? new Latency(secondsAt(added, 0.5 * calls), secondsAt(added, 0.99 * calls))
        : null;
  }

  /** Each bucket counts the calls that took at most its time. */
  private static double secondsAt(List<CountAtBucket> buckets, double rank) {
    double seconds = 0;
    double count = 0;
    for (CountAtBucket bucket : buckets) {
      double upper = bucket.bucket(TimeUnit.SECONDS);
      if (bucket.count() >= rank) {
        return seconds + (upper - seconds) * (rank - count) / (bucket.count() - count);
      }
      seconds = upper;
      count = bucket.count();
    }
    return seconds;
  }
}
