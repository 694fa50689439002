package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Outcome;
import io.pickmix.wire.Reason;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String KNOB = "knobs { name: 'k' range { max: 1 } } ";

  @AutoClose
  private final TestServer server =
      TestServer.start(
          "--max-items=2",
          "--max-knobs=1",
          "--max-choices=2",
          "--max-import-rounds=1",
          "--max-constraints=1",
          "--max-name-length=8",
          "--max-learners=2",
          "--max-pending=2",
          "--max-import-rounds=1",
          "--max-message-bytes=1000");

  private final Calls learner = Calls.to(server, "ads");

  @Test
  void inputPastALimitIsRefusedNamingIt() {
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.create(SPACE))
        .isEqualTo("space.items: 3 items is past the limit of 2 (--max-items)");
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.create("space { " + KNOB + KNOB + "}"))
        .contains("--max-knobs");
    assertRefused(
            Reason.INPUT_TOO_LARGE, () -> learner.create("space { constraints {} constraints {} }"))
        .contains("--max-constraints");
    assertRefused(
            Reason.INPUT_TOO_LARGE, () -> learner.create("space { items { name: '123456789' } }"))
        .contains("space.items[0].name", "--max-name-length");
    assertRefused(Reason.INPUT_TOO_LARGE, Calls.to(server, "123456789")::get);

    learner.create(EXP3S);
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.update(SPACE));
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.decide("request_id: '123456789'"));
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.teach("rounds {} rounds {}"))
        .contains("--max-import-rounds");
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.teach("rounds { key: '123456789' }"))
        .startsWith("rounds[0].key");
    assertRefused(
            Reason.INPUT_TOO_LARGE,
            () -> learner.update("space { knobs { choices: ['x', 'y', 'z'] } }"))
        .contains("--max-choices");
    assertRefused(Reason.INPUT_TOO_LARGE, () -> learner.create(EXP3S + "guardrails {}".repeat(17)))
        .isEqualTo("guardrails: 17 are past the limit of 16");
    assertThatThrownBy(() -> learner.decide("request_id: '" + "x".repeat(2000) + "'"))
        .hasMessageContainingAll("RESOURCE_EXHAUSTED", "1000");
  }

  @Test
  void aRequestThatIsTooLargeOnlyOnceDecompressedIsRefusedByEveryService() {
    Calls zipped = new Calls(server.stub().withCompression("gzip"), "ads").create(EXP3S);
    String large = "x".repeat(50_000);
    var health = HealthGrpc.newBlockingStub(server.channel()).withCompression("gzip");

    assertRefused(Reason.MESSAGE_TOO_LARGE, () -> zipped.decide("request_id: '" + large + "'"))
        .contains("--max-message-bytes");
    assertRefused(
        Reason.MESSAGE_TOO_LARGE,
        () -> health.check(HealthCheckRequest.newBuilder().setService(large).build()));
    assertThat(zipped.decide().getRound()).isOne();
  }

  @Test
  void deletingALearnerMakesRoomForAnother() {
    learner.create(EXP3S);
    Calls.to(server, "second").create(EXP3S);
    Calls third = Calls.to(server, "third");

    assertRefused(Reason.TOO_MANY_LEARNERS, () -> third.create(EXP3S)).contains("--max-learners");
    learner.create(EXP3S).delete();
    assertThat(third.create(EXP3S).get().getName()).isEqualTo("third");
  }

  @Test
  void withoutATimeoutTheOldestDecisionGivesWayToANewOne() {
    Decision oldest = learner.create(EXP3S).decide();
    Decision second = learner.decide();

    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.decide("excluded_items: 'z'"));
    assertThat(learner.get().getStats().getExpired()).isZero();
    learner.decide();

    assertThat(learner.observe(oldest, "reward: 1")).isEqualTo(Outcome.OUTCOME_EXPIRED);
    assertThat(learner.observe(second, "reward: 1")).isEqualTo(Outcome.OUTCOME_LEARNED);
  }

  @Test
  void aRewardMakesRoomForAnotherDecision() {
    Decision first =
        learner.create(EXP3S + "reward_timeout { seconds: 3600 }").decide("request_id: 'r'");
    learner.decide();

    assertRefused(Reason.TOO_MANY_PENDING, learner::decide).contains("--max-pending");
    assertThat(learner.decide("request_id: 'r'")).isEqualTo(first);
    learner.observe(first, "reward: 1");
    assertThat(learner.decide().getRound()).isEqualTo(3);
  }
}
