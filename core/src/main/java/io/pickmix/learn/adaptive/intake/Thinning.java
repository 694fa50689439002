package io.pickmix.learn.adaptive.intake;

import io.pickmix.learn.Randomness;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes rare hits common enough to learn from. When nearly every reward is the same miss, the model
 * is shown one round in m, and every hit at 1/m of its size. The mean stays as it was, and a
 * model's memory, which is counted in observations, spans as many hits whatever their rate.
 *
 * <p>A model weighs all observations alike, so the stride m must seldom change. It is set when the
 * first few hits have come, and a new model then learns the rounds so far at that stride.
 */
final class Thinning {
  private static final boolean USED = Tuning.uses("thinning");

  /** A model has no beliefs before this many hits. */
  private static final int FIRST_HITS = 4;

  /** The stride doubles until no more than this many misses go with the first hits. */
  private static final int FIRST_MISSES = Tuning.count("thinning.firstMisses", 160);

  /**
   * First hits that all lie in this last share of the rounds mean that the world was switched on.
   */
  private static final double SWITCHED_ON = Tuning.number("thinning.switchedOn", 0.05);

  /**
   * The stride is halved if this many hits come within as many observations, and doubled if none
   * do.
   */
  private static final int BURST = Tuning.count("thinning.burst", 12);

  private static final int DROUGHT = Tuning.count("thinning.drought", 1000);

  private final Majority misses = new Majority();

  /** Until the stride is set: the rounds unlike the majority, and every stride-th of the others. */
  private final List<Observation> first = new ArrayList<>();

  private boolean set;
  private double miss = Double.NaN;
  private int stride = 1;
  private long rounds;
  private long firstHit;

  /** Observations shown, and hits, since the stride was last checked. */
  private int shown;

  private int hits;
  private boolean gains;

  /** Shows a model a round, or its share of it, and returns the model to go on with. */
  RewardModel teach(RewardModel model, Observation seen, Supplier<RewardModel> blank) {
    rounds++;
    misses.add(seen.reward());
    if (!set) {
      model.learn(seen);
      return collect(seen) ? relearn(blank.get()) : model;
    }
    miss = stride == 1 ? misses.value() : miss;
    double gain = Double.isNaN(miss) ? 0 : seen.reward() - miss;
    if (isShown(rounds, stride)) {
      model.learn(stride == 1 ? seen : thinned(seen, miss + gain / stride));
      shown++;
    } else if (gain != 0) {
      revise(model, seen, gain);
    }
    adjustStride(gain);
    return model;
  }

  /**
   * Tells a model that a round brought this much more than it was told. That goes as an observation
   * of what it expects plus the difference, which moves its mean by the difference alone.
   */
  RewardModel revise(
      RewardModel model, Observation seen, double difference, Supplier<RewardModel> blank) {
    if (!set) {
      // One miss too many among so many does no harm.
      return teach(model, seen, blank);
    }
    revise(model, seen, difference);
    return model;
  }

  private void revise(RewardModel model, Observation seen, double difference) {
    double expected =
        model.hasBeliefs() ? model.mean(seen.action(), seen.context()) : seen.reward() - difference;
    model.learn(thinned(seen, expected + difference / stride));
  }

  /** Notes one of the first rounds, and returns whether they are now to be learned again. */
  private boolean collect(Observation seen) {
    double usual = misses.value();
    if (seen.reward() != usual || isShown(rounds, stride)) {
      first.add(seen);
    }
    if (first.size() > FIRST_MISSES) {
      int[] place = {0};
      first.removeIf(old -> old.reward() == usual && isShown(place[0]++, 2));
      stride *= 2;
    }
    if (seen.reward() == usual || rounds < 2 * FIRST_HITS) {
      return false;
    }
    firstHit =
        firstHit == 0 && first.stream().filter(old -> old.reward() != usual).count() == 1
            ? rounds
            : firstHit;
    if (first.stream().filter(old -> old.reward() != usual).count() < FIRST_HITS) {
      return false;
    }
    set = true;
    miss = usual;
    if (!USED
        || Double.isNaN(usual)
        || (double) (rounds - firstHit) < SWITCHED_ON * (double) rounds) {
      stride = 1;
    }
    if (stride == 1) {
      first.clear();
    }
    return stride > 1;
  }

  private RewardModel relearn(RewardModel model) {
    // A model disregards equal rewards that come before any other, so a hit goes first.
    int lead =
        IntStream.range(0, first.size())
            .filter(i -> first.get(i).reward() != miss)
            .findFirst()
            .orElse(0);
    Collections.swap(first, 0, lead);
    first.forEach(seen -> model.learn(thinned(seen, miss + (seen.reward() - miss) / stride)));
    first.clear();
    return model;
  }

  /**
   * Losses that have become rare may just be the actions that it has learned to avoid, and those
   * are best shown whole. So only gains lengthen the stride.
   */
  private void adjustStride(double gain) {
    hits += gain != 0 ? 1 : 0;
    gains = gain == 0 ? gains : gain > 0;
    if (hits == BURST || shown == DROUGHT) {
      if (shown <= BURST) {
        stride = Math.max(1, stride / 2);
      } else if (USED && gains && hits < BURST / 2 && miss == misses.value()) {
        stride *= 2;
      }
      hits = 0;
      shown = 0;
    }
  }

  /**
   * One round of each stride, at a place that varies, or contexts that take turns would be missed.
   */
  private static boolean isShown(long round, int stride) {
    return stride == 1 || round % stride == Randomness.forRound(0, round / stride).nextInt(stride);
  }

  private static Observation thinned(Observation seen, double reward) {
    return new Observation(
        seen.round(),
        seen.action(),
        seen.context(),
        reward,
        Observation.NO_ITEM_REWARDS,
        seen.origin(),
        seen.day());
  }

  /** Notes that rewards were learned before it saw any, so that there is no learning them again. */
  void settle() {
    set = true;
  }

  void renumber(Renumbering renumbering) {
    first.removeIf(seen -> !renumbering.survives(seen.action()));
    first.replaceAll(seen -> seen.withAction(renumbering.carry(seen.action())));
  }

  void save(StateWriter out) {
    misses.save(out);
    Observation.saveAll(first, out);
    out.writeBoolean(set);
    out.writeDouble(miss);
    out.writeInt(stride);
    out.writeLong(rounds);
    out.writeLong(firstHit);
    out.writeInt(shown);
    out.writeInt(hits);
    out.writeBoolean(gains);
  }

  void restore(StateReader in) {
    misses.restore(in);
    Observation.restoreAll(in, first::add);
    set = in.readBoolean();
    miss = in.readDouble();
    stride = in.readInt();
    rounds = in.readLong();
    firstHit = in.readLong();
    shown = in.readInt();
    hits = in.readInt();
    gains = in.readBoolean();
  }
}
