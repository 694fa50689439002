package io.pickmix.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pickmix.faults.ServerProcess;
import io.pickmix.faults.TestPostgres;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The store on a primary with a real standby. */
class ReplicationTest {
  private static final String WAITING = "pg_stat_activity WHERE wait_event = 'SyncRep'";

  private final TestPostgres primary = TestPostgres.create();
  private final TestPostgres standby = primary.createStandby();
  private final PostgresStore store =
      PostgresStore.open(primary.urlWith(standby), TestPostgres.PASSWORD);

  @BeforeEach
  void replicateSynchronously() {
    primary.set("synchronous_standby_names", "*");
    await().until(() -> primary.count("pg_stat_replication WHERE sync_state = 'sync'") == 1);
    store.commit(List.of(Changes.creation("a")));
  }

  @AfterEach
  void stop() {
    store.close();
    standby.close();
    primary.close();
  }

  @Test
  void leavesAPrimaryThatIsDemotedUnderItsOpenConnections() {
    primary.set("default_transaction_read_only", "on");
    standby.promote();

    await()
        .ignoreException(StoreException.class)
        .untilAsserted(() -> assertThat(store.commit(List.of(Changes.append("a", 2)))).isEmpty());
    assertThat(standby.count("pickmix_log")).isOne();
  }

  @Test
  void commitsThatNoStandbyConfirmsFailAndLeaveNoBackendBehind() {
    standby.stop();

    for (int attempt = 0; attempt < 12; attempt++) {
      List<Change> change = List.of(Changes.creation("b" + attempt));
      assertThatThrownBy(
              () -> store.write(Duration.ofMillis(100), sql -> SqlCommit.apply(sql, change)))
          .isInstanceOf(StoreException.class);
    }

    await().until(() -> primary.count(WAITING) == 0);
    assertThat(primary.count("pickmix_learner_heads"))
        .as("those that reached the wait")
        .isGreaterThan(1);
  }

  @Test
  void aCommitThatARestartMadeVisibleIsReadOnlyOnceTheStandbyHasIt() {
    standby.stop();
    Future<?> commit = inBackground(() -> store.commit(List.of(Changes.append("a", 2))));
    await().until(() -> primary.count(WAITING) == 1);
    primary.crash();
    primary.start();
    assertThat(commit).failsWithin(ServerProcess.PATIENCE);
    assertThat(primary.count("pickmix_log")).isOne();

    try (Store restarted = PostgresStore.open(primary.url(), TestPostgres.PASSWORD)) {
      Future<String> load = inBackground(() -> untilAnswered(restarted));
      await().until(() -> primary.count(WAITING) == 1);
      assertThat(load).isNotDone();

      standby.startAsStandbyOf(primary);
      assertThat(load).succeedsWithin(ServerProcess.PATIENCE).isEqualTo("s1[e2]");
    }
  }

  private static String untilAnswered(Store store) {
    return await()
        .ignoreException(StoreException.class)
        .until(() -> Changes.contents(store, "a"), Objects::nonNull);
  }

  private static <T> Future<T> inBackground(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, runnable -> new Thread(runnable).start());
  }
}
