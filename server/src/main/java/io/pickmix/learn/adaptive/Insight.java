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

  private static final double PLAUSIBLE_DEVIATIONS = 3.5;

  private final Layout layout;
  private final Features features;
  private final Belief belief;
  private final Action best;
  private final RewardScale scale;

  Insight(Layout layout, Belief belief, Action best, RewardScale scale) {
    this.layout = layout;
    this.features = new Features(layout);
    this.belief = belief;
    this.best = best;
    this.scale = scale;
  }

  Estimate contribution(int item, double amount) {
    SparseVector added = features.difference(with(item, amount), without(item));
    double deviation = Math.sqrt(belief.variance(added));
    double mean = added.dot(belief.mean()) + anchoring(added);
    return new Estimate(scale.unit() * mean, scale.unit() * deviation);
  }

  /**
   * While the number of picks stays the same, what every pick adds cannot be told from the level.
   * Returns how a sum would move if picking nothing earned nothing, as long as that is plausible.
   */
  private double anchoring(SparseVector sum) {
    SparseVector empty = new SparseVector();
    features.ofAction(new Picks(0).toAction(best.knobs()), empty);
    SparseVector nothing = new SparseVector();
    nothing.append(Layout.LEVEL, 1);
    nothing.appendSum(1, empty, 0, empty);
    double variance = belief.variance(nothing);
    double error = scale.standardise(0) - nothing.dot(belief.mean());
    if (!scale.known() || Math.abs(error) >= PLAUSIBLE_DEVIATIONS * Math.sqrt(variance)) {
      return 0;
    }
    SparseVector both = new SparseVector();
    both.appendSum(1, sum, 1, nothing);
    double covariance = (belief.variance(both) - belief.variance(sum) - variance) / 2;
    return covariance / variance * error;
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
    int pick = Picks.of(best, 0).indexOf(item);
    double amount = pick >= 0 ? best.amounts()[pick] : mostProfitableAmount(item, price);
    return new ItemBelief(
        contribution(item, amount), new Estimate(amount, doubt(item, amount, price)));
  }

  private double mostProfitableAmount(int item, double price) {
    double amount = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < GRID; point++) {
      double candidate = gridAmount(item, point);
      double profit =
          features.difference(with(item, candidate), best).dot(belief.mean()) - price * candidate;
      if (profit > most) {
        most = profit;
        amount = candidate;
      }
    }
    return amount;
  }

  /** The spread of the amounts about the best one, each weighed by how plausibly it is as good. */
  private double doubt(int item, double amount, double price) {
    Action atBest = with(item, amount);
    double squares = 0;
    double total = 1;
    for (int point = 0; point < GRID; point++) {
      double other = gridAmount(item, point);
      SparseVector lead = features.difference(atBest, with(item, other));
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
        double loss = features.difference(with(item, amount), with(item, less)).dot(belief.mean());
        price = Math.min(price, loss / (amount - less));
      }
    }
    return Double.isFinite(price) ? price : 0;
  }

  private double gridAmount(int item, int point) {
    Axis axis = layout.amount(item);
    return axis.snap(axis.min() + axis.width() * point / (GRID - 1));
  }

  private Action with(int item, double amount) {
    Picks picks = Picks.of(without(item), 1);
    picks.add(item, amount);
    return picks.toAction(best.knobs());
  }

  private Action without(int item) {
    Picks picks = Picks.of(best, 0);
    if (picks.contains(item)) {
      picks.remove(picks.indexOf(item));
    }
    return picks.toAction(best.knobs());
  }
}
