package io.pickmix.learn.adaptive.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.learn.adaptive.Seeds;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.space.Action;
import io.pickmix.space.Budget;
import io.pickmix.space.Conditions;
import io.pickmix.space.Item;
import io.pickmix.space.ItemGroup;
import io.pickmix.space.Knob;
import io.pickmix.space.MoveLimit;
import io.pickmix.space.RandomSpaces;
import io.pickmix.space.Range;
import io.pickmix.space.Rules;
import io.pickmix.space.SmallSpace;
import io.pickmix.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  private static final double[] NO_KNOBS = {};

  private static Space.Builder items(Range... ranges) {
    return Space.builder()
        .items(
            IntStream.range(0, ranges.length).mapToObj(i -> new Item("i" + i, ranges[i])).toList());
  }

  private static Action best(Space space, Surface surface, Conditions conditions) {
    return new Search(new Coordinates(space)).best(surface, conditions);
  }

  /** Takes limited steps on a surface, and checks each. */
  private static Action walk(Space space, Surface surface, Action start, double max, int moves) {
    Action action = start;
    for (int move = 0; move < moves; move++) {
      Conditions conditions = space.usualConditions().withMove(new MoveLimit(action, max));
      Action next = best(space, surface, conditions);
      Rules.assertObeyed(space, conditions, next);
      double rounding = 1e-12 * (max + Arrays.stream(action.amounts()).map(Math::abs).sum());
      assertThat(Rules.move(space, action, next)).isLessThanOrEqualTo(max + rounding);
      action = next;
    }
    return action;
  }

  /** These spaces are harsh: a few coarse steps, often unequal, and often an exact budget. */
  @ParameterizedTest
  @CsvSource({"true, 0.004, 0.02", "false, 0.025, 0.1"})
  void comesCloseToBruteForce(boolean ruled, double meanShortfall, double shareOfBadRuns) {
    Random random = new Random(1);
    List<Double> shortfalls = new ArrayList<>();
    while (shortfalls.size() < 1000) {
      SmallSpace small = SmallSpace.draw(random, ruled);
      Conditions conditions = new Conditions(new BitSet(), small.budget());
      List<Action> actions = small.actions(conditions);
      if (actions.size() > 1) {
        Space space = small.build();
        Surface surface = new KnownSurface(space, KnownSurface.randomCurves(space, random));
        Action found = best(space, surface, conditions);
        Rules.assertObeyed(space, conditions, found);
        double most = actions.stream().mapToDouble(surface::value).max().orElseThrow();
        shortfalls.add((most - surface.value(found)) / Math.max(0.1, most));
      }
    }
    assertThat(shortfalls.stream().mapToDouble(gap -> gap).sum() / 1000).isLessThan(meanShortfall);
    assertThat(shortfalls.stream().filter(gap -> gap > 0.05).count() / 1000.0)
        .isLessThan(shareOfBadRuns);
  }

  @Test
  void comesCloseToTheOptimumAmongManyItemsInManyGroups() {
    double worst =
        Seeds.most(
            random -> {
              Space space = manyGroups(random);
              DoubleBinaryOperator curves = KnownSurface.randomCurves(space, random);
              Surface surface = new KnownSurface(space, curves);
              Action found = best(space, surface, space.usualConditions());
              Rules.assertObeyed(space, space.usualConditions(), found);
              return 1 - surface.value(found) / ExactOptimum.of(space, curves);
            });
    assertThat(worst).isLessThan(0.02);
  }

  /** 200 items, of which 2 are required and 160 are in 8 groups. */
  static Space manyGroups(Random random) {
    List<Item> items =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    new Item(
                        "i" + i,
                        new Range(1 + random.nextInt(3), 15 + random.nextInt(10), 1),
                        false,
                        i % 100 == 0))
            .toList();
    List<ItemGroup> groups = new ArrayList<>();
    for (int first = 0; first < 160; first += 20) {
      int least = random.nextInt(3) == 0 ? 10 + random.nextInt(20) : 0;
      groups.add(
          new ItemGroup(
              "g" + first,
              items.subList(first, first + 20).stream().map(Item::name).toList(),
              random.nextInt(2),
              2 + random.nextInt(3),
              least,
              least + 5 + random.nextInt(30)));
    }
    return Space.builder()
        .items(items)
        .picks(1, 20)
        .budget(new Budget(200, random.nextBoolean()))
        .groups(groups)
        .build();
  }

  @Property(seed = "1", tries = 500)
  void obeysEveryRuleInAwkwardSpaces(@ForAll long seed) {
    Space space = RandomSpaces.ruled(seed);
    Random random = new Random(seed);
    double[] peak = random.doubles(space.knobs().size(), -2, 2).toArray();
    KnownSurface surface = new KnownSurface(space, KnownSurface.randomCurves(space, random), peak);
    Conditions conditions = RandomSpaces.someExcluded(space, random);
    Action action = best(space, surface, conditions);
    Rules.assertObeyed(space, conditions, action);
    walk(
        space, surface, surface.starts().get(0), random.nextDouble() * Math.abs(action.spend()), 3);
  }

  @Test
  void exclusionsForceNoLosingPick() {
    Space space = items(new Range[12]).picks(1, 6).build();
    Action usual = new Action(new int[] {0, 1, 2, 3, 4}, new double[5], NO_KNOBS);
    Surface surface = new KnownSurface(space, (item, amount) -> item < 5 ? 1 : -1).from(usual);
    Conditions allButOneGood = new Conditions(BitSet.valueOf(new long[] {0b1111}), null);
    assertThat(best(space, surface, allButOneGood).items()).containsExactly(4);
  }

  @Test
  void aComputedStepReachesTheTopOfItsRange() {
    Space space =
        items(new Range(0.8f, 1, 0.1f))
            .knobs(List.of(new Knob("x", new Range(0, 100, 100.0 / 3))))
            .build();
    Action action =
        best(space, new KnownSurface(space, (item, amount) -> amount, 1), space.usualConditions());
    assertThat(action.amounts()).containsExactly(1);
    assertThat(action.knobs()).containsExactly(100);
  }

  @Test
  void findsASmallAmountInALogRange() {
    Space space = items(new Range(1e-3, 1e3, 0, true)).build();
    Surface surface =
        new KnownSurface(space, (item, amount) -> -Math.pow(Math.log(amount / 0.02), 2));
    assertThat(best(space, surface, space.usualConditions()).amounts()[0])
        .isCloseTo(0.02, within(1e-3));
  }

  @Test
  void leavesAnIdleKnobAloneAndMirrorsNoChoice() {
    Knob idle = new Knob("depth", new Range(0, 10), List.of(), List.of("i1"));
    Knob solver = Knob.ofChoices("solver", List.of("a", "b", "c"), List.of());
    Space space = items(null, null).knobs(List.of(idle, solver)).build();
    Surface surface = new KnownSurface(space, (item, amount) -> 1 - item, 1, 1);
    Action action = best(space, surface, space.usualConditions());
    assertThat(action.knobs()).containsExactly(5, 2);
    Search search = new Search(new Coordinates(space));
    assertThat(search.mirror(action, search.start(), space.usualConditions()).knobs()[1])
        .isEqualTo(2);
  }

  @Test
  void smallMovesCrossTheFootOfAnSShapedCurveAndAMinimumAmount() {
    Space space =
        items(new Range(5, 100), new Range(5, 100))
            .picks(1, 2)
            .budget(new Budget(100, true))
            .build();
    DoubleBinaryOperator curves =
        (item, x) -> item == 0 ? Math.sqrt(x) : 30 / (1 + Math.pow(80 / x, 6));
    Action start = new Action(new int[] {0}, new double[] {100}, NO_KNOBS);
    Action end = walk(space, new KnownSurface(space, curves).from(start), start, 10, 10);
    assertThat(end.amountOf(1)).isGreaterThan(94);
  }

  @Test
  void settlesForTheBestThatItCanReach() {
    // The best item cannot come, as that would move 20 in a group that has one pick.
    Range range = new Range(0, 50);
    ItemGroup one = new ItemGroup("one", List.of("i0", "i1"), 1, 1, 20, 50);
    Space space =
        items(range, range, range)
            .picks(2, 2)
            .budget(new Budget(60, true))
            .groups(List.of(one))
            .build();
    double[] heights = {2, 9, 1};
    Surface surface = new KnownSurface(space, (item, x) -> heights[(int) item] * Math.sqrt(x));
    Action end =
        walk(space, surface, new Action(new int[] {0, 2}, new double[] {30, 30}, NO_KNOBS), 10, 5);
    assertThat(end.amountOf(0)).isCloseTo(48, within(1.0));
  }

  /** The move is never less than a step. Now and then the search misses the destination itself. */
  @Test
  void smallMovesNearlyAlwaysArriveWhereBruteForceFindsAWay() {
    Random random = new Random(2);
    int walks = 0;
    int stalls = 0;
    while (walks < 150) {
      SmallSpace small = SmallSpace.draw(random, true);
      List<Action> actions = small.actions(new Conditions(new BitSet(), small.budget()));
      if (actions.size() > 1 && actions.size() < 200) {
        Space space = small.build();
        Surface surface = new KnownSurface(space, KnownSurface.randomCurves(space, random));
        Action start = actions.get(random.nextInt(actions.size()));
        double max = 4 + random.nextInt(3);
        double most =
            reachable(space, actions, start, max).stream()
                .mapToDouble(surface::value)
                .max()
                .orElseThrow();
        stalls += surface.value(walk(space, surface, start, max, 12)) < 0.9 * most ? 1 : 0;
        walks++;
      }
    }
    assertThat(stalls).isLessThanOrEqualTo(3);
  }

  private static List<Action> reachable(
      Space space, List<Action> actions, Action start, double max) {
    List<Action> reached = new ArrayList<>(List.of(start));
    List<Action> others = new ArrayList<>(actions);
    for (int next = 0; next < reached.size(); next++) {
      Action from = reached.get(next);
      List<Action> near = others.stream().filter(to -> Rules.move(space, from, to) <= max).toList();
      reached.addAll(near);
      others.removeAll(near);
    }
    return reached;
  }
}
