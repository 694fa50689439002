package io.pickmix.learn.adaptive.intake;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Tells a penalty, such as a cost of 1e9 for a crash, from a reward. It is a loss a thousand times
 * the size of the other rewards. Such a number says only "not here", and learning it as a reward
 * would drown the differences between the other actions.
 */
final class Penalties {
  private static final boolean USED = Tuning.uses("penalties");
  private static final double FACTOR = Tuning.number("penalties.factor", 1000);

  /** The size of rewards is known once this many other than 0 are alike. */
  private static final int MIN_REWARDS = 3;

  /** The first rewards may be mostly penalties, so the size is taken anew from this many. */
  private static final int FIRST_REWARDS = 64;

  /** So many penalties in a row, each unlike the one before, are the world's new rewards. */
  private static final int MAX_RUN = 32;

  /** Huge losses of more sizes than this are real, where sizes within this share count as one. */
  private static final int MAX_STAND_INS = 4;

  private static final double SAME = 0.02;

  private double[] first = {};
  private double[] standIns = {};
  private boolean settled;
  private int run;
  private double previous;

  /** The two largest sizes of a reward, so that one absurd one sets nothing; 0 until known. */
  private double largest;

  private double size;

  /** A reward below this is a penalty. */
  double threshold() {
    return USED && size > 0 ? -FACTOR * size : Double.NEGATIVE_INFINITY;
  }

  /** Notes a reward, and returns whether earlier ones are now to be judged otherwise. */
  boolean record(double reward) {
    boolean huge = reward < threshold();
    run = huge && reward != previous ? run + 1 : 0;
    previous = reward;
    if (huge && (!isStandIn(reward) || run == MAX_RUN)) {
      inherit(-reward);
      return true;
    }
    if (settled) {
      size = huge ? size : Math.max(size, Math.min(largest, Math.abs(reward)));
      largest = huge ? largest : Math.max(largest, Math.abs(reward));
      return false;
    }
    if (reward == 0) {
      return false;
    }
    double[] earlier = first;
    long before = count(earlier);
    first = append(first, reward);
    measure();
    if (first.length == FIRST_REWARDS) {
      inherit(size);
    }
    return count(earlier) != before;
  }

  /** Takes rewards to be of this size, unless it is 0. */
  void inherit(double known) {
    size = known;
    largest = known;
    settled = known > 0;
    first = new double[0];
  }

  private long count(double[] rewards) {
    return Arrays.stream(rewards).filter(reward -> reward < threshold()).count();
  }

  /** Notes a huge loss, and returns whether those seen so far are still a few set numbers. */
  private boolean isStandIn(double loss) {
    if (Arrays.stream(standIns).noneMatch(known -> Math.abs(loss / known - 1) < SAME)) {
      if (standIns.length == MAX_STAND_INS) {
        return false;
      }
      standIns = append(standIns, loss);
    }
    return true;
  }

  private static double[] append(double[] values, double value) {
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(value)).toArray();
  }

  /** Takes the size from the smaller rewards, up to the first wide gap. */
  private void measure() {
    double[] sizes = Arrays.stream(first).map(Math::abs).sorted().toArray();
    int count = Math.min(MIN_REWARDS, sizes.length);
    while (count < sizes.length && sizes[count] <= FACTOR * sizes[count - 1]) {
      count++;
    }
    size = count < MIN_REWARDS ? 0 : sizes[count - 1];
  }

  void save(StateWriter out) {
    out.writeDoubles(first);
    out.writeDoubles(standIns);
    out.writeBoolean(settled);
    out.writeInt(run);
    DoubleStream.of(previous, largest, size).forEach(out::writeDouble);
  }

  void restore(StateReader in) {
    first = in.readDoubles();
    standIns = in.readDoubles();
    settled = in.readBoolean();
    run = in.readInt();
    previous = in.readDouble();
    largest = in.readDouble();
    size = in.readDouble();
  }
}
