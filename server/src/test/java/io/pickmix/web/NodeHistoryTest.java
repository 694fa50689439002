package io.pickmix.web;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Timer;
import io.pickmix.metrics.Metrics;
import io.pickmix.shard.Ownership;
import io.pickmix.web.NodeHistory.Sample;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class NodeHistoryTest {
  @Test
  void eachSampleCoversOnlyItsOwnInterval() {
    try (Metrics metrics = new Metrics(0, Ownership.ALL, InstantSource.system())) {
      AtomicLong seconds = new AtomicLong();
      NodeHistory history =
          new NodeHistory(metrics.registry(), () -> seconds.getAndAdd(2) * 1_000_000_000);
      Timer decide = metrics.registry().get("pickmix.decide.latency").timer();
      decide.record(900_000, MICROSECONDS);
      history.read();
      for (int i = 0; i < 100; i++) {
        decide.record(i < 95 ? 30 : 3000, MICROSECONDS);
      }
      history.read();
      history.read();

      List<Sample> samples = history.samples();

      Sample busy = samples.get(0);
      assertThat(busy.secondsAgo()).isEqualTo(2);
      assertThat(busy.roundsPerSecond()).isEqualTo(50);
      assertThat(busy.decide().median()).isBetween(25e-6, 50e-6);
      assertThat(busy.decide().p99()).isBetween(2.5e-3, 5e-3);
      assertThat(samples.get(1)).isEqualTo(new Sample(0, 0, null, null));
    }
  }
}
