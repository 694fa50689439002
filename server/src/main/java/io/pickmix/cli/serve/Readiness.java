package io.pickmix.cli.serve;

import io.pickmix.rpc.GrpcServer;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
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
  private final CountDownLatch firstServed = new CountDownLatch(1);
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
    publish(grpc);
    publisher.scheduleWithFixedDelay(
        () -> publish(grpc), PUBLISH_PERIOD_MILLIS, PUBLISH_PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Waits until both ports have said that the server serves. */
  void awaitServing() throws InterruptedException {
    firstServed.await();
  }

  private void publish(GrpcServer grpc) {
    boolean serving = trouble().isEmpty();
    grpc.setServing(serving);
    if (serving) {
      firstServed.countDown();
    }
  }

  @Override
  public void close() {
    publisher.shutdown();
  }
}
