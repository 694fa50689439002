package io.pickmix.shard;

import static com.google.common.util.concurrent.Uninterruptibles.awaitUninterruptibly;
import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.store.MemoryStore;
import io.pickmix.v1.PastRound;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardLoadTest {
  private static final String DECIDE = "round { decide {} }";
  private static final Duration NEVER = Duration.ofHours(1);

  private final FaultyStore store = new FaultyStore(new MemoryStore(1 << 20));
  private final CountDownLatch disk = new CountDownLatch(1);

  @Test
  void aFullQueueRefusesAtOnceAndOneLearnerGetsOnlyHalfOfIt() {
    try (TestShard shard = new TestShard(store)) {
      shard.create("greedy", EXP3S);
      CompletableFuture<Reply> first = stallOn(shard, "greedy");
      List<CompletableFuture<Reply>> flood =
          IntStream.range(1, TestShard.QUEUE_DEPTH)
              .mapToObj(i -> shard.submit("greedy", DECIDE))
              .toList();

      assertThat(shard.run("greedy", DECIDE).getFailure().getMessage())
          .contains("queue is at the limit of 40 (--max-queue-depth)");
      assertThat(first).as("no reply comes before its commit").isNotDone();

      disk.countDown();
      assertThat(flood.stream().map(CompletableFuture::join).filter(Reply::hasRound))
          .hasSize(TestShard.QUEUE_DEPTH / 2);
    }
  }

  @Test
  void aCallThatWaitedTooLongIsRefusedAndNotRun() throws InterruptedException {
    try (TestShard shard = new TestShard(store, 1 << 30, NEVER, Duration.ofSeconds(1))) {
      await().until(() -> shard.create("ads", EXP3S).hasLearner());
      CompletableFuture<Reply> first = stallOn(shard, "ads");
      CompletableFuture<Reply> stale = shard.submit("ads", DECIDE);

      Thread.sleep(1050);
      disk.countDown();

      assertThat(first.join().hasRound()).isTrue();
      assertThat(stale.join().getFailure().getMessage()).contains("--max-queue-delay");
    }
  }

  @Test
  void aLongImportNeitherHoldsUpNorShutsOutItsNeighbours() {
    try (TestShard shard = new TestShard(store, 4 << 20, NEVER, NEVER)) {
      shard.create("big", SPACE);
      shard.create("small", EXP3S);
      PastRound round =
          parse(PastRound.newBuilder(), "action { picks { item: 'a' } } reward: 1").build();
      Command.Builder history = Command.newBuilder().setLearner("big");
      history.getImportHistoryBuilder().addAllRounds(Collections.nCopies(50_000, round));
      CompletableFuture<Reply> stalled = stallOn(shard, "small");

      CompletableFuture<Reply> imported = shard.submit(history.build());
      CompletableFuture<Boolean> overtook =
          shard.submit("small", DECIDE).thenApply(reply -> reply.hasRound() && !imported.isDone());
      disk.countDown();

      assertThat(stalled.join().hasRound()).isTrue();
      assertThat(overtook.join()).isTrue();
      assertThat(imported.join().getImportHistory().getImported()).isEqualTo(50_000);
    }
  }

  @Test
  void describingManyItemsLetsNeighboursGoFirstAndGivesTheWholeAnswer() {
    try (TestShard shard = new TestShard(store)) {
      shard.create(
          "big",
          IntStream.range(0, 5000)
              .mapToObj("items { name: '%d' amount { max: 1 } }"::formatted)
              .collect(Collectors.joining(" ", "space { max_picks: 10 ", " }")));
      for (int round = 0; round < 5; round++) {
        String id = shard.run("big", DECIDE).getRound().getDecide().getDecision().getId();
        shard.run("big", "round { observe { decision_id: '%s' reward: %d } }".formatted(id, round));
      }
      shard.create("small", EXP3S);
      CompletableFuture<Reply> stalled = stallOn(shard, "small");

      CompletableFuture<Reply> described = shard.submit("big", "get { curves: 3 }");
      CompletableFuture<Boolean> overtook =
          shard.submit("small", DECIDE).thenApply(reply -> reply.hasRound() && !described.isDone());
      disk.countDown();

      assertThat(stalled.join().hasRound()).isTrue();
      assertThat(overtook.join()).isTrue();
      assertThat(described.join().getLearner().getInsight().getItemsList())
          .hasSize(5000)
          .filteredOn(item -> item.getCurveCount() > 0)
          .hasSize(3);
    }
  }

  @Test
  void aCallBehindALongImportIsRefusedInTimeAndNotAtItsEnd() throws InterruptedException {
    store.shared = true; // So every turn ends at the store, where the test can hold it.
    try (TestShard shard = new TestShard(store, 1 << 30, NEVER, Duration.ofSeconds(1))) {
      await().until(() -> shard.create("big", SPACE).hasLearner());
      PastRound round =
          parse(PastRound.newBuilder(), "action { picks { item: 'a' } } reward: 1").build();
      Command.Builder history = Command.newBuilder().setLearner("big");
      history.getImportHistoryBuilder().addAllRounds(Collections.nCopies(50_000, round));
      CountDownLatch started = new CountDownLatch(1);
      store.beforeWrite =
          () -> {
            started.countDown();
            awaitUninterruptibly(disk);
          };

      CompletableFuture<Reply> imported = shard.submit(history.build());
      assertThat(awaitUninterruptibly(started, Duration.ofSeconds(30))).isTrue();
      CompletableFuture<Reply> behind = shard.submit("big", DECIDE);
      CompletableFuture<Boolean> inTime = behind.thenApply(reply -> !imported.isDone());
      Thread.sleep(1050);
      disk.countDown();

      assertThat(inTime.join()).isTrue();
      assertThat(behind.join().getFailure().getMessage()).contains("--max-queue-delay");
    }
  }

  @Test
  void learnersPastTheHeapsShareLeaveMemoryAndComeBack() {
    try (TestShard shard = new TestShard(store, 50_000, NEVER, NEVER)) {
      for (int i = 0; i < 100; i++) {
        shard.create("learner" + i, EXP3S);
        shard.run("learner" + i, DECIDE);
      }

      assertThat(shard.residentLearners()).isBetween(1, 12);
      assertThat(shard.run("learner0", "get {}").getLearner().getStats().getPending()).isEqualTo(1);
    }
  }

  @Test
  void anIdleLearnerLeavesMemoryAndComesBack() {
    try (TestShard shard = new TestShard(store, 1 << 30, Duration.ofMillis(300), NEVER)) {
      shard.create("ads", EXP3S);
      shard.run("ads", DECIDE);
      await().until(() -> shard.residentLearners() == 0);
      AtomicInteger loads = new AtomicInteger();
      store.onLoad =
          stored -> {
            loads.incrementAndGet();
            return stored;
          };

      assertThat(shard.run("ads", "get {}").getLearner().getStats().getPending()).isEqualTo(1);
      assertThat(loads).hasValue(1);
    }
  }

  @Test
  void whenMemoryFillsCreationStopsBeforePlayDoes() {
    try (TestShard shard = new TestShard(store)) {
      shard.create("ads", EXP3S);

      shard.memoryUsed = 0.8;
      assertThat(shard.create("more", EXP3S).getFailure().getReason()).isEqualTo("MEMORY_FULL");
      assertThat(shard.run("ads", DECIDE).getRound().hasDecide()).isTrue();

      shard.memoryUsed = 1;
      assertThat(shard.run("ads", DECIDE).getRound().getFailure().getReason())
          .isEqualTo("MEMORY_FULL");
    }
  }

  /**
   * Returns once the shard is stuck in the commit of a decision, until the disk is counted down.
   */
  private CompletableFuture<Reply> stallOn(TestShard shard, String learner) {
    CountDownLatch reached = new CountDownLatch(1);
    store.beforeWrite =
        () -> {
          reached.countDown();
          awaitUninterruptibly(disk);
        };
    CompletableFuture<Reply> reply = shard.submit(learner, DECIDE);
    assertThat(awaitUninterruptibly(reached, Duration.ofSeconds(30))).isTrue();
    return reply;
  }
}
