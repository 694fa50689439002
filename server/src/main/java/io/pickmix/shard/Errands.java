package io.pickmix.shard;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.wire.Reason;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Sends the commands that the server gives itself. Any thread may call it. */
final class Errands {
  /** So that a backlog never fills the queues that clients need. */
  private static final int AT_ONCE = 32;

  private static final Set<String> FAULTS =
      Set.of(Reason.STATE_CORRUPT.name(), Reason.MEMORY_FULL.name(), Reason.INTERNAL.name());

  private final Router shards;
  private final Ownership ownership;
  private final Semaphore room = new Semaphore(AT_ONCE);
  private final Set<String> underWay = ConcurrentHashMap.newKeySet();

  /** A learner that cannot run would be asked again and again, and fill the log. */
  private final Cache<String, Reply> broken =
      CacheBuilder.newBuilder().expireAfterWrite(Duration.ofMinutes(10)).build();

  Errands(Router shards, Ownership ownership) {
    this.shards = shards;
    this.ownership = ownership;
  }

  /**
   * Waits for room, and sends the command. It does nothing for a learner that is another node's, is
   * broken, or has an errand under way.
   */
  void send(String name, Command errand) throws InterruptedException {
    if (!ownership.owns(name) || broken.getIfPresent(name) != null || !underWay.add(name)) {
      return;
    }
    room.acquire();
    shards.submit(errand.toBuilder().setLearner(name).build(), reply -> finish(name, reply));
  }

  private void finish(String name, Reply reply) {
    String reason = reply.getFailure().getReason();
    if (FAULTS.contains(reason)) {
      broken.put(name, reply);
    }
    underWay.remove(name);
    room.release();
  }
}
