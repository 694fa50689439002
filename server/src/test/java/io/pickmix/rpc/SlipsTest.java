package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.amount;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Lift;
import io.pickmix.v1.ListPendingDecisionsResponse;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.PendingDecision;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Stats;
import io.pickmix.wire.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounds that did not go as decided, and reports that are lost, repeated or wrong. */
class SlipsTest {
  private static final String HOLDOUT =
      " holdout { share: 0.4 baseline { picks { item: 'c' amount: 1 } } }";
  private static final String WEEKLY = SPACE + " seed: 1 carry_over: true";

  private final TestClock clock = new TestClock();
  @AutoClose private final TestServer server = TestServer.start(clock);
  private final Calls learner = Calls.to(server, "ads");

  @Test
  void itLearnsFromWhatWasPlayedAndExportsBothActions() {
    learner.create(SPACE + " seed: 1");
    Random random = new Random(1);
    Decision decision = null;
    Action played = null;
    for (int round = 0; round < 60; round++) {
      decision = learner.decide("excluded_items: 'a'");
      String pick =
          "picks { item: '%s' amount: %s }".formatted("abc".charAt(round % 3), random.nextDouble());
      played = Calls.parse(Action.newBuilder(), pick).build();
      learner.observe(decision, "reward: %s played { %s }".formatted(Calls.worth(played), pick));
    }

    assertThat(amount(learner.get().getBest(), "a")).isGreaterThan(0.7);
    assertThat(learner.export(1).get(0).getAction()).isEqualTo(decision.getAction());
    assertThat(learner.export(1).get(0).getPlayed()).isEqualTo(played);
  }

  @Test
  void itemRewardsAreAboutWhatWasPlayedWhichMayBreakTheLimitsOrBeRetired() {
    Decision decision = learner.create(SPACE).decide("excluded_items: 'a'");
    learner.update("space { items { name: 'b' amount { min: 0.5 max: 1 } } }");

    learner.observe(
        decision,
        """
        reward: 3 played { picks { item: 'b' amount: 0 } picks { item: 'a' amount: 7 } }
        item_rewards { key: 'a' value: 2 } item_rewards { key: 'b' value: 0 }
        """);

    RoundRecord round = learner.export(0).get(0);
    assertThat(round.getPlayed().getPicksList()).map(Pick::getItem).containsExactly("a");
    assertThat(round.getItemRewardsMap()).isEqualTo(Map.of("a", 2.0));
  }

