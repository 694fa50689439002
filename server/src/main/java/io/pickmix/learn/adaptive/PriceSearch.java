package io.pickmix.learn.adaptive;

/**
 * Chooses items and rough amounts by putting a price on the budget. At a price, each item asks for
 * the amount that profits it most, and the most profitable are picked. Bisection finds the price at
 * which they just stop overspending.
 */
final class PriceSearch {
  /** The amounts tried for each item. */
  private static final int GRID = 9;

  private static final int BISECTIONS = 6;
  private static final int MAX_DOUBLINGS = 40;

  private final Layout layout;
  private final double[] amounts;
  private final double[] values;
  private final double[] asks;
  private final int[] leaders;
  private final double[] profits;
  private final Picks trial;

  PriceSearch(Layout layout) {
    this.layout = layout;
    amounts = new double[layout.items() * GRID];
    for (int point = 0; point < amounts.length; point++) {
      Axis axis = layout.amount(point / GRID);
      amounts[point] = axis.snap(axis.min() + axis.width() * (point % GRID) / (GRID - 1));
    }
    values = new double[amounts.length];
    asks = new double[layout.items()];
    leaders = new int[layout.space().maxPicks()];
    profits = new double[leaders.length];
    trial = new Picks(leaders.length);
  }

  /**
   * Finds the picks on either side of the budget: the last that fit it and the first that do not.
   * They are the same if the budget does not bind. Overlap is judged against the {@code usual}
   * picks.
   */
  void search(Responses responses, Limits limits, Picks usual, Picks under, Picks over) {
    double span = tabulate(responses, usual, limits);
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

  /** Fills in the values, and returns the distance from the least to the greatest, or to 0. */
  private double tabulate(Responses responses, Picks usual, Limits limits) {
    double span = Double.MIN_NORMAL;
    for (int item = 0; item < layout.items(); item++) {
      double company = responses.company(item, usual);
      if (usual.size() == limits.maxPicks() && usual.size() > 0 && !usual.contains(item)) {
        company *= 1 - 1.0 / usual.size();
      }
      for (int point = item * GRID; point < (item + 1) * GRID; point++) {
        values[point] = responses.value(item, amounts[point], company);
        span = Math.max(span, Math.abs(values[point] - values[item * GRID]));
      }
      if (!layout.amount(item).varies()) span = Math.max(span, Math.abs(values[item * GRID]));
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
    int count = 0;
    for (int item = 0; item < layout.items(); item++) {
      if (!limits.excluded().get(item)) {
        count = rank(item, profit(item, price), count, limits.maxPicks());
      }
    }
    out.clear();
    for (int rank = 0; rank < count && (rank < limits.minPicks() || profits[rank] > 0); rank++) {
      out.add(leaders[rank], asks[leaders[rank]]);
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

  /** Puts an item in its place among the leaders, and returns how many they now are. */
  private int rank(int item, double profit, int count, int capacity) {
    if (count == capacity && (count == 0 || profit <= profits[count - 1])) {
      return count;
    }
    int place = Math.min(count, capacity - 1);
    for (; place > 0 && profits[place - 1] < profit; place--) {
      leaders[place] = leaders[place - 1];
      profits[place] = profits[place - 1];
    }
    leaders[place] = item;
    profits[place] = profit;
    return Math.min(count + 1, capacity);
  }
}
