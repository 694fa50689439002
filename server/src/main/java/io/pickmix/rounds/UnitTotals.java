package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * What the likeness of a unit's rounds adds to the noise of one arm.
 *
 * <p>Units are hashed into a fixed number of buckets. Buckets are independent since units are, so
 * the scatter of their summed errors is a cluster-robust variance, in constant room.
 */
final class UnitTotals {
  private static final double[] UNUSED = {};

  // By bucket.
  private double[] weights = UNUSED;
  private double[] weightedRewards = UNUSED;

  /** The same rounds one by one, each with the square of its weight. */
  private Moments rounds = Moments.NONE;

  void add(Assignment side, double reward) {
    if (isEmpty()) {
      allocate();
    }
    weights[side.bucket()] += side.weight();
    weightedRewards[side.bucket()] += side.weight() * reward;
    rounds = rounds.plus(Moments.of(reward, side.weight() * side.weight()));
  }

  boolean isEmpty() {
    return rounds.count() == 0;
  }

  /** At least how many independent draws lie behind all of the arm's rounds. */
  long draws(long armRounds) {
    return Math.max(0, armRounds - rounds.count())
        + Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  /** The root of the variance that the errors of this forecast have beyond independent ones. */
  double excessSpread(double forecast, double armWeight) {
    if (isEmpty()) {
      return 0;
    }
    double totalWeight = 0;
    double meanError = 0;
    for (int b = 0; b < Ticket.BUCKETS; b++) {
      totalWeight += weights[b];
      meanError += (weightedRewards[b] - forecast * weights[b]) / Ticket.BUCKETS;
    }
    totalWeight = Math.max(totalWeight, armWeight);
    double variance = 0;
    for (int b = 0; b < Ticket.BUCKETS; b++) {
      // A heavy bucket has pulled the forecast towards itself, which the jackknife's factor undoes.
      double error =
          (weightedRewards[b] - forecast * weights[b] - meanError) / (1 - weights[b] / totalWeight);
      variance += error * error;
    }
    double independent = rounds.spreadAbout(forecast);
    return Math.sqrt(Math.max(0, variance - independent * independent));
  }

  long heapBytes() {
    return 2L * Double.BYTES * weights.length;
  }

  void write(StateWriter out) {
    rounds.write(out);
    if (!isEmpty()) {
      out.writeDoubles(weights);
      out.writeDoubles(weightedRewards);
    }
  }

  void read(StateReader in) {
    rounds = Moments.read(in);
    if (!isEmpty()) {
      allocate();
      in.readDoubles(weights);
      in.readDoubles(weightedRewards);
    }
  }

  private void allocate() {
    weights = new double[Ticket.BUCKETS];
    weightedRewards = new double[Ticket.BUCKETS];
  }
}
