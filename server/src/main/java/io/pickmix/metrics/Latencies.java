package io.pickmix.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.LongStream;

/** The histogram that every latency uses. */
final class Latencies {
  /** 1, 2.5 and 5 in each decade, from a microsecond to 5 seconds. */
  private static final Duration[] BUCKETS =
      LongStream.iterate(1_000, nanos -> nanos <= 1_000_000_000, nanos -> nanos * 10)
          .flatMap(nanos -> LongStream.of(nanos, nanos * 5 / 2, nanos * 5))
          .mapToObj(Duration::ofNanos)
          .toArray(Duration[]::new);

  private Latencies() {}

  static Timer timer(MeterRegistry registry, String name, String description) {
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }
}
