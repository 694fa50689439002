package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.v1.Algorithm;
import io.pickmix.v1.Assumptions;
import io.pickmix.v1.Feedback;
import io.pickmix.v1.Item;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Range;
import io.pickmix.v1.Space;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PickmixClientTest extends ServedClient {
  private static final Space SPACE =
      new SpaceBuilder()
          .item("a", 0, 100, 5)
          .item("b", 0, 100, 5)
          .knob("k", 1, 2)
          .maxPicks(2)
          .budget(100)
          .build();
  private static final Assumptions UNIT_REWARDS =
      Assumptions.newBuilder()
          .setHorizon(1000)
          .setRewardRange(Range.newBuilder().setMax(1))
          .build();

  private LearnerHandle create(String name) {
    return client.create(name, new SpecBuilder(SPACE).seed(1).build());
  }

  @Test
  void aDecisionObeysItsOwnConditions() {
    Action action =
        create("conditions")
            .decide(DecideOptions.defaults().excluding("a").exactBudget(35))
            .action();

    assertThat(action.picks()).isEqualTo(Map.of("b", 35.0));
    assertThat(action.knob("k")).isBetween(1.0, 2.0);
  }

  @Test
  void aRequestIdRepeatsItsDecisionOnlyWhileThatIsPending() {
    LearnerHandle learner = create("repeats");
    DecideOptions monday = DecideOptions.defaults().requestId("monday");
    Decision first = learner.decide(monday);

    assertThat(learner.decide(monday).id()).isEqualTo(first.id());
    assertThat(first.cancel()).isEqualTo(Outcome.OUTCOME_CANCELLED);
    assertThat(learner.decide(monday).round()).isEqualTo(2);
  }

  @Test
  void aDecisionOutlivesTheRetirementOfItsItem() {
    LearnerHandle learner = create("updates");
    Decision decision = learner.decide(DecideOptions.defaults().excluding("b"));

    var updated = learner.updateSpace(space -> space.retire("a").item("c", 0, 50));

    assertThat(updated.getSpec().getSpace().getItemsList())
        .extracting(Item::getName)
        .containsExactly("b", "c");
    assertThat(decision.observe(Reward.of(3).withItems(Map.of("a", 2.0)).withBest(5)))
        .isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(learner.get().getStats().getRegret()).isEqualTo(2);
  }

  @Test
  void aHoldoutPlaysTheBaselineUntilItEnds() {
    LearnerHandle learner = create("holdout");
    Action baseline = new Action(Map.of("a", 50.0), Map.of("k", 1.5), Map.of());
    learner.startHoldout(baseline, 0.999);

    Decision decision = learner.decide();

    assertThat(decision.isHoldout()).isTrue();
    assertThat(decision.action()).isEqualTo(baseline);
    assertThat(learner.endHoldout().hasLift()).isFalse();
  }

  @Test
  void historyIsImportedOnce() {
    LearnerHandle learner = create("history");
    List<PastRound> past =
        List.of(new Action(Map.of("a", 500.0), Map.of("k", 1.0), Map.of()).earned(7));

    assertThat(learner.importHistory(past).getImported()).isOne();
    assertThat(learner.importHistory(past).getSkipped()).isOne();
  }

  @Test
  void publishedAlgorithmsTakeProbesAndUnseenRewards() {
    Space knobs =
        new SpaceBuilder()
            .knob("x", -1, 1)
            .knob("y", -1, 1)
            .ball(Map.of("x", 0.0, "y", 0.0), 1)
            .constraint(Map.of("x", 1.0), 0.5)
            .build();
    Space items = new SpaceBuilder().item("a").item("b").build();
    Assumptions halfSeen = UNIT_REWARDS.toBuilder().setObservationProbability(0.5).build();
    Decision probed =
        client
            .create(
                "probed",
                new SpecBuilder(knobs)
                    .algorithm(Algorithm.ALGORITHM_BANDIT_GRADIENT, UNIT_REWARDS)
                    .feedback(Feedback.FEEDBACK_TWO_POINT)
                    .build())
            .decide();
    Decision picked =
        client
            .create(
                "picked",
                new SpecBuilder(items).algorithm(Algorithm.ALGORITHM_EXP3S, halfSeen).build())
            .decide();

    assertThat(probed.probe()).isPresent();
    assertThat(probed.observe(Reward.of(0.5).withProbe(0.4))).isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(picked.probability()).hasValue(0.5);
    assertThat(picked.observe(Reward.unseen())).isEqualTo(Outcome.OUTCOME_LEARNED);
  }

  @Test
  void listingKeepsToItsPrefix() {
    create("list/b");
    create("list/a");
    create("listless");

    assertThat(client.list("list/"))
        .extracting(LearnerSummary::getName)
        .containsExactly("list/a", "list/b");
  }

  @Test
  void failuresHaveATypeAndTheServersReason() {
    LearnerHandle learner = create("errors");
    var other =
        new SpecBuilder(SPACE)
            .minimize()
            .rewardTimeout(Duration.ofHours(1))
            .defaultReward(0)
            .build();

    assertThatThrownBy(() -> client.create("errors", other))
        .isInstanceOfSatisfying(
            PickmixException.Conflict.class,
            e -> assertThat(e.reason()).isEqualTo("LEARNER_EXISTS"));
    assertThatThrownBy(() -> client.learner("nobody").get())
        .isInstanceOf(PickmixException.NotFound.class);
    assertThatThrownBy(() -> learner.decide().observe(Double.NaN))
        .isInstanceOf(PickmixException.InvalidRequest.class)
        .hasMessageContaining("reward");
  }

  @Test
  void aSessionOutlivesAFailedRequest() {
    create("session");
    try (RoundSession session = client.session()) {
      assertThatThrownBy(() -> session.decide("nobody"))
          .isInstanceOf(PickmixException.NotFound.class);
      assertThat(session.decide("session").round()).isOne();
    }
  }

  @Test
  void aPipelinedFailureThatNobodyAwaitedIsThrownAtClose() {
    Decision decision = create("unawaited").decide();
    RoundSession session = client.session();
    session.sendObserve(decision, Reward.of(Double.NaN));

    assertThatThrownBy(session::close).isInstanceOf(PickmixException.InvalidRequest.class);
  }

  @Test
  void anInterruptEndsACallAndIsKept() {
    Thread.currentThread().interrupt();

    assertThatThrownBy(client::list).isExactlyInstanceOf(PickmixException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "http://localhost:7650", "localhost:0", "localhost:99999", "localhost:1,"})
  void aMalformedAddressIsRefused(String address) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PickmixClient.builder(address))
        .withMessageContaining("HOST:PORT");
  }
}
