package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.Arrays;

/**
 * Allows for an item whose rewards scatter more than the others', where an action is one item and
 * no more. Under one common noise, one that pays seldom but much would look both poor and steady.
 */
final class ItemLumps {
  private static final boolean USED = Tuning.uses("context.lumps");

  /** An item that has only missed is tried again until it has had this many plays. */
  private static final int TRIES = Tuning.count("context.tries", 64);

  /** The common noise counts as this many plays of each item. */
  private static final double POOLED_PLAYS = 3;

  /** In standard units. */
  private static final double RETRY_BONUS = 100;

  // For each item: its plays, those that were no miss, and the sum of its squared errors.
  private final double[] plays;
  private final double[] hits;
  private final double[] squares;

  /** Each item's noise over the common one, as last fitted; at least 1. */
  private final double[] factors;

  ItemLumps(ActionBasis columns) {
    plays = new double[USED && columns.isOneItem() ? columns.coordinates().items() : 0];
    hits = new double[plays.length];
    squares = new double[plays.length];
    factors = new double[plays.length];
    Arrays.fill(factors, 1);
  }

  /** Takes the factors of one in the same space, for going over the rounds again. */
  void inherit(ItemLumps earlier) {
    System.arraycopy(earlier.factors, 0, factors, 0, factors.length);
  }

  private boolean covers(Action action) {
    return plays.length > 0 && action.items().length == 1;
  }

  /** What the common variance of the noise is multiplied by for an action. */
  double factor(Action action) {
    return covers(action) ? factors[action.items()[0]] : 1;
  }

  void record(Action action, double error, boolean missed) {
    if (covers(action)) {
      int item = action.items()[0];
      plays[item]++;
      hits[item] += missed ? 0 : 1;
      squares[item] += error * error;
    }
  }

  /** Notes that an error which was recorded was really another. */
  void amend(Action action, double recorded, double error) {
    if (covers(action)) {
      int item = action.items()[0];
      squares[item] = Math.max(0, squares[item] + error * error - recorded * recorded);
    }
  }

  /** Adopts the factor that the recorded errors suggest for an action's item. */
  void fit(Action action, RewardNoise noise) {
    if (covers(action)) {
      int item = action.items()[0];
      double own = squares[item] / Math.max(1, plays[item]);
      factors[item] = noise.isLumpy() ? Math.max(1, own / noise.variance()) : 1;
    }
  }

  /** Widens the draw of an item whose rewards scatter, since a context may yet explain why. */
  void widen(double[] drawn, double[] expected, RewardNoise noise) {
    for (int item = 0; item < plays.length; item++) {
      double scatter =
          (squares[item] / noise.variance() + POOLED_PLAYS) / (plays[item] + POOLED_PLAYS);
      drawn[item + 1] += Math.max(0, scatter - 1) * (drawn[item + 1] - expected[item + 1]);
    }
  }

  /** Raises the drawn worth of the items that have only missed, in few plays. */
  void retry(double[] drawn) {
    for (int item = 0; item < plays.length; item++) {
      drawn[item + 1] += hits[item] == 0 && plays[item] < TRIES ? RETRY_BONUS : 0;
    }
  }

  void save(StateWriter out) {
    out.writeDoubles(plays);
    out.writeDoubles(hits);
    out.writeDoubles(squares);
    out.writeDoubles(factors);
  }

  void restore(StateReader in) {
    in.readDoubles(plays);
    in.readDoubles(hits);
    in.readDoubles(squares);
    in.readDoubles(factors);
  }
}
