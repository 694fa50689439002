package io.pickmix.metrics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.pickmix.internal.v1.Summary;
import io.pickmix.shard.Host;
import io.pickmix.shard.Ownership;
import io.pickmix.shard.ShardListener;
import io.pickmix.shard.Shards;
import io.pickmix.shard.StoreHealth;
import java.time.InstantSource;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** All of one server's meters. Any thread may call it. */
public final class Metrics implements ShardListener, AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collector = new JvmGcMetrics();
  private final CallMeters calls = new CallMeters(registry);
  private final Timer commits =
      Latencies.timer(registry, "pickmix.store.commit", "Time to commit a shard's batch durably");
  private final LearnerSeries learners;

  /**
   * Registers the meters that need nothing else.
   *
   * @param labelledLearners how many learners may have series of their own
   */
  public Metrics(int labelledLearners, Ownership ownership, InstantSource clock) {
    learners = new LearnerSeries(labelledLearners, ownership, clock);
    registry.getPrometheusRegistry().register(learners);
    collector.bindTo(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new FileDescriptorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  /** Adds the gauges of a server that has started. */
  public void watch(Host host, Shards shards, IntSupplier openStreams) {
    IntStream.range(0, shards.count()).forEach(shard -> watchShard(shards, shard));
    Gauge.builder("pickmix.learners", host.capacity()::learners)
        .description("Learners in the store")
        .register(registry);
    Gauge.builder("pickmix.open.streams", openStreams::getAsInt)
        .description("Streaming calls that are open")
        .register(registry);
    Gauge.builder("pickmix.store.healthy", () -> host.health().isHealthy() ? 1 : 0)
        .description("1 while the store works, else 0")
        .register(registry);
    FunctionCounter.builder("pickmix.store.failures", host.health(), StoreHealth::failures)
        .description("Commits, reads and probes of the store that failed")
        .register(registry);
  }

  private void watchShard(Shards shards, int shard) {
    Gauge.builder("pickmix.shard.queue.depth", () -> shards.queueDepth(shard))
        .description("Calls that a shard has taken and not yet answered")
        .tag("shard", Integer.toString(shard))
        .register(registry);
    Gauge.builder("pickmix.shard.resident.learners", () -> shards.residentLearners(shard))
        .description("Learners that a shard holds in memory")
        .tag("shard", Integer.toString(shard))
        .register(registry);
  }

  public CallMeters calls() {
    return calls;
  }

  public MeterRegistry registry() {
    return registry;
  }

  /** Every series, in Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  @Override
  public boolean hasRoom() {
    return learners.hasRoom();
  }

  @Override
  public boolean knows(String name) {
    return learners.has(name);
  }

  @Override
  public void committed(String name, Summary summary) {
    learners.active(name, summary);
  }

  @Override
  public void announced(String name, Summary summary) {
    learners.idle(name, summary);
  }

  @Override
  public void deleted(String name) {
    learners.remove(name);
  }

  @Override
  public void released(Predicate<String> names) {
    learners.removeAll(names);
  }

  @Override
  public void commitTook(long nanos) {
    commits.record(nanos, NANOSECONDS);
  }

  @Override
  public void close() {
    collector.close();
    registry.close();
  }
}
