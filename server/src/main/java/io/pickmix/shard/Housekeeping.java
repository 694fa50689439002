package io.pickmix.shard;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.protobuf.Empty;
import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.store.Head;
import io.pickmix.store.StoreException;
import io.pickmix.wire.Reason;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that no call prompts: expiring decisions, probing the store, finding idle learners. */
public final class Housekeeping implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Housekeeping.class);

  private static final Duration SWEEP_PERIOD = Duration.ofMillis(200);
  private static final Duration PROBE_PERIOD = Duration.ofSeconds(1);
  private static final Duration CENSUS_PERIOD = Duration.ofSeconds(5);
  private static final int PAGE = 1000;

  /** So that a backlog of expiries never fills the queues that clients need. */
  private static final int EXPIRIES_AT_ONCE = 32;

  private final Host host;
  private final Router shards;
  private final Predicate<String> wantsSummary;
  private final Semaphore expiries = new Semaphore(EXPIRIES_AT_ONCE);
  private final Set<String> expiring = ConcurrentHashMap.newKeySet();

  /** A learner that cannot run stays due, and would otherwise fill the log. */
  private final Cache<String, Reply> broken =
      CacheBuilder.newBuilder().expireAfterWrite(Duration.ofMinutes(10)).build();

  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(3, task -> new Thread(task, "pickmix-housekeeping"));

  private Housekeeping(Host host, Router shards, Predicate<String> wantsSummary) {
    this.host = host;
    this.shards = shards;
    this.wantsSummary = wantsSummary;
  }

  /**
   * Starts it.
   *
   * @param wantsSummary which learners the listener should hear of, though nobody calls them
   */
  public static Housekeeping start(Host host, Shards shards, Predicate<String> wantsSummary) {
    Housekeeping started = new Housekeeping(host, shards, wantsSummary);
    started.repeat(started::sweep, SWEEP_PERIOD);
    started.repeat(host.health()::probe, PROBE_PERIOD);
    started.repeat(started::census, CENSUS_PERIOD);
    return started;
  }

  // The heads say who is due, so decisions expire whether or not their learner is in memory.
  private void sweep() throws InterruptedException {
    long now = host.clock().millis();
    List<String> due = host.store().due(now, "", PAGE);
    while (!due.isEmpty()) {
      for (String name : due) {
        if (host.ownership().owns(name) && broken.getIfPresent(name) == null) {
          expire(name);
        }
      }
      due = due.size() < PAGE ? List.of() : host.store().due(now, due.get(PAGE - 1), PAGE);
    }
  }

  private void expire(String name) throws InterruptedException {
    if (!expiring.add(name)) {
      return;
    }
    expiries.acquire();
    shards.submit(
        Command.newBuilder().setLearner(name).setExpire(Empty.getDefaultInstance()).build(),
        reply -> {
          String reason = reply.getFailure().getReason();
          if (reason.equals(Reason.STATE_CORRUPT.name()) || reason.equals(Reason.INTERNAL.name())) {
            broken.put(name, reply);
          }
          expiring.remove(name);
          expiries.release();
        });
  }

  private void census() {
    host.capacity().recount(host.store().count());
    for (Head head : host.store().list("", "", PAGE)) {
      if (host.ownership().owns(head.name()) && wantsSummary.test(head.name())) {
        shards.submit(
            Command.newBuilder()
                .setLearner(head.name())
                .setAnnounce(Empty.getDefaultInstance())
                .build(),
            reply -> {});
      }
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
          } catch (RuntimeException e) {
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
