package io.pickmix.learn.adaptive;

import java.util.Arrays;

/** What the items bring, alone and together, under given weights and knobs. */
final class Responses {
  private final Layout layout;
  private boolean paired;
  private final double[] coefficients;
  private double[] weights = new double[0];

  Responses(Layout layout) {
    this.layout = layout;
    coefficients = new double[layout.items() * Shape.TERMS];
  }

  /** Takes these weights, and knobs scaled to [-1, 1]. */
  void set(double[] weights, double[] knobs) {
    this.weights = weights;
    paired = layout.pairsItems() && layout.items() > 1 && weights[weights.length - 1] != 0;
    Arrays.fill(coefficients, 0);
    for (int item = 0; item < layout.items(); item++) {
      Term[] terms = layout.terms(item);
      for (int term = 0; term < terms.length; term++) {
        double weight = layout.termWeight(weights, item, term);
        terms[term]
            .shape()
            .addTo(coefficients, item * Shape.TERMS, weight * terms[term].knobFactor(knobs));
      }
    }
  }

  /** What the item brings at this amount, if its {@link #company} is worth this much. */
  double value(int item, double amount, double company) {
    double x = layout.amount(item).toUnit(amount);
    return Shape.at(coefficients, item * Shape.TERMS, x) + company * Shape.ramp(x);
  }

  /** How fully an item takes part in overlaps at this amount, from 0 to 1. */
  double presence(int item, double amount) {
    return Shape.ramp(layout.amount(item).toUnit(amount));
  }

  /** What two fully present items bring beyond their sum; negative if they overlap. */
  double synergy(int one, int other) {
    double shared = weights[Layout.CROWDING];
    return paired ? shared + weights[layout.itemPair(one, other)] : shared;
  }

  /** What the other picks add to a fully present item. */
  double company(int item, Picks picks) {
    double sum = 0;
    for (int pick = 0; pick < picks.size(); pick++) {
      int other = picks.item(pick);
      if (other != item) {
        sum += synergy(item, other) * presence(other, picks.amount(pick));
      }
    }
    return sum;
  }

  /** Writes every item's {@link #company} among these picks. */
  void companies(Picks picks, double[] out) {
    double all = 0;
    for (int pick = 0; pick < picks.size(); pick++) {
      all += presence(picks.item(pick), picks.amount(pick));
    }
    Arrays.fill(out, all * weights[Layout.CROWDING]);
    for (int pick = 0; pick < picks.size(); pick++) {
      int picked = picks.item(pick);
      double presence = presence(picked, picks.amount(pick));
      out[picked] -= presence * weights[Layout.CROWDING];
      for (int item = 0; paired && item < out.length; item++) {
        out[item] += item == picked ? 0 : presence * weights[layout.itemPair(item, picked)];
      }
    }
  }

  /** Whether particular pairs of items matter. */
  boolean paired() {
    return paired;
  }

  double total(Picks picks) {
    double sum = 0;
    for (int pick = 0; pick < picks.size(); pick++) {
      int item = picks.item(pick);
      // Each pair is met from both of its sides.
      sum += value(item, picks.amount(pick), company(item, picks) / 2);
    }
    return sum;
  }
}
