package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;

/** Takes observations into a belief, one at a time, and keeps track of its own errors. */
final class Filter {
  /** An error beyond this many standard deviations counts for less, the larger it is. */
  private static final double OUTLIER = 2.5;

  private static final double OUTLIER_AMONG_TIES = 20;

  /** The rounds over which noise is measured. Rare rewards take many. */
  private static final double NOISE_MEMORY = 100;

  private static final double NOISE_MEMORY_AMONG_TIES = 1000;

  /** Predictions are scored by Student's t with these degrees of freedom, to allow for outliers. */
  private static final double DEGREES = 5;

  private static final double DEGREES_AMONG_TIES = 100;

  /** At an alarm, every reward may have been multiplied by 1 give or take at most this much. */
  private static final double MAX_GAIN_JUMP = 0.5;

  /** An item's reward beyond this many standard units counts as unknown. */
  private static final double MAX_ITEM_REWARD = 1e9;

  /** The most standard deviations that one error counts for as evidence of drift. */
  private static final double MAX_DRIFT_VOTE = 0.8;

  private final boolean joint;
  private final Experience experience;
  private final Belief belief;
  private final Prior prior;
  private final Features features;
  private final Link link;
  private final Drift drift;
  private final Noise noise = new Noise();
  private final Noise itemNoise = new Noise();
  private final Alarm alarm = new Alarm();
  private final SparseVector item = new SparseVector();

  /**
   * How an observation compared with what was expected.
   *
   * @param suspectedRounds how many observations ago the world may have changed; 0 without an alarm
   */
  record Verdict(double logLikelihood, int suspectedRounds) {
    static final Verdict IGNORED = new Verdict(0, 0);
  }

  Filter(Layout layout, Experience experience, Belief belief, Prior prior, Link link) {
    joint = layout.isJoint();
    this.experience = experience;
    this.belief = belief;
    this.prior = prior;
    this.link = link;
    features = new Features(layout);
    drift = new Drift(layout);
  }

  Noise noise() {
    return noise;
  }

  Drift drift() {
    return drift;
  }

  /** Expects as much noise and drift as another filter has found. */
  void inherit(Filter earlier) {
    drift.inherit(earlier.drift);
    noise.inherit(earlier.noise);
    itemNoise.inherit(earlier.itemNoise);
  }

  /** Goes back to the prior, and keeps only the sizes of the noise and the rates of drift. */
  void rewind() {
    belief.reset(prior.means(), prior.variances());
    drift.rewind(prior);
    noise.rewind();
    itemNoise.rewind();
    alarm.reset();
  }

  void fitNoise() {
    noise.fit();
    itemNoise.fit();
  }

  /** Learns from one observation, taking the {@link Link}'s tangent at the reference weights. */
  Verdict absorb(Observation observation, double[] reference) {
    RewardScale scale = experience.scale();
    double itemsVariance = observation.itemRewards().length * itemNoise.floor();
    drift.advance(belief, prior, noise.floor() + itemsVariance, experience.season().found());
    if (scale.isAbsurd(observation.reward())) {
      return Verdict.IGNORED;
    }
    double swing = experience.season().swing(observation.round());
    double gain = Link.gain(swing, reference);
    link.linearise(observation.action(), swing, reference);
    double reward = scale.standardise(observation.reward());
    double target = reward - link.offset();
    double error = target - link.tangent().dot(belief.mean());
    double noiseVariance = noise.predict(link.shortfall(), link.knobDistance(), gain);
    double variance = belief.variance(link.tangent()) + noiseVariance + itemsVariance;
    if (observation.itemRewards().length == 0) {
      update(link.tangent(), error, variance, noiseVariance, noise);
    } else {
      absorbByItem(observation, target, gain, noiseVariance);
    }
    double surprise = error / Math.sqrt(variance);
    int suspectedRounds = alarm.record(capped(surprise), drift.calm());
    if (suspectedRounds > 0) {
      allowForJump(error, reward - error - scale.standardise(0));
    }
    double degrees = scale.oftenTies() ? DEGREES_AMONG_TIES : DEGREES;
    double misfit = (degrees + 1) * Math.log(1 + surprise * surprise / degrees);
    return new Verdict(-(Math.log(variance) + misfit) / 2, suspectedRounds);
  }

