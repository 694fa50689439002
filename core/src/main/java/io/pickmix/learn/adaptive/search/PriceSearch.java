package io.pickmix.learn.adaptive.search;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Picks;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.rules.Quota;
import io.pickmix.space.rules.Rulebook;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses items and rough amounts by Lagrangian relaxation: each limit on a total becomes a price.
 * At its price, each item demands the amount that profits it most, and the most profitable are
 * picked. Bisection finds the budget's price, at which they just stop overspending. A group pays
 * that price too, but within bounds of its own that keep its total within its limits.
 */
final class PriceSearch {
  private static final int BISECTIONS = Tuning.count("search.bisections", 3);

  /** Prices that depend on each other need to be finer. */
  private static final int GROUP_BISECTIONS = 2 * BISECTIONS;

  private static final int GROUP_PASSES = 2;

  private final DemandTable table;

  // By item.
  private final double[] prices;
  private final double[] profits;
  private final double[] interactions;

  // By group: its price, and the bounds on that.
  private final double[] groupPrices;
  private final double[] floors;
  private final double[] ceilings;

  private final Selection selection;
  private final Picks trial;

  /** A limit of 0 gives no scale for a price, so a small share of the widest range stands in. */
  private final double leastScale;

  /** About the most that money changes any one item's value. */
  private double span;

  PriceSearch(Coordinates coordinates) {
    int items = coordinates.items();
    table = new DemandTable(coordinates);
    double widest =
        IntStream.range(0, items)
            .mapToDouble(item -> coordinates.amount(item).width())
            .max()
            .orElse(0);
    leastScale = widest > 0 ? 1e-9 * widest : 1;
    prices = new double[items];
    profits = new double[items];
    interactions = new double[items];
    floors = new double[coordinates.space().groups().size() + 1];
    ceilings = new double[floors.length];
    groupPrices = new double[floors.length];
    selection = new Selection(coordinates.space());
    trial = new Picks(coordinates.space().maxPicks());
  }

  /**
   * Finds the picks on either side of the budget: the last that fit it and the first that do not.
   * They are the same if the budget does not bind. Overlap is judged against the {@code usual}
   * picks.
   */
  void search(Interactions surface, PickLimits limits, Picks usual, Picks under, Picks over) {
    tabulate(surface, usual);
    trial.copy(usual);
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
    double price = priceBudget(limits, under, over);
    for (int pass = 0; pass < GROUP_PASSES && priceGroups(price, limits); pass++) {
      price = priceBudget(limits, under, over);
    }
  }

  /** What the item paid for each unit of its amount, at the last prices. */
  double price(int item) {
    return prices[item];
  }

  /** The most that the item gained at the last prices. */
  double profit(int item) {
    return profits[item];
  }

  /** The amount at which it did. It is found on demand, as few items are ever asked. */
  double demand(int item) {
    return table.demand(item, prices[item], profits[item]);
  }

  private void tabulate(Interactions surface, Picks usual) {
    surface.ofItems(usual, usual.isFull() ? 1 - 1.0 / usual.size() : 1, interactions);
    span = table.tabulate(surface, interactions);
  }

  private double priceBudget(PickLimits limits, Picks under, Picks over) {
    boolean overspent = overspends(0, limits, under, over);
    (overspent ? under : over).copy(trial);
    if (!overspent && !limits.spendAll()) {
      return 0;
    }
    // To spend all of a budget that is too large, the price turns into a subsidy.
    Bracket bracket =
        bracket(0, overspent, limits.budget(), limits.groups() > 0 ? GROUP_BISECTIONS : BISECTIONS);
    while (bracket.isOpen()) {
      bracket.record(overspends(bracket.price(), limits, under, over) != overspent);
    }
    return bracket.price();
  }

  /** Bounds the price of each group that is outside its totals. Returns whether there was one. */
  private boolean priceGroups(double price, PickLimits limits) {
    if (limits.groups() == 0) {
      return false;
    }
    pickAt(price, limits);
    double[] first = limits.totals(trial);
    List<Quota> quotas = limits.rules().groups();
    Map<Integer, Bracket> brackets = new LinkedHashMap<>();
    for (int group = 0; group < limits.groups(); group++) {
      double limit = quotas.get(group).clamp(first[group]);
      if (limit != first[group]) {
        double paid = groupPrice(group, price);
        brackets.put(group, bracket(paid, first[group] > limit, limit, GROUP_BISECTIONS));
      }
    }
    // All the groups are bisected at once, as they affect each other only through the picks.
    while (true) {
      brackets.forEach(
          (group, bracket) -> {
            boolean over = first[group] > quotas.get(group).maxTotal();
            floors[group] = over ? bracket.price() : Double.NEGATIVE_INFINITY;
            ceilings[group] = over ? Double.POSITIVE_INFINITY : bracket.price();
          });
      if (brackets.values().stream().noneMatch(Bracket::isOpen)) {
        return !brackets.isEmpty();
      }
      pickAt(price, limits);
      double[] totals = limits.totals(trial);
      brackets.forEach(
          (group, bracket) -> {
            double limit = quotas.get(group).clamp(first[group]);
            bracket.record((totals[group] - limit) * (first[group] - limit) <= 0);
          });
    }
  }

  private Bracket bracket(double from, boolean upwards, double limit, int bisections) {
    double guess = span / (limit == 0 ? leastScale : Math.max(Math.abs(limit), 1e-50));
    return new Bracket(from, upwards ? guess : -guess, bisections);
  }

  private double groupPrice(int group, double price) {
    return Math.max(floors[group], Math.min(ceilings[group], price));
  }

  private boolean overspends(double price, PickLimits limits, Picks under, Picks over) {
    pickAt(price, limits);
    boolean overspent = trial.spend() > limits.budget();
    (overspent ? over : under).copy(trial);
    return overspent;
  }

  private void pickAt(double price, PickLimits limits) {
    if (limits.groups() > 0) {
      Rulebook rules = limits.rules();
      Arrays.setAll(groupPrices, group -> groupPrice(group, price));
      for (int item = 0; item < prices.length; item++) {
        prices[item] = groupPrices[rules.groupOf(item)];
      }
    } else {
      Arrays.fill(prices, price);
    }
    table.profits(prices, profits);
    Ranking leaders = selection.choose(profits, limits, trial);
    trial.clear();
    for (int place = 0; place < leaders.size(); place++) {
      trial.add(leaders.item(place), demand(leaders.item(place)));
    }
  }
}
