package io.pickmix.learn.adaptive;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.ItemBelief;
import io.pickmix.space.Action;
import io.pickmix.space.Budget;

/** Reads from a model what each item adds to the rest of the best action, in the reward's units. */
final class Insight {
  /** The amounts at which an item is compared with itself. */
  private static final int GRID = 41;

  /** A budget binds if less than this share of it is left. */
  private static final double BINDING_SLACK = 1e-3;

  private final Layout layout;
  private final Features features;
  private final Belief belief;
  private final Action best;
  private final double unit;

  Insight(Layout layout, Belief belief, Action best, double unit) {
    this.layout = layout;
    this.features = new Features(layout);
    this.belief = belief;
    this.best = best;
    this.unit = unit;
  }

  Estimate contribution(int item, double amount) {
    SparseVector added = difference(with(item, amount), without(item));
    return new Estimate(unit * added.dot(belief.mean()), unit * Math.sqrt(belief.variance(added)));
  }

  /** Under a budget, an item's best amount is the one at which more is better spent elsewhere. */
  ItemBelief belief(int item) {
    Axis axis = layout.amount(item);
    if (!axis.varies()) {
      boolean hasAmount = layout.space().items().get(item).amount() != null;
      return new ItemBelief(
          contribution(item, axis.min()), hasAmount ? new Estimate(axis.min(), 0) : null);
    }
    double price = budgetPrice();
    int pick = pickOf(item);
    double amount = pick >= 0 ? best.amounts()[pick] : mostProfitableAmount(item, price);
    return new ItemBelief(
        contribution(item, amount), new Estimate(amount, doubt(item, amount, price)));
  }

  private double mostProfitableAmount(int item, double price) {
    double amount = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < GRID; point++) {
      double candidate = gridAmount(item, point);
      double profit = with(item, candidate).dot(belief.mean()) - price * candidate;
      if (profit > most) {
        most = profit;
        amount = candidate;
      }
    }
    return amount;
  }

  /** The spread of the amounts about the best one, each weighed by how plausibly it is as good. */
  private double doubt(int item, double amount, double price) {
    SparseVector atBest = with(item, amount);
    double squares = 0;
    double total = 1;
    for (int point = 0; point < GRID; point++) {
      double other = gridAmount(item, point);
      SparseVector lead = difference(atBest, with(item, other));
      double margin = Math.max(0, lead.dot(belief.mean()) - price * (amount - other));
      double variance = belief.variance(lead);
      double plausibility = variance > 0 ? Math.exp(-margin * margin / (2 * variance)) : 0;
      squares += plausibility * Math.pow((other - amount) / layout.amount(item).width(), 2);
      total += plausibility;
    }
    return layout.amount(item).width() * Math.sqrt(squares / total);
  }

  /** What the last unit of a binding budget brings: the least that any pick would lose with it. */
  private double budgetPrice() {
    Budget budget = layout.space().budget();
    if (budget == null || best.spend() < budget.total() * (1 - BINDING_SLACK)) {
      return 0;
    }
    double price = Double.POSITIVE_INFINITY;
    for (int pick = 0; pick < best.items().length; pick++) {
      int item = best.items()[pick];
      double amount = best.amounts()[pick];
      double less = amount - layout.amount(item).width() / GRID;
      if (less < amount && less >= layout.amount(item).min()) {
        double loss = difference(with(item, amount), with(item, less)).dot(belief.mean());
        price = Math.min(price, loss / (amount - less));
      }
    }
    return Double.isFinite(price) ? price : 0;
  }

  private double gridAmount(int item, int point) {
    Axis axis = layout.amount(item);
    return axis.snap(axis.min() + axis.width() * point / (GRID - 1));
  }

  private int pickOf(int item) {
    int pick = best.items().length - 1;
    while (pick >= 0 && best.items()[pick] != item) {
      pick--;
    }
    return pick;
  }

  private SparseVector with(int item, double amount) {
    Picks picks = othersThan(item);
    picks.add(item, amount);
    return encode(picks);
  }

  private SparseVector without(int item) {
    return encode(othersThan(item));
  }

  private Picks othersThan(int item) {
    Picks picks = new Picks(best.items().length + 1);
    for (int pick = 0; pick < best.items().length; pick++) {
      if (best.items()[pick] != item) {
        picks.add(best.items()[pick], best.amounts()[pick]);
      }
    }
    return picks;
  }

  private SparseVector encode(Picks picks) {
    SparseVector encoded = new SparseVector();
    features.ofAction(picks.toAction(best.knobs()), encoded);
    return encoded;
  }

  private static SparseVector difference(SparseVector one, SparseVector other) {
    SparseVector difference = new SparseVector();
    difference.appendSum(1, one, -1, other);
    return difference;
  }
}
