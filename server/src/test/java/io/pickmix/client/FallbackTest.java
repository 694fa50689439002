package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Holdout;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FallbackTest {
  private static final LearnerSpec SPEC =
      new SpecBuilder(new SpaceBuilder().item("a", 0, 1).item("b", 0, 1).build())
          .holdout(Holdout.newBuilder().setShare(1).build())
          .defaultReward(0)
          .build();
  private static final Action OWN = Action.of(Map.of("b", 0.25));
  private static final DecideOptions OPTIONS = DecideOptions.defaults().baseline(OWN).unit("ann");
  private static final Duration AMPLE = Duration.ofMinutes(2);
  private static final Duration SHORT = Duration.ofMillis(500);

  private TestServer server;
  private FaultyProxy proxy;
  private PickmixClient client;
  private LearnerHandle learner;

  @BeforeEach
  void start() throws IOException {
    server = TestServer.start();
    proxy = new FaultyProxy(server.address());
    client = PickmixClient.connect(proxy.address());
    client.awaitConnection();
    learner = client.create("l", SPEC);
  }

  @AfterEach
  void stop() {
    client.close();
    proxy.close();
    server.close();
  }

  @Test
  void aDecisionThatComesInTimeIsTheServers() {
    Decision decision = learner.decideWithin(AMPLE, OPTIONS);

    assertThat(decision).returns(false, Decision::isFallback).returns(OWN, Decision::action);
    assertThat(decision.observe(1)).isEqualTo(Outcome.OUTCOME_LEARNED);
  }

  @Test
  void withTheServerDownTheBaselineIsPlayedAndReportingItIsHarmless() {
    proxy.close();

    Decision decision = learner.decideWithin(Duration.ofMillis(50), OPTIONS);

    assertThat(decision).returns(true, Decision::isFallback).returns(OWN, Decision::action);
    assertThat(learner.observe(decision.id(), 1)).isEqualTo(Outcome.OUTCOME_CANCELLED);
    assertThat(decision.cancel()).isEqualTo(Outcome.OUTCOME_CANCELLED);
  }

  @Test
  void decisionsThatTheirCallersNeverSawAreCancelledUnlessTheyCanBeAskedForAgain() {
    proxy.loseRepliesWhen(() -> true);
    LearnerHandle hurried = learner.withDeadline(SHORT);
    assertThatThrownBy(() -> hurried.decide(OPTIONS.requestId("kept")))
        .isInstanceOf(PickmixException.Unavailable.class);
    assertThatThrownBy(() -> hurried.decide(OPTIONS))
        .isInstanceOf(PickmixException.Unavailable.class);
    Decision late = learner.decideWithin(SHORT, OPTIONS);
    proxy.loseRepliesWhen(() -> false);

    await().until(() -> learner.pending().stream().allMatch(d -> d.getRequestId().equals("kept")));
    assertThat(learner.pending()).hasSize(1);
    assertThat(learner.get().getStats().getCancelled()).isEqualTo(2);
    try (RoundSession session = client.session()) {
      assertThat(session.observe(late, 1)).isEqualTo(Outcome.OUTCOME_CANCELLED);
      assertThat(session.observeThenDecide(late, Reward.of(1), OPTIONS).round()).isEqualTo(4);
    }
  }

  @Test
  void aRefusalFallsBackButThereMustBeABaseline() {
    assertThat(client.learner("missing").decideWithin(AMPLE, OPTIONS).isFallback()).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> learner.decideWithin(AMPLE, DecideOptions.defaults()));
  }

  @Test
  void aProgramOpensItsLearnerWithTheFirstSpecOrTheLatest() {
    LearnerSpec latest = learner.updateSpace(space -> space.item("c", 0, 1)).getSpec();

    assertThat(client.create("l", SPEC).get().getSpec()).isEqualTo(latest);
    assertThat(client.create("l", latest).get().getSpec()).isEqualTo(latest);
    assertThatThrownBy(() -> client.create("l", latest.toBuilder().setSeed(1).build()))
        .isInstanceOf(PickmixException.Conflict.class);
  }
}
