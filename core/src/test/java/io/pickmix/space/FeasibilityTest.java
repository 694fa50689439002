package io.pickmix.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;

class FeasibilityTest {
  private static final Range UNIT = new Range(0, 1);
  private static final double[] HOSTILE = {Double.NaN, Double.POSITIVE_INFINITY, -1e308, 0};

  private static Space.Builder items(Range... ranges) {
    return Space.builder()
        .items(
            IntStream.range(0, ranges.length).mapToObj(i -> new Item("i" + i, ranges[i])).toList())
        .picks(1, ranges.length);
  }

  private static Action firstItems(double... amounts) {
    return new Action(IntStream.range(0, amounts.length).toArray(), amounts, new double[0]);
  }

  private static Action repair(Space.Builder builder, Action wish) {
    Space space = builder.build();
    return Feasibility.repair(space, space.usualConditions(), wish);
  }

  @Test
  void anExcessComesOffEveryAmountEquallyUntilOneReachesItsMinimum() {
    Action action =
        repair(items(UNIT, UNIT, UNIT).budget(new Budget(1, false)), firstItems(1, 0.8, 0.1));
    assertThat(action.amounts()).containsExactly(new double[] {0.6, 0.4, 0}, within(1e-15));
  }

  @Test
  void decimalStepsMeetATotalThatTheirDoublesOvershoot() {
    Range tenths = new Range(0.1, 0.2, 0.1);
    Action wish = firstItems(0.1, 0.2);
    assertThat(repair(items(tenths, tenths).budget(new Budget(0.3, true)), wish)).isSameAs(wish);
  }

  @Test
  void roundingGivesTheLastStepToTheLargestRemainder() {
    Range seats = new Range(0, 10, 1);
    Action action =
        repair(items(seats, seats, seats).budget(new Budget(10, false)), firstItems(2.6, 3.7, 3.7));
    assertThat(action.amounts()).containsExactly(2, 4, 4);
  }

  @Test
  void aLargeBudgetInCentsIsSpentToTheCent() {
    Range cents = new Range(0, 1e9, 0.01);
    Action action =
        repair(items(cents, cents).budget(new Budget(1e9, true)), firstItems(6e8, 4e8 - 0.01));
    assertThat(action.spend()).isCloseTo(1e9, within(1e-6));
  }

  @Test
  void unequalStepsAreCombinedToSpendExactly() {
    Space.Builder packs =
        items(new Range(0, 70, 7), new Range(0, 50, 5)).budget(new Budget(31, true));
    assertThat(repair(packs, firstItems(0, 30)).amounts()).containsExactly(21, 10);
  }

  @Test
  void anUnaffordablePickLosesItsDearestItem() {
    Space.Builder space =
        items(UNIT, new Range(4, 9), new Range(2, 9)).budget(new Budget(5, false));
    assertThat(repair(space, firstItems(1, 4, 3)))
        .isEqualTo(new Action(new int[] {0, 2}, new double[] {1, 3}, new double[0]));
  }

  @Test
  void conditionsThatLeaveNoActionNameTheCause() {
    Space space = items(UNIT, UNIT).picks(2, 2).build();
    Conditions oneExcluded = new Conditions(BitSet.valueOf(new long[] {1}), null);
    assertThatThrownBy(() -> Feasibility.repair(space, oneExcluded, firstItems(1, 1)))
        .isInstanceOf(NoFeasibleActionException.class)
        .hasMessage("min_picks is 2, but the exclusions leave 1 item to pick from");
    Conditions debt = new Conditions(new BitSet(), new Budget(-1, false));
    assertThatThrownBy(() -> Feasibility.require(space, debt))
        .isInstanceOf(NoFeasibleActionException.class)
        .hasMessageStartingWith("the budget's total (-1.0) is below 0.0");
  }

  @Test
  void aViolationNamesTheRuleAndTheValue() {
    Space space = items(UNIT, new Range(0, 1, 0.5)).budget(new Budget(1, false)).build();
    Conditions usual = space.usualConditions();
    assertThat(Feasibility.violation(space, usual, firstItems()))
        .contains("the number of picks (0) must be from 1 to 2");
    assertThat(
            Feasibility.violation(
                space, usual, new Action(new int[2], new double[2], new double[0])))
        .contains("item \"i0\" is picked twice");
    assertThat(Feasibility.violation(space, usual, firstItems(0, 0.4)))
        .contains("the amount of \"i1\" (0.4) must be in [0.0, 1.0] by 0.5");
    assertThat(Feasibility.violation(space, usual, firstItems(1, 0.5)))
        .contains("the amounts' sum (1.5) must be at most the budget's total (1.0)");
  }

  @Test
  void randomPlayPicksEveryItemEquallyOften() {
    Space space =
        items(UNIT, UNIT, UNIT, UNIT, UNIT).picks(1, 2).budget(new Budget(1, false)).build();
    SplitMix64 random = new SplitMix64(1L);
    double[] shares = new double[5];
    for (int round = 0; round < 10_000; round++) {
      for (int item : Feasibility.random(space, space.usualConditions(), random).items()) {
        shares[item] += 1e-4;
      }
    }
    assertThat(shares).containsExactly(new double[] {0.4, 0.4, 0.4, 0.4, 0.4}, within(0.02));
  }

