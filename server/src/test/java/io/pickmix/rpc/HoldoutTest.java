package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.ITEMS;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Lift;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Reason;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoldoutTest {
  private static final String HOLDOUT =
      " holdout { baseline { picks { item: 'c' amount: 1 } } share: 0.25 }";

  @AutoClose private final TestServer server = TestServer.start();
  private final Calls learner = Calls.to(server, "ads");

  @ParameterizedTest
  @ValueSource(strings = {SPACE, SUBSET, SPACE + " goal: GOAL_MINIMIZE"})
  void aShareOfDecisionsPlaysTheBaselineAndTheIntervalHoldsTheTrueLift(String spec) {
    int sign = spec.contains("MINIMIZE") ? -1 : 1;
    List<Decision> played =
        learner.create(spec + HOLDOUT + " seed: 4").play(600, action -> sign * Calls.worth(action));
    Action baseline = learner.get().getSpec().getHoldout().getBaseline();
    List<Decision> heldOut = played.stream().filter(Decision::getHoldout).toList();
    double trueLift =
        played.stream()
            .filter(decision -> !decision.getHoldout())
            .mapToDouble(decision -> Calls.worth(decision.getAction()) - Calls.worth(baseline))
            .average()
            .orElseThrow();

    assertThat(heldOut)
        .hasSizeBetween(115, 185)
        .extracting(Decision::getAction)
        .containsOnly(baseline);
    assertThat(learner.export(0)).filteredOn(RoundRecord::getHoldout).hasSameSizeAs(heldOut);
    Lift lift = learner.get().getLift();
    assertThat(lift.getHoldoutRounds()).isEqualTo(heldOut.size());
    assertThat(trueLift).isBetween(lift.getLower(), lift.getUpper());
    assertThat(lift.getLower()).isPositive();
  }

  @Test
  void aDecisionThatRulesOutTheBaselineIsInNeitherArm() {
    learner.create(SPACE + HOLDOUT);
    for (int i = 0; i < 40; i++) {
      Decision decision =
          learner.decide(i % 2 == 0 ? "excluded_items: 'c'" : "budget { total: 0.5 }");
      assertThat(decision.getHoldout()).isFalse();
      learner.observe(decision, Calls::worth);
    }

    assertThat(learner.get().getLift().getLearnerRounds()).isZero();
  }

  @Test
  void aNewHoldoutStartsTheLiftAfreshAndAnEmptyOneEndsIt() {
    learner.create(SPACE + HOLDOUT).play(50, Calls::worth);
    Decision underTheOldOne = learner.decide();

    learner.update(HOLDOUT.replace("0.25", "0.5"));
    learner.observe(underTheOldOne, Calls::worth);

    Lift lift = learner.get().getLift();
    assertThat(lift.getLearnerRounds() + lift.getHoldoutRounds()).isZero();
    assertThat(learner.update("holdout {}").hasLift()).isFalse();
  }

  @Test
  void aPenaltyCountsAsTheFailureThatTheLearnerTookItFor() {
    Calls failing = Calls.to(server, "failing").create(SPACE + HOLDOUT + " seed: 4");
    learner.create(SPACE + HOLDOUT + " seed: 4");
    for (int round = 0; round < 200; round++) {
      for (Calls each : List.of(learner, failing)) {
        Decision decision = each.decide();
        String crash = each.equals(learner) ? "reward: -1e9" : "failed: true";
        each.observe(
            decision, round % 10 == 0 ? crash : "reward: " + (decision.getHoldout() ? 1 : 2));
      }
    }

    assertThat(learner.get().getLift()).isEqualTo(failing.get().getLift());
    assertThat(learner.get().getLift().getEstimate()).isBetween(0.6, 1.2);
  }

  @Test
  void theBudgetCannotBeCutBelowTheBaseline() {
    learner.create(SPACE + HOLDOUT);

    assertRefused(
            Reason.INFEASIBLE_BASELINE,
            () -> learner.update("space { " + ITEMS + " budget { total: 0.5 } }"))
        .startsWith("holdout.baseline: must be an action of the space");
  }
}
