package io.pickmix.table;

import java.util.Arrays;

/** The sums of some lines' numbers, by column. A cell that is no number counts as 0. */
final class ColumnSums {
  /** The cells may have been rounded for show, and their sum not. */
  private static final double TOLERANCE = 0.005;

  private double[] sums = {};
  private int lines;

  /** How many lines it has summed. */
  int lines() {
    return lines;
  }

  void add(double[] numbers) {
    lines++;
    if (numbers.length > sums.length) {
      sums = Arrays.copyOf(sums, numbers.length);
    }
    for (int column = 0; column < numbers.length; column++) {
      sums[column] += numbers[column];
    }
  }

  /** How many of a line's numbers other than 0 are these sums, each over {@code divisor}. */
  int matches(double[] numbers, int divisor) {
    int matches = 0;
    for (int column = 0; column < Math.min(sums.length, numbers.length); column++) {
      double sum = sums[column] / divisor;
      if (sum != 0 && Math.abs(numbers[column] - sum) <= TOLERANCE * Math.abs(sum)) {
        matches++;
      }
    }
    return matches;
  }
}
