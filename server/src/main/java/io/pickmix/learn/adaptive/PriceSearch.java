package io.pickmix.learn.adaptive;

/**
 * Chooses items and rough amounts by putting a price on the budget. At a price, each item asks for
 * the amount that profits it most, and the most profitable are picked. Bisection finds the price at
 * which they just stop overspending.
 */
final class PriceSearch {
  /** The amounts tried for each item. */
  private static final int GRID = 7;

  private static final int BISECTIONS = 3;
  private static final int MAX_DOUBLINGS = 40;

  private final Layout layout;
  private final double[] amounts;
  private final double[] units;
  private final double[] values;
  private final double[] asks;
  private final double[] companies;
  private final Ranking leaders;
  private final Picks trial;

  PriceSearch(Layout layout) {
    this.layout = layout;
    amounts = new double[layout.items() * GRID];
    units = new double[amounts.length];
    for (int point = 0; point < amounts.length; point++) {
      Axis axis = layout.amount(point / GRID);
      amounts[point] = axis.snap(axis.min() + axis.width() * (point % GRID) / (GRID - 1));
      units[point] = axis.toUnit(amounts[point]);
    }
    values = new double[amounts.length];
    asks = new double[layout.items()];
    companies = new double[layout.items()];
    leaders = new Ranking(layout.space().maxPicks());
    trial = new Picks(layout.space().maxPicks());
  }

  /**
   * Finds the picks on either side of the budget: the last that fit it and the first that do not.
   * They are the same if the budget does not bind. Overlap is judged against the {@code usual}
   * picks.
   */
  void search(Responses responses, Limits limits, Picks usual, Picks under, Picks over) {
    double span = tabulate(responses, usual);
    pickAt(0, limits, under);
    over.copy(under);
    boolean overspent = under.spend() > limits.budget();
    if (!overspent && !limits.spendAll()) {
      return;
    }
    // To spend all of a budget that is too large, the price turns into a subsidy.
    double near = 0;
    double far =
        (overspent ? span : -span) / Math.max(Math.abs(limits.budget()), Double.MIN_NORMAL);
    for (int i = 0; i < MAX_DOUBLINGS && overspends(far, limits, under, over) == overspent; i++) {
      near = far;
      far *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      if (overspends(middle, limits, under, over) == overspent) {
        near = middle;
      } else {
        far = middle;
      }
    }
  }

  /** The amount that the item asked for at the last price. */
  double ask(int item) {
    return asks[item];
  }

  /** Fills in the values, and returns about the most that money changes any one of them. */
  private double tabulate(Responses responses, Picks usual) {
    responses.companiesOfItems(usual, usual.isFull() ? 1 - 1.0 / usual.size() : 1, companies);
    double span = Double.MIN_NORMAL;
    for (int item = 0; item < layout.items(); item++) {
      int first = item * GRID;
      for (int point = first; point < first + GRID; point++) {
        values[point] = responses.valueAtUnit(item, units[point], companies[item]);
      }
      double unspent = layout.amount(item).varies() ? values[first] : 0;
      span = Math.max(span, Math.abs(values[first + GRID / 2] - unspent));
    }
    return span;
  }

  private boolean overspends(double price, Limits limits, Picks under, Picks over) {
    pickAt(price, limits, trial);
    boolean overspent = trial.spend() > limits.budget();
    (overspent ? over : under).copy(trial);
    return overspent;
  }

  private void pickAt(double price, Limits limits, Picks out) {
    leaders.clear();
    for (int item = 0; item < layout.items(); item++) {
      if (!limits.excluded().get(item)) {
        leaders.offer(item, profit(item, price));
      }
    }
    leaders.dropLosers(limits.minPicks());
    out.clear();
    for (int place = 0; place < leaders.size(); place++) {
      out.add(leaders.item(place), asks[leaders.item(place)]);
    }
  }

  private double profit(int item, double price) {
    double most = Double.NEGATIVE_INFINITY;
    int best = item * GRID;
    for (int point = item * GRID; point < (item + 1) * GRID; point++) {
      double profit = values[point] - price * amounts[point];
      if (profit > most) {
        most = profit;
        best = point;
      }
    }
    asks[item] = amounts[best];
    return most;
  }
}
