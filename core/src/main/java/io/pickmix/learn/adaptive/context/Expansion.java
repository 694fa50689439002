package io.pickmix.learn.adaptive.context;

import java.util.Arrays;

/** The basis functions that are not zero in one context, and their values. It is reused. */
final class Expansion {
  private static final int FIRST_SIZE = 256;

  private BasisFunction[] functions = new BasisFunction[FIRST_SIZE];
  private double[] values = new double[FIRST_SIZE];
  private int size;

  void clear() {
    size = 0;
  }

  void add(BasisFunction function, double value) {
    if (size == values.length) {
      functions = Arrays.copyOf(functions, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    // It is usually there from the last round, and storing a reference costs the collector work.
    if (functions[size] != function) {
      functions[size] = function;
    }
    values[size++] = value;
  }

  int size() {
    return size;
  }

  BasisFunction function(int entry) {
    return functions[entry];
  }

  double value(int entry) {
    return values[entry];
  }
}
