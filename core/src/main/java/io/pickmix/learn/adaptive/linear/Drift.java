package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;

/**
 * Slow change. The level takes a random walk, which absorbs swings that move every action alike,
 * and so does each other weight, in proportion to its prior. Both {@link DriftRate}s are learned.
 */
final class Drift {

  private static final boolean USED = Tuning.uses("drift");
  private static final boolean FADES = Tuning.uses("fadingSlopes");

  private static final double FIRST_RATE = Tuning.number("drift.firstRate", 3e-5);
  private static final double MIN_RATE = Tuning.number("drift.minRate", 1e-6);
  private static final double MAX_LEVEL_RATE = Tuning.number("drift.maxLevelRate", 10);
  private static final double MAX_WEIGHT_RATE = Tuning.number("drift.maxWeightRate", 0.3);

  /**
   * The errors of a belief in blocks pass for drift, and so do those of a swing that multiplies.
   */
  private static final double MAX_RATE_IN_BLOCKS = Tuning.number("drift.maxRateInBlocks", 1e-3);

  private static final double MAX_RATE_IN_SWING = Tuning.number("drift.maxRateInSwing", 5e-3);

  /** A level that moves faster than this is taken to swing, and not to drift. */
  private static final double SWING_RATE = Tuning.number("drift.swingRate", 0.03);

  /**
   * How much of a {@link DriftRate}'s sensitivity is left after a round. Swings are the quicker.
   */
  private static final double LEVEL_PERSISTENCE = Tuning.number("drift.levelPersistence", 0.7);

  private static final double WEIGHT_PERSISTENCE = Tuning.number("drift.weightPersistence", 0.99);

  /**
   * While one action is played, drifting weights look just like a drifting level. So they are
   * assumed to drift at least this many times as fast as the level does.
   */
  private static final double SUSPICION = Tuning.number("drift.suspicion", 4);

  /** The rounds over which the usual action's features are averaged. */
  private static final double USUAL_MEMORY = Tuning.number("drift.usualMemory", 20);

  /**
   * A quadratic fits knobs only nearby, so its slopes must fade, and faster while the level moves.
   * The more signal, the smaller "nearby" is: these rates count once for each deviation of the
   * noise that the signal has beyond the first few.
   */
  private static final double KNOB_RATE = Tuning.number("drift.knobRate", 6e-4);

  private static final double KNOB_SUSPICION = Tuning.number("drift.knobSuspicion", 7);
  private static final double FAINT_SIGNAL = Tuning.number("drift.faintSignal", 2);

  /** Below this share of signal, drift is slowed by the square: it could not be followed anyway. */
  private static final double CLEAR_SIGNAL = Tuning.number("drift.clearSignal", 0.5);

  /** Drift is small beside a noise if its variance is this share of that noise's. */
  private static final double STILL = Tuning.number("drift.still", 0.1);

  /** A step is costly, so the weights take turns: more of them a round as the rate grows. */
  private static final double PACE = Tuning.number("drift.pace", 0.5);

  private static final double MAX_PACE = Tuning.number("drift.maxPace", 3);
  private static final double MIN_TURN_ROUNDS = Tuning.number("drift.minTurnRounds", 100);
  private static final double MAX_TURN_ROUNDS = Tuning.number("drift.maxTurnRounds", 1500);

  private final Layout layout;
  private final DriftRate level;
  private final DriftRate weights;

  /** The prior variance of each weight that drifts, and 0 for the others. */
  private final double[] freedom;

  private final double[] usualFeatures;
  private double turn;

  Drift(Layout layout) {
    this.layout = layout;
    level = new DriftRate(layout.size(), FIRST_RATE, MAX_LEVEL_RATE, LEVEL_PERSISTENCE);
    weights = new DriftRate(layout.size(), FIRST_RATE, MAX_WEIGHT_RATE, WEIGHT_PERSISTENCE);
    freedom = new double[layout.size()];
    usualFeatures = new double[layout.size()];
  }

  void inherit(Drift earlier) {
    level.inherit(earlier.level);
    weights.inherit(earlier.weights);
  }

  /** Forgets all but the rates. */
  void rewind(Prior prior) {
    level.rewind();
    weights.rewind();
    Arrays.fill(usualFeatures, 0);
    turn = 0;
    follow(prior);
  }

  /** Takes note that the prior's variances have changed. */
  void follow(Prior prior) {
    Arrays.setAll(freedom, weight -> layout.group(weight).drifts() ? prior.variance(weight) : 0);
  }

