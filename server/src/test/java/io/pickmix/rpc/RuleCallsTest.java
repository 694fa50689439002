package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.ITEMS;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.amount;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.GuardrailInsight;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.PendingDecision;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import io.pickmix.wire.Reason;
import io.pickmix.wire.SpaceMessages;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Required items, groups, moves, guardrails and choices, from the wire and back. */
class RuleCallsTest {
  private static final String RULED =
      """
      items { name: 'a' amount { max: 1 } }
      items { name: 'b' amount { max: 1 } }
      items { name: 'c' amount { min: 0.2 max: 0.2 } required: true }
      groups { name: 'g' items: 'a' items: 'b' min_picks: 1 max_picks: 1 min_total: 0.3 max_total: 0.6 }
      knobs { name: 'rate' range { min: 0.001 max: 1 log: true } only_with: 'a' }
      knobs { name: 'solver' choices: 'x' choices: 'y' choices: 'z' }
      min_picks: 1 max_picks: 3
      """;
  private static final String MOVING =
      "seed: 1 space { %s max_picks: 3 } start { picks { item: 'c' amount: 1 } } max_move: 0.1"
          .formatted(ITEMS);
  private static final String GUARDED =
      SPACE + " seed: 1 guardrails { measure: 'a\"s' at_most: 0.4 }";
  private static final String SOLVERS = "space { knobs { name: 'solver' %s } }";

  private final TestClock clock = new TestClock();
  @AutoClose private final TestServer server = TestServer.start(clock);
  private final Calls learner = Calls.to(server, "ads");

  @Test
  void everyActionObeysTheRulesOfItsSpace() {
    learner.create("seed: 1 space { " + RULED + " }");

    for (Action action : learner.actions(60)) {
      assertThat(action.getPicksCount()).isEqualTo(2);
      assertThat(amount(action, "c")).isEqualTo(0.2);
      assertThat(amount(action, "a") + amount(action, "b")).isBetween(0.3, 0.6);
      assertThat(action.getKnobsMap()).containsOnlyKeys("rate");
      assertThat(action.getChoicesOrThrow("solver")).isIn("x", "y", "z");
    }
    assertRefused(Reason.NO_FEASIBLE_ACTION, () -> learner.decide("excluded_items: 'c'"))
        .contains("required");
  }

  @Test
  void aSpaceComesBackAsTheMessageThatMadeIt() {
    Space message = Calls.parse(Space.newBuilder(), RULED).build();

    assertThat(SpaceMessages.toMessage(SpaceMessages.toSpace(message))).isEqualTo(message);
  }

