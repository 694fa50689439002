package io.pickmix.shard;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.protobuf.Empty;
import io.pickmix.internal.v1.Command;
import io.pickmix.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that no call prompts: expiring decisions, probing the store, finding idle learners. */
public final class Housekeeping implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Housekeeping.class);

  private static final Duration SWEEP_PERIOD = Duration.ofMillis(200);
  private static final Duration PROBE_PERIOD = Duration.ofSeconds(1);
  private static final Duration CENSUS_PERIOD = Duration.ofSeconds(5);
  private static final int PAGE = 1000;

  private static final Command EXPIRE =
      Command.newBuilder().setExpire(Empty.getDefaultInstance()).build();

  private final Host host;
  private final Errands errands;
  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(3, task -> new Thread(task, "pickmix-housekeeping"));

  private Housekeeping(Host host, Shards shards) {
    this.host = host;
    errands = new Errands(shards, host.ownership());
  }

  public static Housekeeping start(Host host, Shards shards) {
    host.health().probeFirst();
    Housekeeping started = new Housekeeping(host, shards);
    started.repeat(started::sweep, SWEEP_PERIOD);
    started.repeat(host.health()::probe, PROBE_PERIOD);
    started.repeat(new Census(host, started.errands)::take, CENSUS_PERIOD);
    return started;
  }

  // The heads say who is due, so decisions expire whether or not their learner is in memory.
  private void sweep() throws InterruptedException {
    long now = host.clock().millis();
    List<String> due = host.store().due(now, "", PAGE);
    while (!due.isEmpty()) {
      for (String name : due) {
        errands.send(name, EXPIRE);
      }
      due = due.size() < PAGE ? List.of() : host.store().due(now, due.get(PAGE - 1), PAGE);
    }
  }

  private interface Chore {
    void run() throws InterruptedException;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
  private void repeat(Chore chore, Duration period) {
    timer.scheduleWithFixedDelay(
        () -> {
          try {
            chore.run();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          } catch (StoreException e) {
            if (!timer.isShutdown()) {
              host.health().failed(e);
            }
          } catch (RuntimeException | Error e) {
            // The timer would say nothing, and never run the chore again.
            log.error("Housekeeping failed, and will try again", e);
          }
        },
        0,
        period.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    MoreExecutors.shutdownAndAwaitTermination(timer, Duration.ofSeconds(4));
  }
}
