package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;

/**
 * How many of its decisions the local model takes itself. It can stall on a kink or a ripple that
 * the general model smooths over, so it leaves that one as many as cost little.
 */
final class Turns {
  private static final boolean USED = Tuning.uses("local.turns");

  /** What the general model's turns may cost, as a multiple of {@link Optimism#allowance}. */
  private static final double ALLOWANCE = Tuning.number("local.generalAllowance", 2);

  /** It keeps this share in a world that is clearly not concave. */
  private static final double IF_RUGGED = Tuning.number("local.turnsIfRugged", 0.7);

  /** In any world it keeps this number over the age, but at most half. */
  private static final double LEAST = Tuning.number("local.leastTurns", 30);

  /** The weight of the newest of the general model's rounds, and the most that one counts for. */
  private static final double WEIGHT = 0.25;

  private static final double MAX_COST = 4;

  /** What the general model's rounds have lately cost, in {@link Warp#unit}s. */
  private double cost;

  double ownShare(double age, double ruggedness) {
    double affordable = USED ? ALLOWANCE * Optimism.allowance(age) : 0;
    double needed = cost > affordable ? 1 - affordable / cost : 0;
    return Math.max(needed, Math.max(IF_RUGGED * ruggedness, Math.min(0.5, LEAST / age)));
  }

  /** Notes how much less than the best a round of the general model's earned. */
  void record(double shortfall) {
    cost += WEIGHT * ((shortfall > 0 ? Math.min(MAX_COST, shortfall) : 0) - cost);
  }

  void carry(Turns earlier) {
    cost = earlier.cost;
  }

  void save(StateWriter out) {
    out.writeDouble(cost);
  }

  void restore(StateReader in) {
    cost = in.readDouble();
  }
}