  @Test
  void aMoveTooSmallForAnItemToComeGoOrStepIsRefused() {
    String space =
        "space { items { name: 'tv' amount { min: 300 max: 900 %s } %s } items { name: 'web' amount { max: 900 } } max_picks: 2 %s }";
    String optional = space.formatted("", "", "");

    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.create(optional + "max_move: 200"))
        .startsWith("max_move: must be at least 300.0, or \"tv\"");
    learner.create(space.formatted("", "required: true", "") + "max_move: 200");
    learner.update(space.formatted("", "", "min_picks: 2"));
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.update(optional)).startsWith("max_move");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.update(space.formatted("step: 250", "", "min_picks: 2")))
        .contains("the step of \"tv\"");
    assertThat(learner.update(optional + "max_move: 300").getSpec().getMaxMove()).isEqualTo(300);
    assertThat(learner.update("max_move: 0").getSpec().getMaxMove()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      max_move: -1                                       | max_move: must be at least 0
      max_move: nan                                      | max_move: must be a finite
      start { picks { item: 'z' } }                      | start.picks[0].item
      guardrails { at_most: 1 }                          | guardrails[0].measure
      guardrails { measure: 'm' }                        | guardrails[0]: needs
      guardrails { measure: 'm' at_least: 2 at_most: 1 } | guardrails[0]: at_least (2.0)
      guardrails { measure: 'm' at_least: inf }          | guardrails[0].at_least
      guardrails { measure: 'm' at_most: 1 } guardrails { measure: 'm' at_least: 0 } | guardrails[1].measure
      space { groups { name: 'g' items: 'a' min_total: nan } } | space.groups[0].min_total
      space { knobs { name: 'k' range { max: 1 } choices: 'x' } } | space.knobs[0].range
      """)
  void aBadRuleIsRefusedNamingIt(String fields, String message) {
    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.create(SPACE + fields))
        .startsWith(message);
  }

  @Test
  void itMovesFromItsStartByNoMoreThanTheLimitInForce() {
    Action last = learner.create(MOVING).get().getSpec().getStart();
    for (double limit : new double[] {0.1, 0.02}) {
      assertThat(learner.update("max_move: " + limit).getSpec().getMaxMove()).isEqualTo(limit);
      for (Decision decision : learner.play(20, Calls::worth)) {
        assertThat(move(last, decision.getAction())).isLessThan(limit + 1e-6);
        assertThat(decision.getMaxMoveExceeded()).isFalse();
        last = decision.getAction();
      }
    }
    assertThat(learner.update("max_move: inf").getSpec().hasMaxMove()).isFalse();
    // It may have reached the best action by now, so the rewards turn against that.
    List<Decision> free = learner.play(20, action -> -Calls.worth(action));
    assertThat(IntStream.range(1, free.size()))
        .anyMatch(i -> move(free.get(i - 1).getAction(), free.get(i).getAction()) > 0.1);
  }

  @Test
  void aMoveThatAnExclusionForcesIsMadeAndFlaggedAndACancelledOneIsUndone() {
    Action start = learner.create(MOVING).get().getSpec().getStart();

    Decision forced = learner.decide("excluded_items: 'c' request_id: 'r'");
    assertThat(forced.getMaxMoveExceeded()).isTrue();
    assertThat(learner.decide("request_id: 'r'")).isEqualTo(forced);
    learner.cancel(forced);
    assertThat(move(start, learner.decide().getAction())).isLessThan(0.1 + 1e-6);
  }

  @Test
  void aHeldOutRoundIsAMoveLikeAnyOther() {
    learner.create(MOVING + " holdout { share: 0.3 baseline { picks { item: 'a' amount: 1 } } }");
    Action last = learner.get().getSpec().getStart();

    List<Decision> decisions = learner.play(30, Calls::worth);
    for (Decision decision : decisions) {
      boolean far = move(last, decision.getAction()) > 0.1 + 1e-6;
      assertThat(decision.getMaxMoveExceeded()).isEqualTo(far);
      assertThat(!far || decision.getHoldout()).isTrue();
      last = decision.getAction();
    }
    assertThat(decisions).anyMatch(Decision::getMaxMoveExceeded);
    assertThat(learner.get().getLift().getCautionsList())
        .singleElement()
        .asString()
        .contains("max_move");
  }

  @Test
  void anItemOfTheStartCanBeRetired() {
    learner.create(MOVING).update("space { items { name: 'a' amount { max: 1 } } }");

    assertThat(learner.decide().getMaxMoveExceeded()).isTrue();
  }

  @Test
  void aMissingOrUnknownMeasureLeavesTheDecisionPending() {
    Decision decision = learner.create(GUARDED).decide();

    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.observe(decision, "reward: 1"))
        .contains("measures[\"a\"s\"]", "required");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.observe(decision, "reward: 1 measures { key: 'b' }"))
        .isEqualTo("measures: \"b\" is not the measure of any guardrail");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.observe(decision, "reward: 1" + measure(Double.NaN)))
        .contains("NaN");
    assertThat(learner.observe(decision, "reward: 1" + measure(2)))
        .isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(learner.export(0).get(0).getMeasuresMap()).isEqualTo(Map.of("a\"s", 2.0));
  }

  @Test
  void aGuardrailHoldsItsMeasureAtTheLimitAndIsShownAgainstIt() {
    learner.create(GUARDED);
    for (int round = 0; round < 150; round++) {
      Decision decision = learner.decide();
      Action action = decision.getAction();
      learner.observe(decision, "reward: " + Calls.worth(action) + measure(amount(action, "a")));
    }

    GuardrailInsight insight = learner.get().getInsight().getGuardrails(0);
    assertThat(amount(learner.get().getBest(), "a")).isBetween(0.25, 0.45);
    assertThat(insight.getExpected().getValue()).isBetween(0.25, 0.45);
    assertThat(insight.getRecentMean()).isBetween(0.25, 0.45);
    String series = "pickmix_learner_guardrail_%s{learner=\"ads\",measure=\"a\\\"s\"} %s\n";
    assertThat(server.http("/metrics").body())
        .contains(
            series.formatted("recent_mean", insight.getRecentMean()),
            series.formatted("at_most", 0.4),
            series.formatted("attainable", 1.0))
        .doesNotContain("guardrail_at_least{");
  }

  @ParameterizedTest
  @CsvSource({"GOAL_MAXIMIZE, 0", "GOAL_MINIMIZE, 3"})
  void aSilentRoundMeasuresZeroForTheGaugesAndTheLearner(String goal, int defaultReward) {
    learner.create(silentAt(defaultReward) + " goal: " + goal);
    for (int round = 0; round < 80; round++) {
      Decision decision = learner.decide();
      if (round % 4 == 0) {
        learner.observe(decision, "reward: 1" + measure(1));
      }
      clock.advance(Duration.ofSeconds(1));
    }

    GuardrailInsight insight = learner.get().getInsight().getGuardrails(0);
    assertThat(insight.getRecentMean()).isCloseTo(0.25, within(1e-9));
    assertThat(insight.getExpected().getValue()).isCloseTo(0.25, within(0.15));
    assertThat(server.http("/metrics").body())
        .contains("pickmix_learner_guardrail_attainable{learner=\"ads\",measure=\"a\\\"s\"} 1.0");
  }

  @ParameterizedTest
  @CsvSource({"0, 0.25", "2, 1"})
  void anImportedRoundWithoutMeasuresIsSilentOnlyAtTheDefaultReward(int reward, double mean) {
    String round = " rounds { action { picks { item: 'a' } } reward: %s %s }";
    Random random = new Random(1);
    StringBuilder history = new StringBuilder();
    for (int measured = 0; measured < 20; measured++) {
      history.append(round.formatted(1, measure(1 + random.nextGaussian() / 20)));
      history.append(round.formatted(reward, "").repeat(3));
    }

    learner.create(silentAt(0)).teach(history.toString());

    assertThat(learner.get().getInsight().getGuardrails(0).getExpected().getValue())
        .isCloseTo(mean, within(0.15));
  }

  @Test
  void pendingChoicesKeepTheirNamesThroughAnUpdateEvenOneThatIsRemoved() {
    learner.create("seed: 1 " + SOLVERS.formatted("choices: ['x', 'y', 'z']"));
    List<Decision> pending = Stream.generate(learner::decide).limit(12).toList();
    assertThat(pending).map(RuleCallsTest::solver).contains("x", "y", "z");

    learner.update(SOLVERS.formatted("choices: ['z', 'new', 'y']"));
    learner.update(SOLVERS.formatted("choices: ['new', 'y', 'z']"));

    assertThat(learner.pending("").getDecisionsList())
        .map(PendingDecision::getDecision)
        .isEqualTo(pending);
    Map<String, Integer> rewards = Map.of("x", 1000, "y", 1, "z", 2);
    pending.forEach(
        decision -> learner.observe(decision, "reward: " + rewards.get(solver(decision))));
    assertThat(learner.export(0))
        .map(RoundRecord::getAction)
        .isEqualTo(pending.stream().map(Decision::getAction).toList());
    assertThat(learner.forecast("").getBestReward().getValue()).isLessThan(10);
  }

  @Test
  void aKnobCannotChangeItsKindAndAnActionNamesAKnownChoice() {
    Decision decision = learner.create(SOLVERS.formatted("choices: ['x', 'y']")).decide();

    assertRefused(
            Reason.INVALID_ARGUMENT, () -> learner.update(SOLVERS.formatted("range { max: 1 }")))
        .isEqualTo("space.knobs[0]: \"solver\" has choices, and cannot change to a range");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () ->
                learner.observe(
                    decision, "reward: 1 played { choices { key: 'solver' value: 'w' } }"))
        .isEqualTo("played.choices[\"solver\"]: must be one of \"x, y\", but is \"w\"");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.forecast("actions { knobs { key: 'solver' value: 0 } }"))
        .isEqualTo("actions[0].knobs: \"solver\" belongs under choices");
  }

  private static String silentAt(int defaultReward) {
    return """
        seed: 1 space { items { name: 'a' } items { name: 'b' } min_picks: 1 }
        guardrails { measure: 'a"s' at_most: 0.6 } default_reward: %d reward_timeout { seconds: 1 }
        """
        .formatted(defaultReward);
  }

  private static String solver(Decision decision) {
    return decision.getAction().getChoicesOrThrow("solver");
  }

  private static String measure(double value) {
    return " measures { key: 'a\"s' value: " + value + " }";
  }

  private static double move(Action from, Action to) {
    double rise = 0;
    double fall = 0;
    for (String item : List.of("a", "b", "c")) {
      rise += Math.max(0, amount(to, item) - amount(from, item));
      fall += Math.max(0, amount(from, item) - amount(to, item));
    }
    return Math.max(rise, fall);
  }
}
