package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;

/**
 * The arithmetic of the weights that have no place in the joint belief, which each {@link
 * BasisFunction} holds. They are taken to be independent (assumed-density filtering; Minka, 2001),
 * at a cost that is linear in their number. Most of that is fetching them, so every loop takes one
 * function at a time.
 */
final class IndependentWeights {
  /** Weights are left out of a draw if they add less than this share of the noise. */
  private static final double NEGLIGIBLE = Tuning.number("context.negligible", 1e-4);

  private final ActionBasis columns;

  // The entries of the action last predicted. Those that a context may change come first.
  private int[] entryColumns = new int[0];
  private int[] entryGroups = new int[0];
  private float[] entryValues = new float[0];
  private int contextualEntries;
  private int entries;

  // For each product in the last prediction: its value, and that times its weight's variance. A
  // joint weight has 0 there, as the belief answers for its variance.
  private float[] products = new float[0];
  private float[] gains = new float[0];
  private double variance;

  IndependentWeights(ActionBasis columns) {
    this.columns = columns;
  }

  /** Their part of the expected value of an action's columns in a context. */
  double predict(Expansion context, SparseVector action) {
    read(action);
    int size = entries + contextualEntries * context.size();
    if (products.length < size) {
      products = new float[size];
      gains = new float[size];
    }
    double mean = 0;
    double sum = 0;
    int product = 0;
    for (int i = 0; i < context.size(); i++) {
      BasisFunction function = context.function(i);
      int[] places = function.places;
      double[] priors = function.term.variances;
      float[] precisions = function.precisions;
      float[] shifts = function.shifts;
      float value = (float) context.value(i);
      for (int entry = 0, reach = reach(function); entry < reach; entry++, product++) {
        int group = entryGroups[entry];
        int column = entryColumns[entry];
        float prior = places[group] == BasisFunction.INDEPENDENT ? (float) priors[group] : 0;
        float feature = value * entryValues[entry];
        float gain = feature * prior / (1 + prior * precisions[column]);
        products[product] = feature;
        gains[product] = gain;
        mean += gain * shifts[column];
        sum += gain * feature;
      }
    }
    variance = sum;
    return mean;
  }

  /** Their part of the last prediction's variance. */
  double variance() {
    return variance;
  }

  private void read(SparseVector action) {
    if (entryColumns.length < action.size()) {
      entryColumns = new int[action.size()];
      entryGroups = new int[action.size()];
      entryValues = new float[action.size()];
    }
    entries = action.size();
    contextualEntries = 0;
    for (int entry = 0, last = entries; entry < entries; entry++) {
      int group = columns.group(action.index(entry));
      int place = group < columns.contextualGroups() ? contextualEntries++ : --last;
      entryColumns[place] = action.index(entry);
      entryGroups[place] = group;
      entryValues[place] = (float) action.value(entry);
    }
  }

  /** How many of the entries a function has weights on. Only the constant has them on all. */
  private int reach(BasisFunction function) {
    return function.places.length > columns.contextualGroups() ? entries : contextualEntries;
  }

  /**
   * Learns the error of the last prediction. Joint weights count it too, for {@link Inheritance}.
   *
   * @param doubt the variance of the whole prediction
   */
  void update(Expansion context, double error, double doubt, double noise) {
    int product = 0;
    for (int i = 0; i < context.size(); i++) {
      BasisFunction function = context.function(i);
      float[] precisions = function.precisions;
      float[] shifts = function.shifts;
      for (int entry = 0, reach = reach(function); entry < reach; entry++, product++) {
        int column = entryColumns[entry];
        float feature = products[product];
        float gain = gains[product];
        double others = doubt - gain * feature;
        float scaled = feature / (float) (others > 0 ? noise + others : noise);
        shifts[column] += scaled * ((float) error + gain * shifts[column]);
        precisions[column] += scaled * feature;
      }
    }
  }

  /** Moves the means along the last prediction's features, by this change over its variance. */
  void amend(Expansion context, double step) {
    int product = 0;
    for (int i = 0; i < context.size(); i++) {
      BasisFunction function = context.function(i);
      for (int entry = 0, reach = reach(function); entry < reach; entry++, product++) {
        if (function.places[entryGroups[entry]] == BasisFunction.INDEPENDENT) {
          function.shifts[entryColumns[entry]] += (float) (products[product] * step);
        }
      }
    }
  }

  /** Writes their part of the mean and the variance of each column's coefficient in a context. */
  void fold(Expansion context, double noise, float[] means, float[] variances) {
    Arrays.fill(means, 0);
    Arrays.fill(variances, 0);
    for (int i = 0; i < context.size(); i++) {
      BasisFunction function = context.function(i);
      // The level is of no use to a decision.
      for (int group = 1; group < function.places.length; group++) {
        if (function.places[group] == BasisFunction.INDEPENDENT
            && function.term.variances[group] > NEGLIGIBLE * noise) {
          add(function, group, (float) context.value(i), means, variances);
        }
      }
    }
  }

  private void add(
      BasisFunction function, int group, float value, float[] means, float[] variances) {
    float priorPrecision = (float) (1 / function.term.variances[group]);
    float[] precisions = function.precisions;
    float[] shifts = function.shifts;
    int end = columns.start(group + 1);
    for (int column = columns.start(group); column < end; column++) {
      float gain = value / (precisions[column] + priorPrecision);
      means[column] += gain * shifts[column];
      variances[column] += gain * value;
    }
  }
}
