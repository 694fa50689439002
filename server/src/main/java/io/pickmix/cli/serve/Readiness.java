package io.pickmix.cli.serve;

import io.pickmix.rpc.GrpcServer;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Whether a server serves rounds, as both /healthz and gRPC's health service tell it. */
final class Readiness implements AutoCloseable {
  private static final long PUBLISH_PERIOD_MILLIS = 100;

  private final Supplier<Optional<String>> trouble;
  private final ScheduledExecutorService publisher =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "pickmix-health"));
  private volatile boolean listening;

  /** It reports the trouble of the server's parts from {@link #publishTo} until it is closed. */
  Readiness(Supplier<Optional<String>> trouble) {
    this.trouble = trouble;
  }

  /** Why the server is not serving; empty while it is. */
  Optional<String> trouble() {
    if (publisher.isShutdown()) {
      return Optional.of("the server is stopping");
    }
    return listening ? trouble.get() : Optional.of("the server is starting");
  }

  /** gRPC's health has watchers, so it must be told and cannot ask. */
  @SuppressWarnings("FutureReturnValueIgnored") // It repeats until the executor stops.
  void publishTo(GrpcServer grpc) {
    listening = true;
    Runnable publish = () -> grpc.setServing(trouble().isEmpty());
    publish.run();
    publisher.scheduleWithFixedDelay(
        publish, PUBLISH_PERIOD_MILLIS, PUBLISH_PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    publisher.shutdown();
  }
}
