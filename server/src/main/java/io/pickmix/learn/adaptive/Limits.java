package io.pickmix.learn.adaptive;

import io.pickmix.space.Budget;
import io.pickmix.space.Conditions;
import java.util.BitSet;

/**
 * What binds the picks in one search.
 *
 * @param budget infinite if there is none
 */
record Limits(BitSet excluded, int minPicks, int maxPicks, double budget, boolean spendAll) {
  static Limits of(Conditions conditions, int minPicks, int maxPicks) {
    Budget budget = conditions.budget();
    double total = budget == null ? Double.POSITIVE_INFINITY : budget.total();
    return new Limits(
        conditions.excluded(), minPicks, maxPicks, total, budget != null && budget.spendAll());
  }
}
