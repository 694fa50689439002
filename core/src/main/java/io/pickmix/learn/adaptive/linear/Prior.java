package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.RecentObservations;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.linear.features.Shape;
import io.pickmix.learn.adaptive.linear.features.WeightGroup;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is expected of the weights before any reward: a mean for each, and a variance for each
 * {@link WeightGroup}. The variances are fitted to the data, which is how the model finds out
 * whether items overlap or curves bend, and stops exploring what does not matter.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by group keep a round free of boxing.
final class Prior {

  /** The first guess of a variance counts as much as this many well-measured weights. */
  private static final double GUESS_WEIGHT = Tuning.number("prior.guessWeight", 1);

  // Prior means, in standard deviations: picks help, with diminishing returns, and knobs have an
  // optimum inside their ranges. The last also keeps the first steps of the knobs short.
  private static final double PICK_MEAN = Tuning.number("prior.pickMean", 0.5);
  private static final double BOWL_DEPTH = Tuning.number("prior.bowlDepth", 2.2);
  private static final double RAMP_MEAN = Tuning.number("prior.rampMean", 0.7);
  private static final double ARCH_MEAN = Tuning.number("prior.archMean", 0.4);

  /**
   * Actions are assumed to differ by at least this much of the noise, which is halved at the age
   * below. Otherwise a model that has seen only noise would conclude that nothing matters.
   */
  private static final double MIN_SIGNAL = Tuning.number("prior.minSignal", 1.5);

  private static final double SIGNAL_AGE = Tuning.number("prior.signalAge", 50);

  /**
   * Pairs of items are dropped if, after this age, they explain less than this share of rewards.
   */
  private static final int PAIR_TRIAL_AGE = Tuning.count("prior.pairTrialAge", 80);

  private static final double MIN_PAIR_SHARE = Tuning.number("prior.minPairShare", 0.15);

  /** A group that proves to be absent says no more than this about the size of the others. */
  private static final double MIN_COMMON_LOG_RATIO = Tuning.number("prior.minCommonLogRatio", -2);

  private static final double MIN_VARIANCE = 1e-12;

  /** After a change, the logarithm of each variance goes this far back towards its first guess. */
  private static final double BLEND = Tuning.number("prior.blend", 0.25);

  /** The variance allowed to an untuned item's weights, over the square of its gap. */
  private static final double UNTUNED = Tuning.number("prior.untuned", 0.15);

  /** The groups in the order in which the first format held them. */
  private static final List<String> FIRST_GROUPS =
      List.of(
          ("LEVEL MULTIPLIER BEND SHOCK SEASON_MULTIPLIER SEASON_LEVEL SEASON_SHAPE SHARED_BASE"
                  + " SHARED_SHAPE SHARED_KNOB CROWDING BOWL KNOB_SLOPE KNOB_CURVE KNOB_PAIR ITEM_BASE"
                  + " ITEM_RAMP ITEM_SLOPE ITEM_ARCH ITEM_TWIST ITEM_KNOB_SLOPE ITEM_KNOB_RAMP"
                  + " ITEM_KNOB_CURVE ITEM_PAIR")
              .split(" "));

  private static final int PAIRS = WeightGroup.ITEM_PAIR.ordinal();

  private final Layout layout;
  private final double[] means;

  /** The least variance of each weight, whatever its group's. */
  private final double[] floors;

  private final double[] guesses = new double[WeightGroup.ALL.size()];
  private final double[] variances = new double[WeightGroup.ALL.size()];
  private final double[] driftingFeatures = new double[WeightGroup.ALL.size()];

  Prior(Layout layout) {
    this.layout = layout;
    means = new double[layout.size()];
    floors = new double[layout.size()];
    for (WeightGroup group : WeightGroup.ALL) {
      guesses[group.ordinal()] = group.share() / layout.activeFeatures(group);
      variances[group.ordinal()] = guesses[group.ordinal()];
    }
    for (int weight = 0; weight < means.length; weight++) {
      WeightGroup group = layout.group(weight);
      driftingFeatures[group.ordinal()] = group.drifts() ? layout.activeFeatures(group) : 0;
    }
    expect(layout.bowl(), -BOWL_DEPTH);
    if (layout.coordinates().items() > 0) {
      expect(layout.sharedWeight(Shape.BASE), PICK_MEAN);
      expect(layout.sharedWeight(Shape.RAMP), RAMP_MEAN);
      expect(layout.sharedWeight(Shape.ARCH), -ARCH_MEAN);
    }
  }