  /** From 1 for a level that stands still to 0 for one that swings. */
  double steadiness() {
    return 1 / (1 + Math.pow(level.rate() / SWING_RATE, 2));
  }

  boolean levelSwings() {
    return level.rate() > SWING_RATE;
  }

  /** The rounds over which drift stays small beside the noise in their mean reward. */
  double stillRounds() {
    return Math.sqrt(STILL / (level.rate() + weights.rate()));
  }

  /**
   * Lets rounds pass.
   *
   * @param seasonal whether there is a season to explain a moving level
   */
  void advance(int rounds, Belief belief, Prior prior, double noise, boolean seasonal) {
    belief.widen(Layout.LEVEL, rounds * level.rate() * noise, 0);
    double levelDrift = seasonal ? 0 : level.rate() * steadiness();
    double suspected = SUSPICION * prior.signalShare(noise) * levelDrift;
    double max =
        layout.isJoint() ? MAX_RATE_IN_SWING + MAX_WEIGHT_RATE * steadiness() : MAX_RATE_IN_BLOCKS;
    double rate =
        (USED ? Math.min(max, Math.max(weights.rate(), suspected)) : 0)
            * Math.pow(Math.min(1, prior.signalShare(noise) / CLEAR_SIGNAL), 2);
    if (FADES && layout.coordinates().knobs() > 0) {
      double signal = Math.max(0, Math.sqrt(prior.signal() / noise) - FAINT_SIGNAL);
      rate += signal * (KNOB_RATE + KNOB_SUSPICION * levelDrift);
    }
    walk(rounds, belief, prior, noise, rate);
  }

  /** Lets the weights whose turn it is make up for all the rounds since their last. */
  private void walk(int rounds, Belief belief, Prior prior, double noise, double rate) {
    int size = prior.size();
    double fastest = Math.max(MAX_PACE, size / MIN_TURN_ROUNDS);
    double pace =
        Math.max(size / MAX_TURN_ROUNDS, Math.min(fastest, PACE * Math.sqrt(rate * size)));
    double next = turn + rounds * pace;
    for (int due = (int) turn; due < (int) next; due++) {
      int weight = due % size;
      if (freedom[weight] > 0) {
        double added = rate * noise * size / pace;
        // With knobs it is the slopes around the usual action that drift, and not its own reward.
        double pivot = layout.coordinates().knobs() > 0 ? usualFeatures[weight] : 0;
        belief.widen(weight, added * freedom[weight] / prior.signal(), pivot);
      }
    }
    turn = next % size;
  }

  /** Notes an error, in standard deviations, that the belief has just learned from. */
  void record(
      SparseVector features, double surprise, double deviation, Belief belief, boolean ties) {
    level.test(features, surprise, deviation, ties);
    weights.test(features, surprise, deviation, ties);
    double pull = surprise / deviation;
    level.push(Layout.LEVEL, pull);
    // Only how an action differs from the usual one can tell drifting weights from a drifting
    // level.
    for (int weight = 0; weight < belief.size(); weight++) {
      weights.push(weight, -pull * freedom[weight] * usualFeatures[weight]);
      usualFeatures[weight] = usualFeatures[weight] * (1 - 1 / USUAL_MEMORY) + DriftRate.TINY;
    }
    for (int entry = 0; entry < features.size(); entry++) {
      int weight = features.index(entry);
      if (weight < belief.size()) {
        weights.push(weight, pull * freedom[weight] * features.value(entry));
        usualFeatures[weight] += features.value(entry) / USUAL_MEMORY;
      }
    }
    level.settle(features, belief);
    weights.settle(features, belief);
  }

  /**
   * Moves the rates as the errors since the last fit suggest.
   *
   * @param measured whether there have been more rounds than weights; until then, whatever the
   *     prior has wrong would pass for drift
   * @param stability how many times longer than at first a given drift is expected to take
   */
  void fit(boolean measured, double stability) {
    double min = MIN_RATE / (stability * stability);
    level.fit(min);
    if (measured) {
      weights.fit(min);
    } else {
      weights.rewind();
    }
  }

  void save(StateWriter out) {
    level.save(out);
    weights.save(out);
    out.writeDoubles(usualFeatures);
    out.writeDouble(turn);
  }

  void restore(StateReader in) {
    level.restore(in);
    weights.restore(in);
    in.readDoubles(usualFeatures);
    turn = in.readDouble();
  }
}
