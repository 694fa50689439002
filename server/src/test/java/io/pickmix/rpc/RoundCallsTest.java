package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.rpc.Calls.assertRefused;
import static io.pickmix.v1.Outcome.OUTCOME_CANCELLED;
import static io.pickmix.v1.Outcome.OUTCOME_DUPLICATE;
import static io.pickmix.v1.Outcome.OUTCOME_EXPIRED;
import static io.pickmix.v1.Outcome.OUTCOME_LEARNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Stats;
import io.pickmix.wire.Reason;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundCallsTest {
  private final TestClock clock = new TestClock();
  @AutoClose private final TestServer server = TestServer.start(clock);
  private final Calls learner = Calls.to(server, "ads");

  @Test
  void rewardsMayComeInAnyOrderAndCountOnce() {
    Decision first = learner.create(SPACE).decide();
    Decision second = learner.decide();

    assertThat(learner.observe(second, "reward: -2 best_reward: 1")).isEqualTo(OUTCOME_LEARNED);
    assertThat(learner.observe(first, "reward: 0.5")).isEqualTo(OUTCOME_LEARNED);
    assertThat(learner.observe(second, "reward: 9 best_reward: 99")).isEqualTo(OUTCOME_DUPLICATE);

    Stats stats = learner.get().getStats();
    assertThat(stats.getObservations()).isEqualTo(2);
    assertThat(stats.getRewardSum()).isEqualTo(-1.5);
    assertThat(stats.getRegret()).isEqualTo(3);
  }

  @Test
  void whenMinimisingRegretIsStillTheShortfall() {
    learner.create(SPACE + " goal: GOAL_MINIMIZE");
    assertThat(learner.get().getStats().hasRegret()).isFalse();

    learner.observe(learner.decide(), "reward: 5 best_reward: 3");

    assertThat(learner.get().getStats().getRegret()).isEqualTo(2);
  }

  @Test
  void aPublishedLearnerMinimisesToo() {
    learner
        .create(EXP3S + " goal: GOAL_MINIMIZE seed: 1")
        .play(300, action -> action.getPicks(0).getItem().equals("a") ? 3 : -1);

    assertThat(learner.get().getBest().getPicks(0).getItem()).isEqualTo("b");
    assertThat(learner.get().getTuning().getClampedRewards()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "probe_reward: 1",
        "reward: 1",
        "reward: nan probe_reward: 1",
        "reward: 1 probe_reward: -inf",
        "reward: 1 probe_reward: 1 best_reward: inf"
      })
  void aMissingOrNonFiniteRewardLeavesTheDecisionPending(String report) {
    Decision decision = learner.create(SUBSET).decide();

    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.observe(decision, report))
        .contains("reward: ");
    assertThat(learner.observe(decision, Calls::worth)).isEqualTo(OUTCOME_LEARNED);
  }

  @Test
  void aRequestIdReturnsItsDecisionForAsLongAsThatIsPending() {
    Decision decision = learner.create(SPACE).decide("request_id: 'r'");
    assertThat(learner.decide("request_id: 'r'")).isEqualTo(decision);

    learner.observe(decision, "reward: 1");

    assertThat(learner.decide("request_id: 'r'").getRound()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {SPACE, SUBSET})
  void excludedItemsAreNeverPicked(String spec) {
    learner.create(spec);
    for (int i = 0; i < 30; i++) {
      assertThat(learner.decide("excluded_items: ['a', 'c']").getAction().getPicksList())
          .extracting(Pick::getItem)
          .containsExactly("b");
    }
    assertRefused(
        Reason.NO_FEASIBLE_ACTION, () -> learner.decide("excluded_items: ['a', 'b', 'c']"));
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.decide("excluded_items: ['a', 'z']"))
        .isEqualTo("excluded_items[1]: \"z\" is not an item of the space");
    assertThat(learner.get().getStats().getDecisions()).isEqualTo(30);
  }

  @Test
  void oneDecisionMayNameItsOwnBudget() {
    Decision decision = learner.create(SPACE).decide("budget { total: 1.9 spend_all: true }");

    assertThat(decision.getAction().getPicksList().stream().mapToDouble(Pick::getAmount).sum())
        .isCloseTo(1.9, within(1e-9));
    assertRefused(
        Reason.NO_FEASIBLE_ACTION, () -> learner.decide("budget { total: 9 spend_all: true }"));
  }

  @Test
  void whatAnAlgorithmCannotHonourIsRefusedNamingOneThatCan() {
    Decision decision = learner.create(SUBSET).decide();

    assertRefused(Reason.UNSUPPORTED_BY_ALGORITHM, () -> learner.decide("budget { total: 1 }"))
        .endsWith("ALGORITHM_ADAPTIVE can");
    assertRefused(
            Reason.UNSUPPORTED_BY_ALGORITHM,
            () -> learner.observe(decision, "reward: 1 item_rewards { key: 'a' value: 1 }"))
        .endsWith("ALGORITHM_ADAPTIVE can");
    assertRefused(
            Reason.UNSUPPORTED_BY_ALGORITHM, () -> learner.observe(decision, "reward_unseen: true"))
        .endsWith("ALGORITHM_EXP3S can");
  }

  @Test
  void exp3sTakesAReportThatNoRewardWasSeen() {
    Decision decision = learner.create(EXP3S).decide();

    assertThat(decision.getProbability()).isCloseTo(0.5, within(1e-12));
    assertThat(learner.observe(decision, "reward_unseen: true")).isEqualTo(OUTCOME_LEARNED);
    assertThat(learner.get().getStats().getRewardSum()).isZero();
    assertThat(learner.export(0)).isEmpty();
  }

  @Test
  void itemRewardsMustBeForPickedItems() {
    Decision decision = learner.create(SPACE).decide("excluded_items: ['b', 'c']");

    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.observe(decision, "reward: 1 item_rewards { key: 'b' value: 1 }"))
        .contains("\"b\" is not among the decision's picks");
    assertThat(learner.observe(decision, "reward: 1 item_rewards { key: 'a' value: 1 }"))
        .isEqualTo(OUTCOME_LEARNED);
  }

  @Test
  void anIdThatWasNeverIssuedIsNotFound() {
    Decision decision = learner.create(SPACE).decide();
    String id = decision.getId();

    for (String forged : new String[] {"x", id + "0", id.replaceFirst("-", "-1"), "-" + id}) {
      assertRefused(
          Reason.DECISION_NOT_FOUND,
          () -> learner.observe(decision.toBuilder().setId(forged).build(), "reward: 1"));
    }
  }

  @Test
  void aCancelledDecisionTeachesNothing() {
    Decision played = learner.create(SPACE).decide();
    Decision unplayed = learner.decide();
    learner.observe(played, "reward: 1");

    assertThat(learner.cancel(unplayed)).isEqualTo(OUTCOME_CANCELLED);
    assertThat(learner.cancel(unplayed)).isEqualTo(OUTCOME_CANCELLED);
    assertThat(learner.cancel(played)).isEqualTo(OUTCOME_DUPLICATE);
    assertThat(learner.observe(unplayed, "reward: 7")).isEqualTo(OUTCOME_EXPIRED);
    assertThat(learner.get().getStats())
        .returns(1L, Stats::getCancelled)
        .returns(0L, Stats::getPending)
        .returns(1.0, Stats::getRewardSum);
  }

  @Test
  void aRewardIsTakenUntilTheTimeoutAndIsExpiredFromThen() {
    Decision inTime = learner.create(SPACE + " reward_timeout { seconds: 60 }").decide();
    Decision late = learner.decide();

    clock.advance(Duration.ofMillis(59_999));
    assertThat(learner.observe(inTime, "reward: 1")).isEqualTo(OUTCOME_LEARNED);
    clock.advance(Duration.ofMillis(1));
    assertThat(learner.observe(late, "reward: 1")).isEqualTo(OUTCOME_EXPIRED);
    assertThat(learner.export(0)).hasSize(1);
  }

  @Test
  void theDefaultRewardIsLearnedWithNoCallToPromptIt() {
    learner.create(SUBSET + " reward_timeout { seconds: 60 } default_reward: 0.25").decide();

    clock.advance(Duration.ofMinutes(1));

    // Listing reads the store, and does not touch the learner.
    await().until(() -> listedStats().getExpired() == 1);
    assertThat(listedStats().getRewardSum()).isZero();
    assertThat(learner.export(0))
        .singleElement()
        .returns(0.25, RoundRecord::getReward)
        .returns(true, RoundRecord::getDefaulted);
  }

  @Test
  void withoutATimeoutOrADefaultARewardMayComeYearsLater() {
    Decision decision = learner.create(SPACE).decide();

    clock.advance(Duration.ofDays(1000));

    assertThat(learner.pending("").getDecisions(0).hasExpireTime()).isFalse();
    assertThat(learner.observe(decision, "reward: 1")).isEqualTo(OUTCOME_LEARNED);
  }

  @ParameterizedTest
  @ValueSource(strings = {SPACE, SUBSET})
  void anUpdateOfTheWaitHoldsForPendingDecisionsToo(String spec) {
    learner.create(spec + " reward_timeout { seconds: 60 }").decide();

    learner.update("reward_timeout {} default_reward: 0.5");
    clock.advance(Duration.ofDays(6));
    assertThat(learner.get().getStats().getPending()).isOne();
    clock.advance(Duration.ofDays(1));
    assertThat(learner.export(0)).singleElement().returns(0.5, RoundRecord::getReward);

    learner.decide();
    learner.update("reward_timeout { seconds: 5 } default_reward: nan");
    clock.advance(Duration.ofSeconds(5));
    assertThat(learner.get().getStats().getExpired()).isEqualTo(2);
    assertThat(learner.export(0)).hasSize(1);
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.update("default_reward: inf"))
        .startsWith("default_reward");
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.update("reward_timeout { seconds: -1 }"))
        .startsWith("reward_timeout");
  }

  @Test
  void theRegretSaysHowManyRoundsItCovers() {
    learner.create(SPACE);
    for (int round = 0; round < 20; round++) {
      learner.observe(learner.decide(), round % 10 == 0 ? "reward: 1 best_reward: 3" : "reward: 1");
    }

    assertThat(learner.get().getStats())
        .returns(4.0, Stats::getRegret)
        .returns(2L, Stats::getRegretRounds);
    assertThat(server.http("/metrics").body())
        .contains("pickmix_learner_regret_rounds_total{learner=\"ads\"} 2.0");
  }

  private Stats listedStats() {
    return server
        .stub()
        .listLearners(ListLearnersRequest.getDefaultInstance())
        .getLearners(0)
        .getStats();
  }
}
