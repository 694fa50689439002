package io.pickmix.learn.adaptive.intake;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Tells a penalty, such as a cost of 1e9 for a crash, from a reward. It is a loss a thousand times
 * the size of the other rewards. Such a number says only "not here", and learning it as a reward
 * would drown the differences between the other actions.
 */
public final class Penalties {
  private static final boolean USED = Tuning.uses("penalties");

  private static final double FACTOR = Tuning.number("penalties.factor", 1000);

  /** The size of rewards is known once this many other than 0 are alike. */
  private static final int MIN_REWARDS = 3;

  /** The first rewards may be mostly penalties, so it looks back over this many. */
  private static final int FIRST_REWARDS = 64;

  /** So many penalties in a row are the world's new rewards. */
  private static final int MAX_RUN = Tuning.count("penalties.maxRun", 32);

  /** Huge losses of more sizes than this are real, where sizes within this share count as one. */
  private static final int MAX_STAND_INS = 4;

  private static final double SAME = 0.02;

  /** What a reward turns out to be. */
  public enum Finding {
    REWARD,
    PENALTY,
    /** What was learned so far is wrong, and {@link #first} is to be learned in its place. */
    START_AGAIN
  }

  private final List<Observation> first = new ArrayList<>();
  private double[] standIns = {};
  private boolean settled;
  private int run;

  /** The two largest sizes of a reward, so that one absurd one sets nothing; 0 until known. */
  private double largest;

  private double size;

  public Finding judge(Observation seen) {
    if (!USED) {
      return Finding.REWARD;
    }
    if (isPenalty(seen.reward()) && !isStandIn(seen.reward())) {
      size = Math.abs(seen.reward());
      largest = size;
      settled = true;
    }
    run = isPenalty(seen.reward()) ? run + 1 : 0;
    if (settled && run <= 1) {
      first.clear();
    }
    if (run == MAX_RUN) {
      first.subList(0, first.size() - (MAX_RUN - 1)).clear();
      first.add(seen);
      settled = false;
      run = 0;
      measure();
      return Finding.START_AGAIN;
    }
    if (run > 0) {
      first.add(seen);
      return Finding.PENALTY;
    }
    return settled ? note(seen.reward()) : lookBack(seen);
  }

  public boolean isPenalty(double reward) {
    return reward < threshold();
  }

  public double threshold() {
    return size > 0 ? -FACTOR * size : Double.NEGATIVE_INFINITY;
  }

  /** The observations to start again from. */
  public List<Observation> first() {
    return List.copyOf(first);
  }

  /** Notes a huge loss, and returns whether those seen so far are still a few set numbers. */
  private boolean isStandIn(double loss) {
    if (Arrays.stream(standIns).noneMatch(known -> Math.abs(loss / known - 1) < SAME)) {
      if (standIns.length == MAX_STAND_INS) {
        return false;
      }
      standIns = DoubleStream.concat(Arrays.stream(standIns), DoubleStream.of(loss)).toArray();
    }
    return true;
  }

  private Finding note(double reward) {
    size = Math.max(size, Math.min(largest, Math.abs(reward)));
    largest = Math.max(largest, Math.abs(reward));
    return Finding.REWARD;
  }

  private Finding lookBack(Observation seen) {
    long before = countPenalties();
    first.add(seen);
    measure();
    if (countPenalties() > before) {
      return Finding.START_AGAIN;
    }
    if (first.size() >= FIRST_REWARDS) {
      settled = true;
      first.clear();
    }
    return Finding.REWARD;
  }

  private long countPenalties() {
    return first.stream().filter(seen -> isPenalty(seen.reward())).count();
  }

  /** Takes the size from the smaller rewards, up to the first wide gap. */
  private void measure() {
    double[] sizes =
        first.stream()
            .mapToDouble(seen -> Math.abs(seen.reward()))
            .filter(s -> s > 0)
            .sorted()
            .toArray();
    int count = Math.min(MIN_REWARDS, sizes.length);
    while (count < sizes.length && sizes[count] <= FACTOR * sizes[count - 1]) {
      count++;
    }
    size = count < MIN_REWARDS ? 0 : sizes[count - 1];
    largest = size;
  }

  /** Notes that rewards were learned before it saw any, so that there is no starting again. */
  public void settle() {
    settled = true;
  }

  /** Takes over what was seen in another space. */
  public void carry(Penalties earlier, Renumbering renumbering) {
    earlier.first.forEach(seen -> first.add(seen.withAction(renumbering.carry(seen.action()))));
    standIns = earlier.standIns;
    settled = earlier.settled;
    run = earlier.run;
    largest = earlier.largest;
    size = earlier.size;
  }

  public void save(StateWriter out) {
    out.writeDoubles(standIns);
    out.writeBoolean(settled);
    out.writeInt(run);
    out.writeDouble(largest);
    out.writeDouble(size);
    Observation.saveAll(first, out);
  }

  public void restore(StateReader in) {
    standIns = in.readDoubles();
    settled = in.readBoolean();
    run = in.readInt();
    largest = in.readDouble();
    size = in.readDouble();
    Observation.restoreAll(in, first::add);
  }
}
