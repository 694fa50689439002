package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.adaptive.linear.features.Layout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries what is known of each weight to a regression in another space, by its term, its labels
 * and its column's key. The level's keep their means alone, as the columns are centred anew.
 */
final class Inheritance {
  private final ContextRegression from;
  private final ContextRegression to;
  private final double share;

  /** For each new column, the old one or -1, and what its weights are multiplied by. */
  private final int[] sources;

  private final double[] factors;
  private final double[] means;
  private final double[] variances;

  private Inheritance(ContextRegression from, ContextRegression to, double share) {
    this.from = from;
    this.to = to;
    this.share = share;
    long[] oldKeys = from.columns().keys();
    Map<Long, Integer> byKey = new HashMap<>();
    IntStream.range(0, oldKeys.length).forEach(column -> byKey.put(oldKeys[column], column));
    sources =
        Arrays.stream(to.columns().keys()).mapToInt(key -> byKey.getOrDefault(key, -1)).toArray();
    double units = from.noise().unit() / to.noise().unit();
    factors = new double[sources.length];
    Arrays.setAll(
        factors,
        column ->
            sources[column] < 0
                ? 0
                : units * from.columns().scale(sources[column]) / to.columns().scale(column));
    variances = to.weights().priors().clone();
    means = new double[variances.length];
  }

  /**
   * Gives a regression that has learned nothing another's means, and this share of its precision.
   */
  static void pass(ContextRegression from, ContextRegression to, double share) {
    Inheritance inheritance = new Inheritance(from, to, share);
    to.basis().terms().forEach(inheritance::pass);
    to.weights().belief().reset(inheritance.means, inheritance.variances);
  }

  private void pass(ContextTerm term) {
    ContextTerm earlier = from.basis().term(term.key);
    term.byLabels()
        .forEach(
            (labels, functions) -> {
              BasisFunction[] old = earlier == null ? null : earlier.byLabels().get(labels);
              for (int i = 0;
                  old != null && old.length == functions.length && i < old.length;
                  i++) {
                pass(old[i], functions[i]);
              }
            });
  }

  private void pass(BasisFunction old, BasisFunction function) {
    for (int column = 0; column < function.shifts.length; column++) {
      int source = sources[column];
      if (source >= 0 && source < old.shifts.length) {
        double mean = factors[column] * from.weights().mean(old, source);
        function.precisions[column] =
            column == Layout.LEVEL
                ? 0
                : (float) (share * old.precisions[source] / (factors[column] * factors[column]));
        double variance = to.weights().variance(function, column);
        int weight = to.weights().weight(function, column);
        if (weight < 0) {
          function.shifts[column] = (float) (mean / variance);
        } else {
          means[weight] = mean;
          variances[weight] = column == Layout.LEVEL ? variances[weight] : variance;
        }
      }
    }
  }
}