  /** Whether an item's own reward is one to learn from. */
  boolean isUsable(double itemReward) {
    return Math.abs(itemReward / experience.scale().unit()) < MAX_ITEM_REWARD;
  }

  /** Learns from each item's own reward, and then from what they leave of the whole. */
  private void absorbByItem(
      Observation observation, double target, double gain, double noiseVariance) {
    Action action = observation.action();
    Picks known = new Picks(action.items().length);
    double restTarget = target;
    for (int pick = 0; pick < action.items().length; pick++) {
      if (isUsable(observation.itemRewards()[pick])) {
        double brought = observation.itemRewards()[pick] / experience.scale().unit();
        features.ofItem(action.items()[pick], action.amounts()[pick], action.knobs(), item);
        item.scale(gain);
        double own = itemNoise.predict(0, 0, gain);
        double error = brought - item.dot(belief.mean());
        update(item, error, belief.variance(item) + own, own, itemNoise);
        known.add(action.items()[pick], action.amounts()[pick]);
        restTarget -= brought;
      }
    }
    features.ofItems(known.toAction(action.knobs()), item);
    SparseVector rest = link.tangent().plus(-gain, item);
    double variance = belief.variance(rest) + noiseVariance;
    update(rest, restTarget - rest.dot(belief.mean()), variance, noiseVariance, noise);
  }

  /** The belief must just have been asked for the variance of these features. */
  private void update(
      SparseVector seen, double error, double variance, double noiseVariance, Noise source) {
    boolean ties = experience.scale().oftenTies();
    double deviation = Math.sqrt(variance);
    double surprise = error / deviation;
    double capped = capped(surprise);
    // An outlier is given just enough extra noise to make it an error at the limit.
    double excess = capped == surprise ? 0 : Math.pow(surprise / capped, 2) - 1;
    // Testing for drift visits every weight, which is too costly for each item of a large space.
    boolean testsDrift = joint || source.equals(noise);
    if (testsDrift) {
      belief.clearGain();
    }
    belief.update(error, noiseVariance + excess * variance);
    source.record(capped * capped, variance, ties ? NOISE_MEMORY_AMONG_TIES : NOISE_MEMORY);
    if (testsDrift) {
      // A few steps in the level must not outvote the many rounds in which it stands still.
      double vote = ties ? capped : Math.max(-MAX_DRIFT_VOTE, Math.min(MAX_DRIFT_VOTE, capped));
      drift.record(seen, vote, deviation, belief, ties);
    }
  }

  /** An error in standard deviations, cut to the limit beyond which it is an outlier. */
  private double capped(double surprise) {
    boolean rareIsSignal = experience.scale().oftenTies() || link.bestIsIdle();
    double limit = rareIsSignal ? OUTLIER_AMONG_TIES : OUTLIER;
    return Math.max(-limit, Math.min(limit, surprise));
  }

  /** Lets the belief explain an alarm as a jump that shifted or multiplied every reward alike. */
  private void allowForJump(double error, double expectedAboveZero) {
    double jump = Math.abs(error) / Math.max(Math.abs(expectedAboveZero), Double.MIN_NORMAL);
    belief.widen(Layout.LEVEL, error * error, 0);
    belief.widen(Layout.GAIN, Math.pow(Math.min(MAX_GAIN_JUMP, jump), 2), 0);
  }

  void save(StateWriter out) {
    drift.save(out);
    noise.save(out);
    itemNoise.save(out);
    alarm.save(out);
  }

  void restore(StateReader in) {
    drift.restore(in);
    noise.restore(in);
    itemNoise.restore(in);
    alarm.restore(in);
  }
}