  private void expect(int weight, double deviations) {
    means[weight] = deviations * Math.sqrt(variance(weight));
  }

  /** The weights in play. Those of pairs of items come last, and may have been dropped. */
  int size() {
    return variances[PAIRS] > 0 ? means.length : layout.itemStart(layout.coordinates().items());
  }

  /** The expected weights; a view. */
  double[] means() {
    return means;
  }

  double variance(int weight) {
    return Math.max(variances[layout.group(weight).ordinal()], floors[weight]);
  }

  double variance(WeightGroup group) {
    return variances[group.ordinal()];
  }

  /** The variance of each weight in play. */
  double[] variances() {
    double[] all = new double[size()];
    Arrays.setAll(all, this::variance);
    return all;
  }

  /** About how much actions differ by the weights that can change, as a variance. */
  double signal() {
    double sum = MIN_VARIANCE;
    for (int group = 0; group < variances.length; group++) {
      sum += variances[group] * driftingFeatures[group];
    }
    return sum;
  }

  /** The share of the rewards' variance that is signal, beside this much noise. */
  double signalShare(double noise) {
    double signal = signal();
    return signal / (signal + noise);
  }

  /** Expects a changed world to be of the same kind as the one in which these weights held. */
  void inherit(Prior earlier, double[] weights) {
    double ratio = earlier.signal() / signal();
    for (WeightGroup group : WeightGroup.FITTED) {
      int at = group.ordinal();
      variances[at] =
          Math.pow(earlier.variances[at], 1 - BLEND) * Math.pow(ratio * guesses[at], BLEND);
      guesses[at] = variances[at];
    }
    for (int weight = 0; weight < means.length; weight++) {
      means[weight] = layout.group(weight).drifts() ? 0 : weights[weight];
    }
    means[Layout.MULTIPLIER] = 0;
  }

  /** Takes over what was expected in another space. */
  void carry(Prior earlier, Reshaping reshaping) {
    System.arraycopy(earlier.variances, 0, variances, 0, variances.length);
    System.arraycopy(earlier.guesses, 0, guesses, 0, guesses.length);
    int[] sources = reshaping.sources();
    Arrays.setAll(means, weight -> sources[weight] < 0 ? 0 : earlier.means[sources[weight]]);
    Arrays.setAll(floors, weight -> sources[weight] < 0 ? 0 : earlier.floors[sources[weight]]);
  }

  /** About how many of the weights that tell actions apart a belief has measured. */
  double measured(Belief belief) {
    double[] left = belief.variances();
    return IntStream.range(0, size())
        .filter(weight -> layout.group(weight).drifts())
        .mapToDouble(weight -> Math.max(0, 1 - left[weight] / variance(weight)))
        .sum();
  }

  /**
   * Allows that an item which has trailed by this much did so for want of tuning. Its knobs may
   * then matter that much, however little they matter to the other items.
   */
  void allowForTuning(int item, double gap) {
    for (int weight = layout.itemStart(item); weight < layout.itemStart(item + 1); weight++) {
      WeightGroup group = layout.group(weight);
      if (group == WeightGroup.ITEM_BASE
          || group == WeightGroup.ITEM_KNOB_SLOPE
          || group == WeightGroup.ITEM_KNOB_CURVE) {
        floors[weight] = UNTUNED * gap * gap;
      }
    }
  }

  void scale(double factor) {
    Arrays.setAll(variances, group -> factor * variances[group]);
    Arrays.setAll(floors, weight -> factor * floors[weight]);
  }

  /** Expects a pick to bring this much, and the level to make up for it. */
  void expectOfPick(double reward) {
    int base = layout.sharedWeight(Shape.BASE);
    means[Layout.LEVEL] -= (reward - means[base]) * layout.coordinates().space().maxPicks();
    means[base] = reward;
  }

