package io.pickmix.learn.adaptive.search;

import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What each item is worth at a few amounts, and so what it demands at a price. The tables are by
 * grid point and then by item, so that the loops over the items have no branch and vectorise.
 */
final class DemandTable {
  /** The amounts tried for each item, in a space where some amount varies. */
  private static final int GRID = Tuning.count("search.grid", 7);

  /**
   * Whether all the items have one range. They then share a column of {@link #amounts} and {@link
   * #units}, since a large search spends its time waiting for memory.
   */
  private final boolean shared;

  private final double[][] amounts;
  private final double[][] units;
  private final double[][] values;

  // By item.
  private final boolean[] varies;
  private final double[] scratch;

  DemandTable(Coordinates coordinates) {
    int items = coordinates.items();
    shared =
        items > 0
            && IntStream.range(1, items)
                .allMatch(item -> coordinates.amount(item).equals(coordinates.amount(0)));
    varies = new boolean[items];
    int points = 1;
    for (int item = 0; item < items; item++) {
      varies[item] = coordinates.amount(item).varies();
      points = varies[item] ? GRID : points;
    }
    int columns = shared ? 1 : items;
    amounts = new double[points][columns];
    units = new double[points][columns];
    for (int column = 0; column < columns; column++) {
      Axis axis = coordinates.amount(column);
      for (int point = 0; point < points; point++) {
        amounts[point][column] = axis.snap(axis.fromUnit(2.0 * point / (GRID - 1) - 1));
        units[point][column] = axis.toUnit(amounts[point][column]);
      }
    }
    values = new double[points][items];
    scratch = new double[shared ? items : 0];
  }

  /** Reads a surface, and returns about the most that money changes any one item's value. */
  double tabulate(Interactions surface, double[] interactions) {
    for (int point = 0; point < values.length; point++) {
      if (shared) {
        Arrays.fill(scratch, units[point][0]);
      }
      surface.values(shared ? scratch : units[point], interactions, values[point]);
    }
    double[] least = values[0];
    double[] middle = values[values.length / 2];
    double most = Double.MIN_NORMAL;
    for (int item = 0; item < middle.length; item++) {
      double change = Math.abs(middle[item] - (varies[item] ? least[item] : 0));
      most = change > most ? change : most;
    }
    return most;
  }

  /** Writes the most that each item can gain at its price. */
  void profits(double[] prices, double[] out) {
    Arrays.fill(out, Double.NEGATIVE_INFINITY);
    for (int point = 0; point < values.length; point++) {
      if (shared) {
        raise(out, values[point], prices, amounts[point][0]);
      } else {
        raise(out, values[point], prices, amounts[point]);
      }
    }
  }

  private static void raise(double[] profits, double[] values, double[] prices, double amount) {
    for (int item = 0; item < profits.length; item++) {
      profits[item] = Math.max(profits[item], values[item] - prices[item] * amount);
    }
  }

  private static void raise(double[] profits, double[] values, double[] prices, double[] amounts) {
    for (int item = 0; item < profits.length; item++) {
      profits[item] = Math.max(profits[item], values[item] - prices[item] * amounts[item]);
    }
  }

  /** The amount at which an item makes the profit that {@link #profits} gave it at this price. */
  double demand(int item, double price, double profit) {
    int column = shared ? 0 : item;
    int point = 0;
    while (point < values.length - 1
        && values[point][item] - price * amounts[point][column] != profit) {
      point++;
    }
    return amounts[point][column];
  }
}
