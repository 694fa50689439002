package io.pickmix.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;

/** Required items, groups and moves, together with ranges, steps, budgets and exclusions. */
class HardRulesTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final Range RANGE = new Range(10, 50);

  private static Space.Builder channels(int count, Range range, int required) {
    return Space.builder()
        .items(
            IntStream.range(0, count)
                .mapToObj(i -> new Item("i" + i, range, false, i < required))
                .toList())
        .picks(1, 3);
  }

  private static ItemGroup atLeast(double total, String... items) {
    return new ItemGroup("print", List.of(items), 0, Integer.MAX_VALUE, total, NO_LIMIT);
  }

  private static Action plan(double... byItem) {
    int[] items = IntStream.range(0, byItem.length).filter(item -> byItem[item] != 0).toArray();
    return new Action(items, Arrays.stream(byItem).filter(x -> x != 0).toArray(), new double[0]);
  }

  private static Conditions excluding(Space space, int item) {
    return new Conditions(BitSet.valueOf(new long[] {1L << item}), space.budget());
  }

  @Test
  void excludingARequiredItemIsAnError() {
    Space space = channels(4, RANGE, 1).build();
    assertThatThrownBy(() -> Feasibility.require(space, excluding(space, 0)))
        .isInstanceOf(NoFeasibleActionException.class)
        .hasMessage("item \"i0\" is required, so it cannot be excluded");
  }

  @Test
  void anEmptySpaceIsRefusedNamingOnlyTheRulesThatClash() {
    ItemGroup harmless = new ItemGroup("social", List.of("i1", "i2"), 0, 1, -NO_LIMIT, 40);
    Space.Builder space =
        channels(5, RANGE, 1)
            .budget(new Budget(40, false))
            .groups(List.of(harmless, atLeast(35, "i3", "i4")));
    assertThatThrownBy(space::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(
            "space: no action meets these rules together, given the items' ranges and steps: the"
                + " budget's total (40.0); min_total (35.0) of group \"print\"; item \"i0\" is required");
  }

  @Test
  void exclusionsThatStarveAGroupAreNamed() {
    Space space = channels(4, RANGE, 0).groups(List.of(atLeast(60, "i2", "i3"))).build();
    assertThatThrownBy(() -> Feasibility.require(space, excluding(space, 3)))
        .hasMessageEndingWith(": min_total (60.0) of group \"print\"; item \"i3\" is excluded");
  }

  @Test
  void aBadGroupIsRefusedByItsPath() {
    ItemGroup other = new ItemGroup("other", List.of("i0"), 0, 1, 0, 50);
    Map.of(
            List.of(atLeast(0, "i9")), "space.groups[0].items[0]: must name an item",
            List.of(atLeast(0)), "space.groups[0].items: must name at least one item",
            List.of(atLeast(0, "i0"), atLeast(0, "i1")), "space.groups[1].name: must be unique",
            List.of(atLeast(0, "i0"), other), "space.groups[1].items: groups must not overlap",
            List.of(atLeast(Double.NaN, "i0")), "space.groups[0].min_total: must be finite",
            List.of(new ItemGroup("g", List.of("i0"), 2, 3, 0, 1)), "space.groups[0].min_picks",
            List.of(new ItemGroup("g", List.of("i0"), 0, 1, 2, 1)), "space.groups[0].min_total")
        .forEach(
            (groups, message) ->
                assertThatThrownBy(channels(3, RANGE, 0).groups(groups)::build)
                    .hasMessageStartingWith(message));
  }

  @Test
  void aViolationNamesTheRequiredItemOrTheGroup() {
    Space space = channels(3, RANGE, 1).groups(List.of(atLeast(15, "i2"))).build();
    assertThat(Feasibility.violation(space, space.usualConditions(), plan(0, 20, 20)))
        .contains("item \"i0\" is required, but is not picked");
    assertThat(Feasibility.violation(space, space.usualConditions(), plan(20, 20, 10)))
        .contains("the amounts' sum in group \"print\" (10.0) must be at least 15.0");
  }

  @Test
  void anItemTooLargeToDropInOneMoveIsShrunkAndThenExchanged() {
    Space space = channels(4, RANGE, 0).budget(new Budget(90, true)).build();
    Action destination = plan(30, 30, 0, 30);
    Action action = plan(30, 30, 30);
    for (int round = 0; round < 5; round++) {
      Conditions conditions = space.usualConditions().withMove(new MoveLimit(action, 12));
      Action next = Feasibility.repair(space, conditions, destination);
      assertThat(Rules.move(space, action, next)).isLessThanOrEqualTo(12);
      action = next;
    }
    assertThat(Rules.move(space, action, destination)).isZero();
  }

  @Test
  void randomPlayTriesEveryMemberOfAGroup() {
    Space space = channels(9, RANGE, 1).groups(List.of(atLeast(15, "i6", "i7", "i8"))).build();
    SplitMix64 random = new SplitMix64(1L);
    int[] counts = new int[9];
    for (int round = 0; round < 1000; round++) {
      Arrays.stream(Feasibility.random(space, space.usualConditions(), random).items())
          .forEach(item -> counts[item]++);
    }
    assertThat(counts[0]).isEqualTo(1000);
    assertThat(Arrays.stream(counts, 1, 6)).allMatch(count -> count > 100);
    assertThat(Arrays.stream(counts, 6, 9)).allMatch(count -> count > 330 && count < 470);
  }

  @Property(seed = "1", tries = 4000)
  void refusalsAndForcedMovesAgreeWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    SmallSpace small = SmallSpace.draw(random, true);
    List<Action> usual = small.actions(new Conditions(new BitSet(), small.budget()));
    if (usual.isEmpty()) {
      assertThatThrownBy(small::build).isInstanceOf(InvalidInputException.class);
      return;
    }
    Space space = small.build();
    MoveLimit limit =
        new MoveLimit(usual.get(random.nextInt(usual.size())), random.nextInt(12) / 2.0);
    BitSet excluded = BitSet.valueOf(new long[] {1L << random.nextInt(8)});
    Budget budget = random.nextBoolean() ? small.budget() : SmallSpace.drawBudget(random);
    Conditions conditions = new Conditions(excluded, budget, limit);
    List<Action> actions = small.actions(conditions);
    if (actions.isEmpty()) {
      assertThatThrownBy(() -> Feasibility.require(space, conditions))
          .isInstanceOf(NoFeasibleActionException.class);
      return;
    }
    double shortest =
        actions.stream().mapToDouble(to -> Rules.move(space, limit.from(), to)).min().orElseThrow();

    Action action = Feasibility.random(space, conditions, new SplitMix64(seed));

    Rules.assertObeyed(space, conditions, action);
    assertThat(Rules.move(space, limit.from(), action))
        .isLessThanOrEqualTo(Math.max(limit.max(), shortest));
  }

  @Property(seed = "2", tries = 1500)
  void aWalkObeysEveryRuleAndMovesFurtherOnlyWhenForced(@ForAll long seed) {
    Space space = RandomSpaces.ruled(seed);
    Random random = new Random(seed);
    SplitMix64 draws = new SplitMix64(seed);
    Action last = Feasibility.random(space, space.usualConditions(), draws);
    double max = random.nextDouble() * Arrays.stream(last.amounts()).map(Math::abs).sum();
    for (int round = 0; round < 6; round++) {
      MoveLimit limit = new MoveLimit(last, max);
      Conditions conditions = RandomSpaces.someExcluded(space, random).withMove(limit);
      Action action = Feasibility.random(space, conditions, draws);
      Rules.assertObeyed(space, conditions, action);
      assertThat(limit.allows(action) || Feasibility.violation(space, conditions, last).isPresent())
          .isTrue();
      last = action;
    }
  }
}