  @Test
  void randomPlayIsEvenOverDecadesAndOverChoices() {
    Knob rate = new Knob("rate", new Range(1e-4, 1, 0, true));
    Knob solver = Knob.ofChoices("solver", List.of("a", "b", "c", "d"), List.of());
    Space space = Space.builder().knobs(List.of(rate, solver)).build();
    SplitMix64 random = new SplitMix64(1L);
    double[] shares = new double[8];
    for (int round = 0; round < 10_000; round++) {
      double[] knobs = Feasibility.random(space, space.usualConditions(), random).knobs();
      shares[(int) -Math.log10(knobs[0])] += 1e-4;
      shares[4 + (int) knobs[1]] += 1e-4;
    }
    assertThat(Arrays.stream(shares)).allMatch(share -> Math.abs(share - 0.25) < 0.02);
  }

  @Test
  void theLastStepMayBeGivenAsItIsCounted() {
    Space space = items(new Range(0, 1, 1.0 / 3)).build();
    assertThat(
            Feasibility.violation(space, space.usualConditions(), firstItems(0.9999999999999999)))
        .isEmpty();
  }

  @Property(seed = "1", tries = 2000)
  void anyWishIsRepairedIntoAnActionThatThenNeedsNoRepair(
      @ForAll long seed, @ForAll boolean ruled) {
    Space space = ruled ? RandomSpaces.ruled(seed) : RandomSpaces.any(seed);
    Random random = new Random(seed);
    for (int round = 0; round < 10; round++) {
      Conditions conditions = RandomSpaces.someExcluded(space, random);
      Action action =
          round == 0
              ? Feasibility.random(space, conditions, new SplitMix64(seed))
              : Feasibility.repair(space, conditions, wish(space, random));
      Rules.assertObeyed(space, conditions, action);
      assertThat(Feasibility.violation(space, conditions, action)).isEmpty();
      assertThat(Feasibility.repair(space, conditions, action)).isEqualTo(action);
    }
  }

  private static Action wish(Space space, Random random) {
    int count = space.items().size();
    int[] items = random.ints(random.nextInt(count + 1), 0, count + 1).toArray();
    double[] amounts = new double[items.length];
    Arrays.setAll(
        amounts, j -> near(items[j] < count ? space.items().get(items[j]).amount() : null, random));
    double[] knobs = space.knobs().stream().mapToDouble(k -> near(k.range(), random)).toArray();
    return new Action(items, amounts, knobs);
  }

  private static double near(Range range, Random random) {
    return range == null || random.nextInt(10) == 0
        ? HOSTILE[random.nextInt(HOSTILE.length)]
        : range.min() + range.width() * (1.4 * random.nextDouble() - 0.2);
  }

  @Property(seed = "2", tries = 1000)
  void aBudgetIsRefusedOrAPickChangedOnlyWhereBruteForceAgrees(@ForAll long seed) {
    Random random = new Random(seed);
    Range[] ranges = new Range[1 + random.nextInt(5)];
    for (int i = 0; i < ranges.length; i++) {
      int min = random.nextInt(16) - 5;
      int step = 1 + random.nextInt(7);
      ranges[i] = new Range(min, min + step * (1 + random.nextInt(3)), step);
    }
    int maxPicks = 1 + random.nextInt(ranges.length);
    Space space = items(ranges).picks(random.nextInt(maxPicks + 1), maxPicks).build();
    Budget budget = new Budget(random.nextInt(45) - 8, random.nextInt(3) > 0);
    Conditions conditions = new Conditions(new BitSet(), budget);
    List<Integer> feasiblePicks = new ArrayList<>();
    for (int pick = 0; pick < 1 << ranges.length; pick++) {
      int size = Integer.bitCount(pick);
      if (size >= space.minPicks() && size <= maxPicks && canMeet(ranges, pick, budget)) {
        feasiblePicks.add(pick);
      }
    }
    int wished = random.nextInt(1 << ranges.length);
    int[] items = BitSet.valueOf(new long[] {wished}).stream().toArray();
    Action wish = new Action(items, random.doubles(items.length, -5, 25).toArray(), new double[0]);

    if (feasiblePicks.isEmpty()) {
      assertThatThrownBy(() -> Feasibility.require(space, conditions))
          .isInstanceOf(NoFeasibleActionException.class);
    } else {
      Feasibility.require(space, conditions);
      Action action = Feasibility.repair(space, conditions, wish);
      Rules.assertObeyed(space, conditions, action);
      assertThat(Arrays.equals(action.items(), items)).isEqualTo(feasiblePicks.contains(wished));
    }
  }

  private static boolean canMeet(Range[] ranges, int pick, Budget budget) {
    Set<Double> sums = Set.of(0.0);
    for (int item : BitSet.valueOf(new long[] {pick}).stream().toArray()) {
      Set<Double> next = new HashSet<>();
      for (double amount = ranges[item].min();
          amount <= ranges[item].max();
          amount += ranges[item].step()) {
        for (double sum : sums) {
          next.add(sum + amount);
        }
      }
      sums = next;
    }
    return sums.stream()
        .anyMatch(sum -> budget.spendAll() ? sum == budget.total() : sum <= budget.total());
  }
}