  /**
   * Takes one step of MacKay's iteration (1992) towards the variances that best explain the data. A
   * group that is poorly measured stays near its guess, scaled as the other groups were.
   */
  void fit(Belief belief, double noise, long age) {
    double[] squares = new double[variances.length];
    double[] measured = new double[variances.length];
    double[] left = belief.variances();
    for (int weight = 0; weight < size(); weight++) {
      WeightGroup group = layout.group(weight);
      if (group.fitted()) {
        squares[group.ordinal()] += Math.pow(belief.mean()[weight] - means[weight], 2);
        measured[group.ordinal()] += Math.max(0, 1 - left[weight] / variance(weight));
      }
    }
    double[] trust = new double[variances.length];
    double[] logRatios = new double[variances.length];
    double common = 0;
    for (int group = 0; group < variances.length; group++) {
      if (measured[group] > 0) {
        double fitted = Math.max(MIN_VARIANCE, squares[group] / measured[group]);
        trust[group] = measured[group] / (measured[group] + GUESS_WEIGHT);
        logRatios[group] = Math.log(fitted / guesses[group]);
        common += trust[group] * Math.max(MIN_COMMON_LOG_RATIO, logRatios[group]);
      }
    }
    common /= GUESS_WEIGHT + Arrays.stream(trust).sum();
    for (WeightGroup group : WeightGroup.FITTED) {
      int at = group.ordinal();
      // A shared weight that happens to lie at its mean is no reason to be sure of it.
      double own = group.drifts() ? logRatios[at] : Math.max(logRatios[at], common);
      variances[at] = guesses[at] * Math.exp(trust[at] * own + (1 - trust[at]) * common);
    }
    // What a pick adds shows only once fewer picks are tried, so doubt about it must last.
    int base = WeightGroup.SHARED_BASE.ordinal();
    variances[base] = Math.max(variances[base], guesses[base]);
    double lift =
        Math.max(1, MIN_SIGNAL * noise * SIGNAL_AGE / ((double) age + SIGNAL_AGE) / signal());
    for (WeightGroup group : WeightGroup.FITTED) {
      variances[group.ordinal()] *= lift;
    }
  }

  /**
   * Fits the variances of a belief that cannot be learned again. They can then only shrink: each
   * weight is observed once more at its prior mean, as precisely as makes up the difference.
   */
  void tighten(Belief belief, double noise, long age) {
    double[] before = variances.clone();
    fit(belief, noise, age);
    Arrays.setAll(variances, group -> Math.min(variances[group], before[group]));
    SparseVector alone = new SparseVector();
    for (int weight = 0; weight < size(); weight++) {
      double precision =
          1 / variance(weight)
              - 1 / Math.max(floors[weight], before[layout.group(weight).ordinal()]);
      if (precision > 0) {
        alone.clear();
        alone.append(weight, 1);
        belief.observe(alone, means[weight], 1 / precision);
      }
    }
  }

  /** Drops the pairs of items, which cost most of a round's time, where they explain little. */
  void dropPairsIfIdle(double noise, long age) {
    double share = variances[PAIRS] * driftingFeatures[PAIRS] / (signal() + noise);
    double needed = MIN_PAIR_SHARE * Math.sqrt((double) age / RecentObservations.CAPACITY);
    if (layout.pairsItems() && age > PAIR_TRIAL_AGE && share < needed) {
      variances[PAIRS] = 0;
      guesses[PAIRS] = 0;
      Arrays.fill(means, size(), means.length, 0);
    }
  }

  void save(StateWriter out) {
    out.writeDoubles(means);
    out.writeDoubles(floors);
    out.writeInt(WeightGroup.ALL.size());
    for (WeightGroup group : WeightGroup.ALL) {
      out.writeString(group.name());
      out.writeDouble(guesses[group.ordinal()]);
      out.writeDouble(variances[group.ordinal()]);
    }
  }

  void restore(StateReader in) {
    in.readDoubles(means);
    if (in.version() == 1) {
      double[] oldGuesses = in.readDoubles();
      double[] oldVariances = in.readDoubles();
      for (int i = 0; i < FIRST_GROUPS.size(); i++) {
        restore(FIRST_GROUPS.get(i), oldGuesses[i], oldVariances[i]);
      }
      return;
    }
    in.readDoubles(floors);
    for (int left = in.readInt(); left > 0; left--) {
      restore(in.readString(), in.readDouble(), in.readDouble());
    }
  }

  private void restore(String group, double guess, double variance) {
    int at = WeightGroup.valueOf(group).ordinal();
    guesses[at] = guess;
    variances[at] = variance;
  }
}
