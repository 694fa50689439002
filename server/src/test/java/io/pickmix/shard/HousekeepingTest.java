package io.pickmix.shard;

import static io.pickmix.rpc.Calls.EXP3S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.reflect.Reflection;
import io.pickmix.metrics.Metrics;
import io.pickmix.store.MemoryStore;
import io.pickmix.store.Store;
import io.pickmix.store.StoreException;
import java.time.InstantSource;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HousekeepingTest {
  private final FaultyStore store = new FaultyStore(new MemoryStore(0));
  @AutoClose private final TestShard shard = new TestShard(store);
  private final Queue<String> reads = new ConcurrentLinkedQueue<>();

  @Test
  void aServerThatIsAloneWithNoRoomForSeriesReadsNothingUntilALearnerComesOrGoes()
      throws InterruptedException {
    Census census = census(watched(reads::add), shard.shards);
    shard.create("ads", EXP3S);
    census.take();
    reads.clear();

    shard.run("ads", "round { decide {} }");
    census.take();

    assertThat(reads).doesNotContain("count", "list");
  }

  @Test
  void aCreationThatWasNotStoredLeavesTheCount() throws InterruptedException {
    Census census = census(shard.host, shard.shards);
    store.beforeWrite =
        () -> {
          throw new StoreException("the disk is full");
        };
    shard.create("ads", EXP3S);

    census.take();

    assertThat(shard.host.capacity().learners()).isZero();
  }

  @Test
  void learnersThatOtherServersCreateAreCounted() throws InterruptedException {
    store.shared = true;
    try (TestShard other = new TestShard(store)) {
      other.create("ads", EXP3S);
    }

    census(shard.host, shard.shards).take();

    assertThat(shard.host.capacity().learners()).isOne();
  }

  @Test
  void idleLearnersPastTheFirstPageGetSeriesWhileThereIsRoom() throws InterruptedException {
    for (int i = 0; i < Census.PAGE; i++) {
      shard.create("early" + i, EXP3S);
    }
    shard.create("late", EXP3S);
    try (Metrics restarted = new Metrics(2 * Census.PAGE, Ownership.ALL, InstantSource.system())) {
      Host host = host(store, restarted);
      try (Shards shards = Shards.start(host)) {
        Census census = census(host, shards);
        census.take();
        census.take();

        await().until(() -> restarted.knows("late"));
      }
    }
  }

  @Test
  void decisionsStillExpireAfterASweepHasRunOutOfMemory() {
    AtomicBoolean failed = new AtomicBoolean();
    Host host =
        watched(
            method -> {
              if (method.equals("due") && !failed.getAndSet(true)) {
                throw new OutOfMemoryError("as the test asks");
              }
            });
    shard.create("ads", EXP3S + " reward_timeout { nanos: 1000000 }");
    shard.run("ads", "round { decide {} }");

    try (Housekeeping unused = Housekeeping.start(host, shard.shards)) {
      await().until(() -> store.head("ads").orElseThrow().nextExpiryMillis() == Long.MAX_VALUE);
    }
  }

  private static Census census(Host host, Shards shards) {
    return new Census(host, new Errands(shards, Ownership.ALL));
  }

  /** The shard's host, with a store that first reports the name of each method called. */
  private Host watched(Consumer<String> onCall) {
    Store watched =
        Reflection.newProxy(
            Store.class,
            (proxy, method, arguments) -> {
              onCall.accept(method.getName());
              return method.invoke(store, arguments);
            });
    return host(watched, shard.host.listener());
  }

  private Host host(Store store, ShardListener listener) {
    Host host = shard.host;
    return new Host(
        host.rules(),
        store,
        host.health(),
        host.capacity(),
        host.ownership(),
        listener,
        host.clock(),
        host.seeds());
  }
}
