package io.pickmix.rpc;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.collect.ObjectArrays;
import com.google.protobuf.DoubleValue;
import com.google.protobuf.StringValue;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Estimate;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Lift;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Pick;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Default learners that earlier releases stored open with their ledgers whole and their beliefs
 * intact. Each has a log of a dozen rounds, which a later release may learn from differently, so
 * beliefs may move a little. If this fails, mend the migration; keep the fixture.
 */
class GrownLearnersTest {
  private static final String NAMES = "io.pickmix.rpc.GrownFixture#NAMES";

  private record Answers(List<Decision> pending, Learner learner, String rounds) {}

  private record Earnings(double random, double release) {}

  @TempDir private Path directory;

  @ParameterizedTest
  @FieldSource(NAMES)
  void itsLedgerIsWholeAndItPlaysOnWell(String name) throws IOException {
    Answers was = firstAnswers(name);
    ToDoubleFunction<Action> world = action -> GrownFixture.worth(name, action);
    try (TestServer server = start(1, new TestClock())) {
      Calls learner = Calls.to(server, name);

      checkLedger(learner, was, pending -> learner.observe(pending, world));
      double earned =
          learner.play(20, world).stream()
              .collect(Collectors.averagingDouble(next -> world.applyAsDouble(next.getAction())));
      assertThat(earned).isGreaterThan(0.8 * world.applyAsDouble(was.learner().getBest()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void withNoRetainedRoundsItGoesOnEarningWhatItEarned(GrownWorld world) throws IOException {
    int place = List.of(GrownWorld.values()).indexOf(world);
    TestClock clock = GrownWorldsFixture.clockAtEnd();
    try (TestServer server = start(2, clock, GrownWorldsFixture.NO_ROUNDS)) {
      Calls learner = Calls.to(server, world.learnerName());

      checkLedger(learner, answers(2, place), pending -> world.observe(learner, pending));
      double earned = world.earned(world.play(learner, clock, world.trial));
      Earnings was = earnings(place);
      assertThat((earned - was.random()) / (was.release() - was.random())).isGreaterThan(0.9);
    }
  }

  private static void checkLedger(Calls learner, Answers was, Function<Decision, Outcome> report) {
    Learner now = learner.get();
    assertThat(now.getSpec()).isEqualTo(was.learner().getSpec());
    assertThat(now.getStats()).isEqualTo(was.learner().getStats());
    checkLift(now, was.learner().getLift());
    assertThat(GrownFixture.digest(learner.export(0))).isEqualTo(was.rounds());
    for (int i = 0; i < GrownFixture.PENDING; i++) {
      Decision pending = was.pending().get(i);
      assertThat(learner.decide("request_id: '" + i + "'")).isEqualTo(pending);
      assertThat(report.apply(pending)).isEqualTo(Outcome.OUTCOME_LEARNED);
      assertThat(report.apply(pending)).isEqualTo(Outcome.OUTCOME_DUPLICATE);
    }
  }

  /** Under carry-over format 2 gave an estimate, which could have the wrong sign. */
  private static void checkLift(Learner now, Lift was) {
    Lift.Builder expected = was.toBuilder();
    if (now.getSpec().getCarryOver()) {
      assertThat(now.getLift().getCautionsList()).singleElement().asString().contains("no lift");
      expected.clearEstimate().setCautions(0, now.getLift().getCautions(0));
    }
    assertThat(now.getLift()).isEqualTo(expected.build());
  }

  @ParameterizedTest
  @FieldSource(NAMES)
  void itsBeliefsAndBestActionAreThoseOfTheRelease(String name) throws IOException {
    Learner was = firstAnswers(name).learner();
    try (TestServer server = start(1, new TestClock())) {
      Learner now = Calls.to(server, name).get();

      Map<String, Double> amounts = amounts(now.getBest());
      assertThat(amounts).containsOnlyKeys(amounts(was.getBest()).keySet());
      amounts(was.getBest())
          .forEach((item, amount) -> assertThat(amounts.get(item)).isCloseTo(amount, within(1.0)));
      was.getBest()
          .getKnobsMap()
          .forEach(
              (knob, value) ->
                  assertThat(now.getBest().getKnobsOrThrow(knob)).isCloseTo(value, within(0.25)));
      checkBeliefs(name, now.getInsight().getItemsList(), was.getInsight().getItemsList());
    }
  }

  /**
   * Compares shares of the leading item's contribution, since the release understated them all
   * where rewards are skewed. Their size may have moved only towards the truth.
   */
  private static void checkBeliefs(String name, List<ItemInsight> now, List<ItemInsight> was) {
    assertThat(now).map(ItemInsight::getItem).isEqualTo(Lists.transform(was, ItemInsight::getItem));
    ItemInsight leader = Collections.max(was, comparing(item -> item.getContribution().getValue()));
    double sizeWas = leader.getContribution().getValue();
    double sizeNow = now.get(was.indexOf(leader)).getContribution().getValue();
    Action.Builder alone = Action.newBuilder();
    alone.addPicksBuilder().setItem(leader.getItem()).setAmount(leader.getBestAmount().getValue());
    double truth = GrownFixture.worth(name, alone.build());
    assertThat(sizeNow).isCloseTo(truth, within(Math.abs(sizeWas - truth) + 0.1 * truth));
    for (int i = 0; i < was.size(); i++) {
      Estimate before = was.get(i).getContribution();
      Estimate after = now.get(i).getContribution();
      assertThat(after.getValue() / sizeNow)
          .as(was.get(i).getItem())
          .isCloseTo(before.getValue() / sizeWas, within(0.08));
      if (after.getStandardDeviation() == 0) {
        // Only spending nothing is beyond doubt. It gains nothing, as the release had allowed.
        assertThat(now.get(i).getBestAmount().getValue()).isZero();
        assertThat(after.getValue()).isZero();
        assertThat(before.getValue()).isCloseTo(0, within(2 * before.getStandardDeviation()));
      } else {
        assertThat(after.getStandardDeviation() / sizeNow)
            .as("the doubt about %s", was.get(i).getItem())
            .isCloseTo(before.getStandardDeviation() / sizeWas, withinPercentage(60));
      }
    }
  }

  private static Map<String, Double> amounts(Action action) {
    return action.getPicksList().stream().collect(Collectors.toMap(Pick::getItem, Pick::getAmount));
  }

  private TestServer start(int format, TestClock clock, String... flags) throws IOException {
    try (InputStream database = resource(format, GrownFixture.DATABASE)) {
      Files.copy(database, directory.resolve("pickmix.db"));
    }
    return TestServer.start(clock, ObjectArrays.concat("--data-dir=" + directory, flags));
  }

  private static Answers firstAnswers(String name) throws IOException {
    return answers(1, GrownFixture.NAMES.indexOf(name));
  }

  /** About the learner at this place in a fixture. */
  private static Answers answers(int format, int place) throws IOException {
    List<Answers> answers = new ArrayList<>();
    try (InputStream in = resource(format, GrownFixture.ANSWERS)) {
      while (answers.size() <= place) {
        List<Decision> pending = new ArrayList<>();
        while (pending.size() < GrownFixture.PENDING) {
          pending.add(Decision.parseDelimitedFrom(in));
        }
        Learner learner = Learner.parseDelimitedFrom(in);
        answers.add(new Answers(pending, learner, StringValue.parseDelimitedFrom(in).getValue()));
      }
    }
    return answers.get(place);
  }

  private static Earnings earnings(int place) throws IOException {
    List<Earnings> earnings = new ArrayList<>();
    try (InputStream in = resource(2, GrownWorldsFixture.EARNINGS)) {
      while (earnings.size() <= place) {
        double random = DoubleValue.parseDelimitedFrom(in).getValue();
        earnings.add(new Earnings(random, DoubleValue.parseDelimitedFrom(in).getValue()));
      }
    }
    return earnings.get(place);
  }

  private static InputStream resource(int format, String name) throws IOException {
    String path = "/stored/format-%d/grown/%s".formatted(format, name);
    return new GZIPInputStream(GrownLearnersTest.class.getResourceAsStream(path));
  }
}
