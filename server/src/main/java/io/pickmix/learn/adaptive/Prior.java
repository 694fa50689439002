package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * What is expected of the weights before any reward: a mean for each, and a variance for each
 * {@link Group}. The variances are fitted to the data, which is how the model finds out whether
 * items overlap, or curves bend, and stops exploring what does not matter.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by group keep a round free of boxing.
final class Prior {
  /** The first guess of a variance counts as much as this many well-measured weights. */
  private static final double GUESS_WEIGHT = 1;

  /** In standard deviations: picks are expected to help, and knobs to have an inner optimum. */
  private static final double PICK_OPTIMISM = 1;

  private static final double BOWL_DEPTH = 0.7;

  private static final double INHERIT = 0;
  private static final double MIN_VARIANCE = 1e-12;

  private final Layout layout;
  private final double[] means;
  private final double[] guesses = new double[Group.COUNT];
  private final double[] variances = new double[Group.COUNT];

  Prior(Layout layout) {
    this.layout = layout;
    for (Group group : Group.values()) {
      guesses[group.ordinal()] = group.share() / layout.activeFeatures(group);
      variances[group.ordinal()] = guesses[group.ordinal()];
    }
    means = new double[layout.size()];
    means[Layout.BOWL] = -BOWL_DEPTH * Math.sqrt(variance(Layout.BOWL));
    if (layout.items() > 0) {
      means[layout.sharedStart()] = PICK_OPTIMISM * Math.sqrt(variance(layout.sharedStart()));
    }
  }

  /** Expects a changed world to be of the same kind as the one in which these weights held. */
  void inherit(Prior earlier, double[] weights) {
    for (int group = 0; group < Group.COUNT; group++) {
      variances[group] = earlier.variances[group];
      guesses[group] = earlier.variances[group];
    }
    for (int weight = 0; weight < means.length; weight++) {
      means[weight] = layout.group(weight).drifts() ? INHERIT * weights[weight] : weights[weight];
    }
  }

  /** Takes over what was learned in another space; {@code sources} are as in {@link Reshaping}. */
  void carry(Prior earlier, int[] sources) {
    System.arraycopy(earlier.guesses, 0, guesses, 0, Group.COUNT);
    System.arraycopy(earlier.variances, 0, variances, 0, Group.COUNT);
    for (int weight = 0; weight < means.length; weight++) {
      if (sources[weight] >= 0) {
        means[weight] = earlier.means[sources[weight]];
      }
    }
  }

  /** Expects a pick to bring this much, and the level to make up for it. */
  void expectOfPick(double reward) {
    double change = reward - means[layout.sharedStart()];
    means[layout.sharedStart()] = reward;
    means[Layout.LEVEL] -= change * layout.space().maxPicks();
  }

  /** The expected weights; a view. */
  double[] means() {
    return means;
  }

  double variance(int weight) {
    return variances[layout.group(weight).ordinal()];
  }

  double[] variances() {
    double[] all = new double[means.length];
    Arrays.setAll(all, this::variance);
    return all;
  }

  /** About how much of an action's reward is due to weights that drift, as a variance. */
  double driftingVariance() {
    double sum = 0;
    boolean[] seen = new boolean[Group.COUNT];
    for (int weight = 0; weight < means.length; weight++) {
      Group group = layout.group(weight);
      if (group.drifts() && !seen[group.ordinal()]) {
        seen[group.ordinal()] = true;
        sum += variance(weight) * layout.activeFeatures(group);
      }
    }
    return sum;
  }

  /** Takes one step of MacKay's iteration towards the variances that best explain the data. */
  void fit(Belief belief, double noise) {
    double[] squares = new double[Group.COUNT];
    double[] measured = new double[Group.COUNT];
    double[] left = belief.variances();
    for (int weight = 0; weight < means.length; weight++) {
      int group = layout.group(weight).ordinal();
      double moved = belief.mean()[weight] - means[weight];
      squares[group] += moved * moved;
      measured[group] += Math.max(0, 1 - left[weight] / variances[group]);
    }
    double[] logRatios = new double[Group.COUNT];
    double common = 0;
    double commonWeight = GUESS_WEIGHT;
    for (int group = 1; group < Group.COUNT; group++) {
      if (measured[group] > 0 && Group.values()[group].fitted()) {
        double fitted = Math.max(MIN_VARIANCE, squares[group] / measured[group]);
        logRatios[group] = Math.log(fitted / guesses[group]);
        double w = measured[group] / (measured[group] + GUESS_WEIGHT);
        common += w * Math.max(-CL, logRatios[group]);
        commonWeight += w;
      }
    }
    common *= COMMON / commonWeight;
    for (int group = 1; group < Group.COUNT; group++) {
      if (!Group.values()[group].fitted()) continue;
      double trust = measured[group] / (measured[group] + GUESS_WEIGHT);
      if (!Group.values()[group].drifts()) logRatios[group] = Math.max(logRatios[group], common);
      variances[group] = guesses[group] * Math.exp(trust * logRatios[group] + (1 - trust) * common);
    }
    double lift = Math.max(1, MIN_SIGNAL * noise / driftingVariance());
    for (Group group : Group.values()) if (group.fitted()) variances[group.ordinal()] *= lift;
  }

  private static final double COMMON = 1;
  private static final double CL = 2;
  private static final double MIN_SIGNAL = 1;

  void save(StateWriter out) {
    out.writeDoubles(means);
    out.writeDoubles(guesses);
    out.writeDoubles(variances);
  }

  void restore(StateReader in) {
    in.readDoubles(means);
    in.readDoubles(guesses);
    in.readDoubles(variances);
  }
}
