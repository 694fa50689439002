package io.pickmix.learn.adaptive.context;

import static io.pickmix.learn.adaptive.context.ContextWorlds.choice;
import static io.pickmix.learn.adaptive.context.ContextWorlds.label;
import static io.pickmix.learn.adaptive.context.ContextWorlds.normals;
import static io.pickmix.learn.adaptive.context.ContextWorlds.number;
import static io.pickmix.learn.adaptive.context.ContextWorlds.oneOf;
import static io.pickmix.learn.adaptive.context.ContextWorlds.regret;
import static io.pickmix.learn.adaptive.context.ContextWorlds.weather;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.core.InProcessLearner;
import io.pickmix.learn.Context;
import io.pickmix.learn.Draw;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.Options;
import io.pickmix.learn.Randomness;
import io.pickmix.learn.Reward;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.Seeds;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.linear.LinearModel;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.space.Action;
import io.pickmix.space.InvalidInputException;
import io.pickmix.space.Item;
import io.pickmix.space.Knob;
import io.pickmix.space.Range;
import io.pickmix.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContextModelTest {
  private static RewardModel blank(Space space) {
    Coordinates coordinates = new Coordinates(space);
    return ContextFamily.over(new LinearModel(coordinates), coordinates, Options.NONE);
  }

  private static Action pick(int item) {
    return new Action(new int[] {item}, new double[1], new double[0]);
  }

  private static Observation seen(long round, Action action, Context context, double reward) {
    return new Observation(
        round, action, context, reward, Observation.NO_ITEM_REWARDS, Origin.ELSEWHERE, Double.NaN);
  }

  /** A model that has seen every item in turn. */
  private static RewardModel taught(
      int items, int rounds, Random random, IntFunction<ContextWorlds.Round> world) {
    RewardModel model = blank(oneOf(items));
    teach(model, items, 0, rounds, random, world);
    return model;
  }

  private static void teach(
      RewardModel model,
      int items,
      int from,
      int to,
      Random random,
      IntFunction<ContextWorlds.Round> world) {
    for (int t = from; t < to; t++) {
      ContextWorlds.Round round = world.apply(t);
      Action action = pick(t % items);
      double reward = round.mean().applyAsDouble(action) + 0.3 * random.nextGaussian();
      model.learn(seen(t + 1, action, round.context(), reward));
    }
  }

  private static Action advised(RewardModel model, Space space, Context context) {
    return new Search(new Coordinates(space)).best(model.advice(context), space.usualConditions());
  }

  private static byte[] saved(RewardModel model) {
    StateWriter out = new StateWriter();
    model.save(out);
    return out.toByteArray();
  }

  @Test
  void isTheGeneralModelUntilAContextComes() {
    RewardModel general = new LinearModel(new Coordinates(oneOf(4)));
    RewardModel both = blank(oneOf(4));
    Random random = new Random(1);
    for (int t = 1; t <= 100; t++) {
      Observation observation = seen(t, pick(t % 4), Context.NONE, t % 4 + random.nextGaussian());
      assertThat(both.learn(observation)).isEqualTo(general.learn(observation));
    }
    assertThat(both.propose(1, Context.NONE, Randomness.forRound(1, 1)).surface().value(pick(2)))
        .isEqualTo(
            general.propose(1, Context.NONE, Randomness.forRound(1, 1)).surface().value(pick(2)));
    assertThat(saved(both).length - saved(general).length).isLessThan(128);
  }

  @Test
  void refusesANameThatChangesItsKindAndChangesNothing() {
    InProcessLearner learner = InProcessLearner.create(oneOf(2), 1);
    learner.decide(number("zip", 2134));
    byte[] before = learner.save();

    assertThatThrownBy(() -> learner.decide(label("zip", "02134")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(
            "context[\"zip\"]: must be a number, as it was in earlier rounds, but is the label \"02134\"");
    assertThat(learner.save()).isEqualTo(before);
  }

  @Test
  void staysBoundedAndRemembersItsUsualNamesWhileNewNamesAndLabelsFloodIn() {
    Random random = new Random(1);
    IntFunction<ContextWorlds.Round> flood =
        t -> weather(random).with(Map.of("n" + t, 1.0), Map.of("session", "s" + t / 2));
    RewardModel late = taught(3, 15_000, random, flood);
    int early = saved(late).length;
    teach(late, 3, 15_000, 30_000, random, flood);

    assertThat((double) saved(late).length).isLessThan(1.3 * early);
    assertThatThrownBy(() -> late.check(label("celsius", "warm")))
        .isInstanceOf(InvalidInputException.class);
    assertThat(advised(late, oneOf(3), number("celsius", 0))).isEqualTo(pick(1));
  }

  @Test
  void growsLinearlyWithFeaturesAndItems() {
    assertThat(size(5, 500)).isLessThan(10 * size(5, 50));
    assertThat(size(1000, 10)).isLessThan(10 * size(100, 10));
  }

  private static int size(int items, int features) {
    Random random = new Random(1);
    IntFunction<ContextWorlds.Round> world =
        t -> {
          Map<String, Double> x = normals(features, random);
          double[] means = new double[items];
          Arrays.setAll(means, item -> x.get("x" + item % 3));
          return choice(Context.of(x, Map.of()), means);
        };
    return saved(taught(items, 300, random, world)).length;
  }

  /**
   * Saves fall in the middle of refits and contests, and only one of the two is asked for advice.
   */
  @Test
  void goesOnExactlyAsBeforeWhenRestored() {
    Space space =
        Space.builder()
            .items(IntStream.range(0, 4).mapToObj(i -> new Item("i" + i, new Range(0, 9))).toList())
            .picks(1, 2)
            .knobs(
                List.of(
                    new Knob("k", new Range(1, 2)),
                    Knob.ofChoices("c", List.of("a", "b"), List.of())))
            .build();
    Random random = new Random(1);
    InProcessLearner steady = InProcessLearner.create(space, 1);
    InProcessLearner restored = InProcessLearner.create(space, 1);
    for (int t = 0; t < 700; t++) {
      Map<String, Double> x = normals(t < 300 ? 3 : 4, random);
      Context context =
          t % 9 == 0 ? Context.NONE : Context.of(x, Map.of("l", "v" + random.nextInt(40)));
      Draw draw = steady.decide(context);
      assertThat(restored.decide(context).action()).isEqualTo(draw.action());
      double lead = draw.action().picks(t < 450 ? 0 : 1) ? 3 * x.get("x0") : 0;
      double reward = lead + draw.action().knobs()[0] * x.get("x1") + 0.2 * random.nextGaussian();
      double[] own = random.doubles(t % 3 == 0 ? draw.action().items().length : 0).toArray();
      Reward seen = new Reward(reward, Double.NaN, own.length == 0 ? null : own);
      steady.observe(draw, seen);
      restored.observe(draw, seen);
      if (t % 7 == 0) {
        restored = InProcessLearner.restore(space, Options.NONE, restored.save());
      } else if (t % 50 == 0) {
        steady.best();
      }
    }
    assertThat(restored.save()).isEqualTo(steady.save());
  }

  @Test
  void advisesForAContextAndElseForTheAverageOfTheRecentOnes() {
    Random random = new Random(1);
    RewardModel model = taught(3, 900, random, t -> weather(random));

    assertThat(advised(model, oneOf(3), number("celsius", 25))).isEqualTo(pick(0));
    assertThat(advised(model, oneOf(3), number("celsius", 5))).isEqualTo(pick(1));
    assertThat(advised(model, oneOf(3), Context.NONE)).isEqualTo(pick(2));
    assertThat(model.expected(pick(0), number("celsius", 23)).value()).isCloseTo(1, within(0.15));
    assertThat(model.expected(pick(2), Context.NONE).value()).isCloseTo(0.2, within(0.1));
    assertThat(model.shortfall(pick(1), number("celsius", 23))).isCloseTo(2, within(0.2));
  }

  @Test
  void coversTheTruthWithItsEstimates() {
    double covered =
        Seeds.share(
            random -> {
              RewardModel model = taught(3, 300, random, t -> weather(random));
              Estimate lead = model.difference(pick(0), pick(1), number("celsius", 23));
              return Math.abs(lead.value() - 2) < 2.5 * lead.standardDeviation()
                  && lead.standardDeviation() < 0.15;
            });
    assertThat(covered).isGreaterThanOrEqualTo(0.8);
  }

  @Test
  void doesNotAdviseAnItemThatWasNeverPlayed() {
    Random random = new Random(1);
    RewardModel model = blank(oneOf(3));
    for (int t = 1; t <= 200; t++) {
      double x = random.nextGaussian();
      model.learn(
          seen(
              t, pick(t % 2), number("x", x), (t % 2 == 0 ? x : -x) + 0.3 * random.nextGaussian()));
    }
    assertThat(advised(model, oneOf(3), Context.NONE).picks(2)).isFalse();
  }

  @Test
  void tellsWhichFeaturesMoveTheLevelAndWhichTheChoice() {
    Random random = new Random(1);
    RewardModel model =
        taught(
            2,
            600,
            random,
            t -> {
              Map<String, Double> x = normals(3, random);
              double level = 2 * x.get("x0");
              return choice(Context.of(x, Map.of()), level + x.get("x1"), level - x.get("x1"));
            });

    List<Explanation.Influence> influences = model.influences();

    assertThat(influences.stream().map(Explanation.Influence::feature).toList())
        .isEqualTo(List.of("x0", "x1", "x2"));
    assertThat(influences.get(0).level()).isCloseTo(2, within(0.2));
    assertThat(influences.get(0).choice()).isCloseTo(0, within(0.1));
    assertThat(influences.get(1).level()).isCloseTo(0, within(0.1));
    assertThat(influences.get(1).choice()).isCloseTo(1, within(0.15));
    assertThat(Math.hypot(influences.get(2).level(), influences.get(2).choice()))
        .isCloseTo(0, within(0.1));
  }

  /** Spending is doubled on holidays, which bring 400 by themselves. A unit spent brings 1. */
  @Test
  void doesNotCreditAHistorysHolidaysAndPricesToTheChannel() {
    Space space = Space.builder().items(List.of(new Item("ads", new Range(0, 300)))).build();
    DoubleFunction<Action> spend =
        amount -> new Action(new int[] {0}, new double[] {amount}, new double[0]);
    double error =
        Seeds.most(
            random -> {
              RewardModel model = blank(space);
              for (int week = 0; week < 150; week++) {
                boolean holiday = week % 6 == 0;
                double price = 10 + random.nextGaussian();
                double amount =
                    (holiday ? 200 : 100) - 10 * (price - 10) + random.nextDouble(-50, 50);
                double sales =
                    1500 + amount + (holiday ? 400 : 0) - 50 * price + 20 * random.nextGaussian();
                Context context =
                    Context.of(Map.of("price", price), Map.of("holiday", "" + holiday));
                model.learn(seen(Observation.IMPORTED, spend.apply(amount), context, sales));
              }
              return Math.abs(
                  model.difference(spend.apply(180), spend.apply(80), Context.NONE).value() - 100);
            });
    assertThat(error).isLessThan(25);
  }

  @Test
  void believesACorrectedRewardAsIfItHadComeAtFirst() {
    Random random = new Random(1);
    IntFunction<ContextWorlds.Round> world = t -> choice(label("l", "v" + t % 2), t % 2 * 3, 1, 0);
    RewardModel right = taught(3, 60, new Random(2), world);
    RewardModel corrected = taught(3, 60, new Random(2), world);
    Observation truth = seen(61, pick(0), label("l", "v1"), 3 + 0.3 * random.nextGaussian());
    right.learn(truth);
    corrected.learn(truth.withReward(1));
    double wanted = right.expected(pick(0), truth.context()).value();
    double before = corrected.expected(pick(0), truth.context()).value();

    corrected.amend(truth.withReward(1), truth.reward());

    assertThat(corrected.expected(pick(0), truth.context()).value())
        .isCloseTo(wanted, within(Math.abs(wanted - before) / 2));
  }

  @Test
  void keepsWhatItKnowsOfEachItemByNameInAnotherSpace() {
    Space next =
        Space.builder()
            .items(Stream.of("new", "i2", "i1", "i0").map(name -> new Item(name, null)).toList())
            .build();
    for (int rounds : new int[] {300, 12_000}) {
      Random random = new Random(1);
      RewardModel earlier = taught(3, rounds, random, t -> weather(random));
      Context warm = number("celsius", 23);
      Estimate before = earlier.difference(pick(0), pick(1), warm);
      RewardModel carried = blank(next);

      carried.carry(earlier, new Renumbering(oneOf(3), next));

      Estimate after = carried.difference(pick(3), pick(2), warm);
      assertThat(after.value()).isCloseTo(before.value(), within(0.05));
      assertThat(after.standardDeviation() / before.standardDeviation()).isCloseTo(1, within(0.5));
      assertThat(advised(carried, next, warm)).isEqualTo(pick(3));
      assertThat(carried.expected(pick(3), warm).value()).isCloseTo(1, within(0.15));
    }
  }

  /** The two are always picked together, so that no total can tell them apart. */
  @Test
  void learnsFromEachPicksOwnRewardAndIgnoresAnAbsurdOne() {
    Space space = Space.builder().items(oneOf(3).items()).picks(1, 2).build();
    Action both = new Action(new int[] {0, 1}, new double[2], new double[0]);
    Random random = new Random(1);
    RewardModel model = blank(space);
    for (int t = 1; t <= 300; t++) {
      double x = random.nextGaussian();
      double shock = 0.3 * random.nextGaussian();
      double[] own = {shock + x + 0.1 * random.nextGaussian(), shock + 0.1 * random.nextGaussian()};
      double total = own[0] + own[1];
      own[1] = t == 290 ? 1e300 : t % 10 == 0 ? Double.NaN : own[1];
      model.learn(
          new Observation(t, both, number("x", x), total, own, Origin.ELSEWHERE, Double.NaN));
    }

    assertThat(model.difference(pick(0), pick(1), number("x", 1)).value())
        .isCloseTo(1, within(0.1));
    assertThat(model.difference(pick(0), pick(1), number("x", -1)).value())
        .isCloseTo(-1, within(0.1));
  }

  @Test
  void goesOnWhenEveryItemIsReplaced() {
    Random random = new Random(1);
    Space next = Space.builder().items(List.of(new Item("a", null), new Item("b", null))).build();
    RewardModel carried = blank(next);
    carried.carry(taught(3, 100, random, t -> weather(random)), new Renumbering(oneOf(3), next));

    assertThat(carried.expected(advised(carried, next, Context.NONE), Context.NONE).value())
        .isFinite();
    assertThat(carried.influences()).isEmpty();
    for (int t = 0; t < 200; t++) {
      ContextWorlds.Round round = weather(random);
      carried.learn(
          seen(t + 101, pick(t % 2), round.context(), round.mean().applyAsDouble(pick(t % 2))));
    }
    assertThat(advised(carried, next, number("celsius", 5))).isEqualTo(pick(1));
  }

  @Test
  void staysFiniteWithNumbersAndRewardsOfAnySize() {
    double[] extremes = {
      0, Double.MIN_VALUE, 1e-300, 1, 1e300, Double.MAX_VALUE, -Double.MAX_VALUE
    };
    Space choices =
        Space.builder().knobs(List.of(Knob.ofChoices("c", List.of("a", "b"), List.of()))).build();
    Space optional =
        Space.builder()
            .items(List.of(new Item("a", new Range(1, 100, 0, true)), new Item("b", null)))
            .picks(1, 2)
            .build();
    for (Space space : List.of(oneOf(1), oneOf(3), choices, optional)) {
      for (double size : new double[] {1e-300, 1, 1e300}) {
        Random random = new Random(1);
        RewardModel model = blank(space);
        Search search = new Search(new Coordinates(space));
        for (int t = 1; t <= 80; t++) {
          Context context =
              Context.of(
                  Map.of("x", extremes[random.nextInt(extremes.length)], "same", 1.0),
                  Map.of("", ""));
          Surface surface = model.propose(t, context, Randomness.forRound(1, t)).surface();
          Action action =
              surface == null ? search.start() : search.best(surface, space.usualConditions());
          model.learn(seen(t, action, context, size * random.nextGaussian()));
        }
        Estimate expected = model.expected(advised(model, space, Context.NONE), Context.NONE);
        assertThat(Math.abs(expected.value()) + expected.standardDeviation()).isLessThan(5 * size);
        assertThat(model.influences())
            .hasSize(3)
            .allMatch(each -> each.level() + each.choice() < 5 * size);
      }
    }
  }

  @Test
  void keepsItsAdviceWhenContextsBeginAfterALongPast() {
    double kept =
        Seeds.share(
            random -> {
              InProcessLearner learner = InProcessLearner.create(oneOf(8), random.nextLong());
              ContextWorlds.Round plain = choice(Context.NONE, 0, 0, 0, 0, 0, 1, 0, 0);
              DoubleUnaryOperator noisy = mean -> mean + 0.5 * random.nextGaussian();
              regret(learner, 200, t -> plain, noisy);
              regret(learner, 20, t -> plain.in(number("x", random.nextDouble())), noisy);
              return learner.best().picks(5);
            });
    assertThat(kept).isGreaterThanOrEqualTo(0.9);
  }
}
