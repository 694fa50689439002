package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real jar on a primary with a synchronous standby, which is promoted. */
class FailoverIT {
  private final TestPostgres primary = TestPostgres.create();
  private final TestPostgres standby = primary.createStandby();
  private ServerProcess server;

  @BeforeEach
  void start() throws IOException {
    primary.set("synchronous_commit", "local");
    primary.set("synchronous_standby_names", "*");
    server =
        new ServerProcess("failover", List.of(), List.of("--store=" + primary.urlWith(standby)));
    server.start();
    server.awaitHealth(200);
  }

  @AfterEach
  void stop() {
    server.close();
    standby.close();
    primary.close();
  }

  @Test
  void itFollowsThePrimaryThoughTheOldOneComesBackAsAStandby() throws Exception {
    try (Workload workload = new Workload(List.of(server.address()), 10, Duration.ofMillis(20))) {
      workload.awaitProgress();
      primary.crash();
      primary.startAsStandbyOf(standby);
      server.awaitHealth(503);
      standby.promote();

      server.awaitHealth(200);
      workload.awaitProgress();
      workload.finish();
      assertThat(LearnerModel.check(workload.audit(List.of(server.address())))).isEmpty();
    }
  }

  @Test
  void aRewardThatOnlyTheRestartedPrimaryHasIsNotAcknowledged() throws Exception {
    try (Caller caller = new Caller(List.of(server.address()), 0)) {
      Specs.create(caller, "ads", Specs.ALL.get(0));
      DecideRequest decide = DecideRequest.newBuilder().setLearner("ads").build();
      ObserveRequest reward =
          Specs.reward("ads", caller.call(stub -> stub.decide(decide)).value().getDecision(), 1);
      assertThat(primary.count("pickmix_learner_heads WHERE version = 2"))
          .as("created and decided")
          .isOne();

      standby.stop();
      assertUnavailable(caller, reward);
      primary.crash();
      primary.start();
      assertThat(primary.count("pickmix_learner_heads WHERE version = 3")).as("rewarded").isOne();
      // The server's own probe waits there once it has connected again.
      await().until(() -> primary.count("pg_stat_activity WHERE wait_event = 'SyncRep'") > 0);
      assertUnavailable(caller, reward);
      assertThat(primary.count("pg_stat_activity WHERE application_name = 'pickmix'"))
          .isBetween(1L, 10L);

      primary.crash();
      standby.startAsStandbyOf(primary);
      standby.promote();
      server.awaitHealth(200);
      assertThat(caller.call(stub -> stub.observe(reward)).value().getOutcome())
          .isEqualTo(Outcome.OUTCOME_LEARNED);
    }
  }

  private static void assertUnavailable(Caller caller, ObserveRequest reward) {
    assertThatThrownBy(() -> caller.once(stub -> stub.observe(reward)))
        .hasMessageStartingWith("UNAVAILABLE");
  }
}