  @Test
  void aFailureIsCountedAndAvoidedAndIsNoReward() {
    learner.create(SPACE + " seed: 1");
    int failures = 0;
    for (int round = 0; round < 80; round++) {
      Decision decision = learner.decide();
      boolean fails =
          decision.getAction().getPicksList().stream().anyMatch(pick -> pick.getItem().equals("a"));
      learner.observe(decision, fails ? "failed: true" : "reward: 2");
      failures += fails ? 1 : 0;
    }

    Stats stats = learner.get().getStats();
    assertThat(failures).isBetween(1, 20);
    assertThat(stats.getFailed()).isEqualTo(failures);
    assertThat(stats.getObservations()).isEqualTo(80);
    assertThat(stats.getRewardSum()).isEqualTo(2.0 * (80 - failures));
    assertThat(learner.export(0)).filteredOn(RoundRecord::getFailed).hasSize(failures);
    assertThat(server.http("/metrics").body())
        .contains("pickmix_learner_failed_total{learner=\"ads\"} " + failures + ".0");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.observe(learner.decide(), "failed: true reward: 0"))
        .isEqualTo("reward: must be unset with failed, but is 0.0");
  }

  @Test
  void theLiftCountsFailuresAndCountsOverridesAsDecidedAndSaysSo() {
    learner.create(SPACE + " seed: 1" + HOLDOUT);
    long heldOut = 0;
    for (int round = 0; round < 10; round++) {
      Decision decision = learner.decide();
      learner.observe(decision, round < 3 ? "failed: true" : "reward: 1 played {}");
      heldOut += decision.getHoldout() ? 1 : 0;
    }

    Lift lift = learner.get().getLift();
    assertThat(lift.getHoldoutRounds()).isEqualTo(heldOut).isPositive();
    assertThat(lift.getLearnerRounds()).isEqualTo(10 - heldOut);
    assertThat(String.join(" ", lift.getCautionsList()))
        .contains("Failed rounds", "not played as decided (7)");
  }

  @Test
  void pendingDecisionsAreListedInPagesThatSurviveTheEndOfTheirLast() {
    learner.create(EXP3S + " reward_timeout { seconds: 60 }");
    List<Decision> decisions =
        IntStream.range(0, 5).mapToObj(i -> learner.decide("request_id: 'r" + i + "'")).toList();
    learner.cancel(decisions.get(1));

    ListPendingDecisionsResponse first = learner.pending("page_size: 2");
    learner.observe(decisions.get(2), "reward: 1");
    ListPendingDecisionsResponse second =
        learner.pending("page_size: 2 page_token: '" + first.getNextPageToken() + "'");

    assertThat(first.getDecisionsList())
        .map(PendingDecision::getDecision)
        .containsExactly(decisions.get(0), decisions.get(2));
    assertThat(second.getDecisionsList())
        .map(PendingDecision::getRequestId)
        .containsExactly("r3", "r4");
    assertThat(second.getNextPageToken()).isEmpty();
    assertThat(first.getDecisions(0).getExpireTime().getSeconds())
        .isEqualTo(clock.instant().getEpochSecond() + 60);
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.pending("page_token: 'x'"));
    clock.advance(Duration.ofMinutes(1));
    assertThat(learner.pending("").getDecisionsList()).isEmpty();
  }

  @Test
  void aRepeatSaysWhetherItDiffersFromTheFirstReport() {
    Decision rewarded = learner.create(SPACE).decide();
    Decision failed = learner.decide();
    learner.observe(rewarded, "reward: 5");
    learner.observe(failed, "failed: true");

    assertThat(learner.report(rewarded, "reward: 5")).isEqualTo(duplicate(""));
    assertThat(learner.report(failed, "failed: true")).isEqualTo(duplicate(""));
    assertThat(learner.report(rewarded, "reward: 50"))
        .isEqualTo(duplicate("differs: true first_reward: 5"));
    assertThat(learner.report(rewarded, "failed: true"))
        .isEqualTo(duplicate("differs: true first_reward: 5"));
    assertThat(learner.report(failed, "reward: 0")).isEqualTo(duplicate("differs: true"));
    assertThat(learner.get().getStats().getRewardSum()).isEqualTo(5);
  }

  @Test
  void anIdThatWasMadeUpFromARealOneIsNotFound() {
    List<Decision> played = learner.create(EXP3S).play(2, action -> 1);
    String id = played.get(0).getId();

    for (int at = 0; at < id.length(); at++) {
      String other =
          id.substring(0, at) + (id.charAt(at) == '1' ? '2' : '1') + id.substring(at + 1);
      Decision madeUp = Decision.newBuilder().setId(other).build();
      assertRefused(Reason.DECISION_NOT_FOUND, () -> learner.observe(madeUp, "reward: 1"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"GOAL_MAXIMIZE", "GOAL_MINIMIZE"})
  void aCorrectedRewardCountsAsIfItHadBeenRight(String goal) {
    Calls careful = Calls.to(server, "careful");
    List<Decision> slips = new ArrayList<>();
    for (Calls each : List.of(learner, careful)) {
      each.create(WEEKLY + " goal: " + goal).play(20, Calls::worth);
      slips.add(each.decide());
    }
    double right = Calls.worth(slips.get(0).getAction());
    careful.observe(slips.get(1), "best_reward: 2 reward: " + right);
    learner.observe(slips.get(0), "best_reward: 2 reward: " + 10 * right);

    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(learner.observe(slips.get(0), "correct: true reward: " + right))
          .isEqualTo(Outcome.OUTCOME_CORRECTED);
    }

    Stats expected = careful.get().getStats();
    assertThat(learner.get().getStats().getRewardSum())
        .isCloseTo(expected.getRewardSum(), within(1e-9));
    assertThat(learner.get().getStats().getRegret()).isCloseTo(expected.getRegret(), within(1e-9));
    assertThat(learner.export(1).get(0).getReward()).isEqualTo(right);
    assertThat(learner.report(slips.get(0), "reward: " + right)).isEqualTo(duplicate(""));
    String plan = "actions { " + slips.get(0).getAction() + " }";
    assertThat(learner.forecast(plan).getActions(0).getReward().getValue())
        .isCloseTo(careful.forecast(plan).getActions(0).getReward().getValue(), within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"GOAL_MAXIMIZE, true", "GOAL_MAXIMIZE, false", "GOAL_MINIMIZE, true"})
  void aCorrectedLiftIsAsIfTheRewardHadBeenRight(String goal, boolean heldOut) {
    Calls careful = Calls.to(server, "careful");
    String spec = SPACE + " seed: 1 goal: " + goal + HOLDOUT;
    learner.create(spec);
    careful.create(spec);
    Random random = new Random(1);
    List<Decision> slips = new ArrayList<>();
    for (int round = 0; round < 80; round++) {
      Decision decision = learner.decide();
      double right = (decision.getHoldout() ? 1 : 2) + random.nextDouble();
      if (round >= 50 && slips.isEmpty() && decision.getHoldout() == heldOut) {
        slips.add(decision);
        learner.observe(decision, "reward: 6");
        careful.observe(careful.decide(), "reward: 2");
      } else {
        learner.observe(decision, "reward: " + right);
        careful.observe(careful.decide(), "reward: " + right);
      }
    }
    Lift expected = careful.get().getLift();
    assertThat(expected.hasLower()).isTrue();
    assertThat(learner.get().getLift().getEstimate()).isNotEqualTo(expected.getEstimate());

    assertThat(learner.observe(slips.get(0), "correct: true reward: 2"))
        .isEqualTo(Outcome.OUTCOME_CORRECTED);

    assertThat(learner.get().getLift()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {SPACE, WEEKLY})
  void onlyTheRewardOfARecentRoundCanBeCorrected(String spec) {
    Decision cancelled = learner.create(spec).decide();
    learner.cancel(cancelled);
    List<Decision> weeks = learner.play(65, Calls::worth);
    String correction = "correct: true reward: 9";

    assertRefused(Reason.NOT_CORRECTABLE, () -> learner.observe(cancelled, correction));
    assertRefused(Reason.NOT_CORRECTABLE, () -> learner.observe(weeks.get(0), correction));
    assertRefused(
            Reason.INVALID_ARGUMENT, () -> learner.observe(weeks.get(1), correction + " played {}"))
        .startsWith("played");
    assertThat(learner.observe(weeks.get(1), correction)).isEqualTo(Outcome.OUTCOME_CORRECTED);
    assertThat(learner.observe(learner.decide(), correction)).isEqualTo(Outcome.OUTCOME_LEARNED);
  }

  private static ObserveResponse duplicate(String fields) {
    return Calls.parse(ObserveResponse.newBuilder(), fields)
        .setOutcome(Outcome.OUTCOME_DUPLICATE)
        .build();
  }
}
