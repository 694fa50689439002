package io.pickmix.shard;

import static io.pickmix.rpc.Calls.EXP3S;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pickmix.internal.v1.Reply;
import io.pickmix.store.SqliteStore;
import io.pickmix.store.StoreException;
import io.pickmix.store.StoredLearner;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardFaultsTest {
  private static final String DECIDE = "round { decide {} }";

  private FaultyStore store;
  private TestShard shard;

  @BeforeEach
  void start(@TempDir Path directory) {
    store = new FaultyStore(SqliteStore.open(directory, false));
    shard = new TestShard(store);
    shard.create("ads", EXP3S);
    shard.run("ads", DECIDE);
  }

  @AfterEach
  void stop() {
    shard.close();
    store.close();
  }

  @Test
  void aFailedCommitFailsItsCallsAndHealthAndTheLearnerGoesBack() {
    store.beforeWrite =
        () -> {
          throw new StoreException("the disk is full");
        };

    assertThat(reason(shard.run("ads", DECIDE))).isEqualTo("STORE_UNAVAILABLE");
    assertThat(reason(shard.create("new", EXP3S))).isEqualTo("STORE_UNAVAILABLE");
    assertThat(shard.host.health().isHealthy()).isFalse();
    assertThat(decisions(shard)).isEqualTo(1);
    assertThat(reason(shard.run("new", "get {}"))).isEqualTo("LEARNER_NOT_FOUND");

    store.beforeWrite = () -> {};
    assertThat(shard.run("ads", DECIDE).getRound().getDecide().getDecision().getRound())
        .isEqualTo(2);
    await()
        .until(
            () -> {
              shard.host.health().probe();
              return shard.host.health().isHealthy();
            });
  }

  @Test
  void damagedStateIsReportedForThatLearnerAloneAndNeverReset() {
    List<UnaryOperator<StoredLearner>> damages =
        List.of(
            stored -> new StoredLearner(stored.head(), flipped(stored.snapshot()), stored.log()),
            stored -> new StoredLearner(stored.head(), new byte[0], stored.log()),
            stored -> new StoredLearner(stored.head(), stored.snapshot(), List.of()),
            stored ->
                new StoredLearner(
                    stored.head(), stored.snapshot(), List.of(flipped(stored.log().get(0)))));
    for (UnaryOperator<StoredLearner> damage : damages) {
      shard.unload("ads");
      store.onLoad = damage;

      assertThat(reason(shard.run("ads", DECIDE))).isEqualTo("STATE_CORRUPT");
      assertThat(reason(shard.create("ads", EXP3S))).isEqualTo("STATE_CORRUPT");
      assertThat(shard.create("other", EXP3S).hasLearner()).isTrue();
    }
    assertThat(shard.host.health().isHealthy()).isTrue();

    store.onLoad = UnaryOperator.identity();
    assertThat(decisions(shard)).isEqualTo(1);
  }

  @Test
  void anErrorInATurnFailsThatLearnerAloneWhichCanStillBeDeleted() {
    shard.create("other", EXP3S);
    shard.unload("ads");
    store.onLoad =
        stored -> {
          throw new OutOfMemoryError("as the test asks");
        };
    assertThat(reason(shard.run("ads", DECIDE))).isEqualTo("MEMORY_FULL");
    store.onLoad =
        stored -> {
          throw new StackOverflowError("as the test asks");
        };
    assertThat(reason(shard.run("ads", DECIDE))).isEqualTo("INTERNAL");

    assertThat(shard.run("other", DECIDE).getRound().hasDecide()).isTrue();
    assertThat(shard.run("ads", "delete {}").hasFailure()).isFalse();
  }

  @Test
  void aChangeThatTheHeapCannotHoldFailsNoOtherInItsCommit() {
    shard.create("other", EXP3S);
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CompletableFuture<Void> held = new CompletableFuture<>();
    store.onChange =
        change -> {
          held.complete(null);
          gate.join();
          if (change.head().name().equals("ads")) {
            throw new OutOfMemoryError("as the test asks");
          }
        };
    var first = shard.submit("other", DECIDE);
    held.join();
    var large = shard.submit("ads", DECIDE);
    var small = shard.submit("other", DECIDE);
    gate.complete(null);

    assertThat(reason(large.join())).isEqualTo("MEMORY_FULL");
    assertThat(List.of(first.join(), small.join())).allMatch(reply -> reply.getRound().hasDecide());
    assertThat(decisions(shard)).isEqualTo(1);
    assertThat(shard.host.health().isHealthy()).isTrue();
  }

  @Test
  void damagedStateIsLoggedOnceAndNotAtEveryCall() {
    shard.unload("ads");
    store.onLoad = stored -> new StoredLearner(stored.head(), new byte[3], List.of());
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      for (int call = 0; call < 5; call++) {
        assertThat(reason(shard.run("ads", DECIDE))).isEqualTo("STATE_CORRUPT");
      }
    } finally {
      System.setErr(usual);
    }

    assertThat(log.toString(UTF_8)).containsOnlyOnce("will not decode");
  }

  @Test
  void aLearnerThatWillNotDecodeCanStillBeDeleted() {
    shard.unload("ads");
    store.onLoad = stored -> new StoredLearner(stored.head(), new byte[3], List.of());

    assertThat(shard.run("ads", "delete {}").hasFailure()).isFalse();
    assertThat(store.count()).isZero();
  }

  @Test
  void aWriterThatAnotherHasPassedAnswersNeitherWritesNorReadsFromMemory() {
    store.shared = true;
    try (TestShard rival = new TestShard(store)) {
      rival.run("ads", DECIDE);
      assertThat(reason(shard.run("ads", "get {}"))).isEqualTo("OWNER_UNAVAILABLE");

      shard.run("ads", DECIDE);
      assertThat(reason(rival.run("ads", DECIDE))).isEqualTo("OWNER_UNAVAILABLE");
      assertThat(decisions(rival)).isEqualTo(3);
    }
  }

  @Test
  void compactionBoundsTheLog() {
    for (int i = 0; i < 2500; i++) {
      String id = shard.run("ads", DECIDE).getRound().getDecide().getDecision().getId();
      shard.run("ads", "round { observe { decision_id: '" + id + "' reward: 1 } }");
    }

    StoredLearner stored = store.load("ads").orElseThrow();
    assertThat(stored.log()).hasSizeLessThan(200);
    assertThat(store.history("ads", stored.head().incarnation(), 0).orElseThrow().endPosition())
        .as("the first chunk, which is past the retention, is gone")
        .isGreaterThan(2300);
  }

  private static long decisions(TestShard shard) {
    return shard.run("ads", "get {}").getLearner().getStats().getDecisions();
  }

  private static String reason(Reply reply) {
    return reply.getFailure().getReason();
  }

  private static byte[] flipped(byte[] bytes) {
    byte[] copy = bytes.clone();
    copy[copy.length / 2] ^= 1;
    return copy;
  }
}
