package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.v1.ExportRoundsRequest;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.Group;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.Test;

/** Contexts, rules, choices, failures, corrections and forecasts, against a real server. */
class ClientFeaturesTest extends ServedClient {
  private static final Space SPACE =
      new SpaceBuilder().item("a", 0, 100).item("b", 0, 100).maxPicks(2).budget(100).build();
  private static final Action TODAY = Action.of(Map.of("a", 50.0, "b", 50.0));

  private static SpecBuilder spec() {
    return new SpecBuilder(SPACE).seed(1);
  }

  @Test
  void aDecisionObeysTheRulesOfItsSpace() {
    Space space =
        new SpaceBuilder()
            .item("rent", 20, 20)
            .item("a", 0, 100)
            .item("b", 0, 100)
            .maxPicks(3)
            .required("rent")
            .group(
                Group.newBuilder()
                    .setName("ads")
                    .addItems("a")
                    .addItems("b")
                    .setMaxPicks(1)
                    .setMinTotal(30)
                    .build())
            .knob("rate", 1e-4, 1)
            .logScale("rate")
            .choices("tone", "plain", "playful")
            .onlyWith("tone", "a")
            .build();
    LearnerHandle learner = client.create("rules", new SpecBuilder(space).seed(1).build());

    Action action = learner.decide().action();

    assertThat(learner.get().getSpec().getSpace()).isEqualTo(space);
    assertThat(action.picks()).hasSize(2).containsEntry("rent", 20.0);
    assertThat(action.amount("a") + action.amount("b")).isGreaterThanOrEqualTo(30);
    assertThat(action.choice("tone")).isIn("plain", "playful");
  }

  @Test
  void movesAreSmallUnlessARuleForcesMore() {
    LearnerHandle learner = client.create("moves", spec().start(TODAY).maxMove(5).build());

    Decision first = learner.decide();

    assertThat(first.action().amount("a")).isCloseTo(50, within(5.001));
    assertThat(first.exceedsMaxMove()).isFalse();
    assertThat(learner.decide(DecideOptions.defaults().excluding("a")).exceedsMaxMove()).isTrue();
    assertThat(learner.updateMaxMove(9).getSpec().getMaxMove()).isEqualTo(9);
  }

  @Test
  void anExportHoldsAllThatWasToldAndTeachesAnotherOnce() {
    var spec = spec().guardrailAtMost("complaints", 3).guardrailAtLeast("complaints", 0).build();
    LearnerHandle learner = client.create("exporter", spec);
    LearnerHandle heir = client.create("heir", spec);
    Map<String, Object> context = Map.of("hour", 9, "device", "phone");
    learner
        .decide(DecideOptions.defaults().context(context))
        .observe(
            Reward.of(7)
                .withPlayed(TODAY)
                .withItems(Map.of("a", 4.0))
                .withMeasures(Map.of("complaints", 1.0)));
    learner.decide().observe(Reward.failed());

    List<RoundRecord> rounds = new ArrayList<>();
    learner.export(rounds::add);

    assertThat(rounds.get(0).getContextMap()).isEqualTo(ContextFeatures.of(context));
    assertThat(Action.fromProto(rounds.get(0).getPlayed())).isEqualTo(TODAY);
    assertThat(rounds.get(0).getMeasuresMap()).containsEntry("complaints", 1.0);
    assertThat(rounds.get(1).getFailed()).isTrue();
    assertThat(learner.importExported(rounds).getSkipped()).isEqualTo(2);
    assertThat(heir.importExported(rounds).getImported()).isEqualTo(2);
    List<RoundRecord> inherited = new ArrayList<>();
    heir.export(ExportRoundsRequest.newBuilder().setIncludeImported(true).build(), inherited::add);
    assertThat(inherited).isEqualTo(rounds.stream().map(ClientFeaturesTest::asImported).toList());
  }

  private static RoundRecord asImported(RoundRecord round) {
    return round.toBuilder()
        .setImported(true)
        .clearRound()
        .clearProbability()
        .clearEstimatedRegret()
        .build();
  }

  @Test
  void aDecisionStaysPendingUntilItsMeasuresCome() {
    LearnerHandle learner = client.create("pending", spec().guardrailAtMost("cost", 3).build());
    Decision decision = learner.decide();

    assertThatThrownBy(() -> decision.observe(1))
        .isInstanceOf(PickmixException.InvalidRequest.class)
        .hasMessageContaining("cost");
    assertThat(learner.pending())
        .extracting(pending -> pending.getDecision().getId())
        .containsExactly(decision.id());
    decision.observe(Reward.of(1).withMeasures(Map.of("cost", 2.0)));
    assertThat(learner.pending()).isEmpty();
  }

  @Test
  void aRepeatThatDiffersSaysSoAndCanBeMadeACorrection() {
    LearnerHandle learner = client.create("slips", spec().carryOver().build());
    Decision decision = learner.decide();
    decision.observe(700);

    ObserveResponse repeat = learner.report(decision.id(), Reward.of(70));

    assertThat(repeat.getDiffers()).isTrue();
    assertThat(repeat.getFirstReward()).isEqualTo(700);
    assertThat(warningsOf(() -> decision.observe(700))).isEmpty();
    assertThat(warningsOf(() -> decision.observe(70))).singleElement().asString().contains("700.0");
    try (RoundSession session = client.session()) {
      assertThat(warningsOf(() -> session.observeThenDecide(decision, 70))).hasSize(1);
    }
    assertThat(decision.observe(Reward.of(70).asCorrection())).isEqualTo(Outcome.OUTCOME_CORRECTED);
    assertThat(learner.get().getStats().getRewardSum()).isEqualTo(70);
  }

  @Test
  void aDiscardedRewardIsLogged() {
    Decision decision = client.create("late", spec().build()).decide();
    decision.cancel();

    assertThat(warningsOf(() -> decision.observe(1)))
        .singleElement()
        .asString()
        .contains("discarded");
  }

  @Test
  void newNumbersThatALearnerCannotTakeAreLogged() {
    LearnerHandle learner = client.create("restated", spec().build());
    PastRound.Builder round = learner.best().earned(1).toBuilder().setKey("first");
    round.setProbe(round.getAction());
    learner.importHistory(List.of(round.setProbeReward(1).build()));

    assertThat(warningsOf(() -> learner.importHistory(List.of(round.setProbeReward(2).build()))))
        .singleElement()
        .asString()
        .contains("can no longer take");
  }

  private static List<String> warningsOf(Runnable call) {
    List<String> warnings = new ArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            warnings.add(new SimpleFormatter().formatMessage(entry));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger log = Logger.getLogger(PickmixClient.class.getName());
    log.addHandler(handler);
    try {
      call.run();
    } finally {
      log.removeHandler(handler);
    }
    return warnings;
  }

  @Test
  void aForecastComparesPlansUnderItsOwnBudget() {
    LearnerHandle learner = client.create("forecast", spec().build());
    for (int round = 0; round < 60; round++) {
      Decision decision = learner.decide();
      decision.observe(3 * decision.action().amount("a") + decision.action().amount("b"));
    }
    Action poor = Action.of(Map.of("b", 10.0));

    ForecastResponse forecast = learner.forecast(DecideOptions.defaults().exactBudget(40), poor);

    Action best = Action.fromProto(forecast.getBest());
    assertThat(best.amount("a") + best.amount("b")).isCloseTo(40, within(1e-6));
    assertThat(forecast.getActions(0).getShortfall().getValue()).isPositive();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> learner.forecast(DecideOptions.defaults().excluding("a")));
  }
}
