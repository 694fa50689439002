package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Alarm;
import io.pickmix.learn.adaptive.change.Tolerance;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.evidence.Evidence;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.RewardScale;
import io.pickmix.learn.adaptive.evidence.Tails;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;

/** Takes observations into a belief, one at a time, and keeps track of its own errors. */
final class Filter {
  private static final boolean JUMPS = Tuning.uses("jumps");

  /** At an alarm, every reward may have been multiplied by 1 give or take at most this much. */
  private static final double MAX_MULTIPLIER_JUMP = Tuning.number("filter.maxMultiplierJump", 0.5);

  /** The most standard deviations that one error counts for as evidence of drift. */
  private static final double MAX_DRIFT_VOTE = Tuning.number("filter.maxDriftVote", 0.8);

  /** Among lumps the belief is rescaled whenever the noise has grown by this factor. */
  private static final double RESCALE = Tuning.number("filter.rescale", 1.2);

  private final Evidence evidence;
  private final Belief belief;
  private final Prior prior;
  private final Link link;
  private final Drift drift;
  private final ItemFilter items;
  private final Noise noise = new Noise();
  private final Alarm alarm = new Alarm();
  private final Repeats repeats = new Repeats();

  /** The noise by which the belief has weighed its observations. */
  private double weighedNoise;

  Filter(Layout layout, Evidence evidence, Belief belief, Prior prior, Link link) {
    this.evidence = evidence;
    this.belief = belief;
    this.prior = prior;
    this.link = link;
    drift = new Drift(layout);
    items = new ItemFilter(evidence.scale(), belief, link);
  }

  Noise noise() {
    return noise;
  }

  Drift drift() {
    return drift;
  }

  ItemFilter items() {
    return items;
  }

  Repeats repeats() {
    return repeats;
  }

  /** Expects as much noise and drift as another filter has found. */
  void inherit(Filter earlier) {
    drift.inherit(earlier.drift);
    noise.inherit(earlier.noise);
    items.inherit(earlier.items);
  }

  /** Goes back to the prior, and keeps only the sizes of the noise and the rates of drift. */
  void rewind() {
    belief.reset(prior.means(), prior.variances());
    drift.rewind(prior);
    noise.rewind();
    weighedNoise = noise.floor();
    items.noise().rewind();
    alarm.reset();
    repeats.clear();
  }

  void fitNoise() {
    noise.fit();
    items.noise().fit();
    double ratio = noise.floor() / weighedNoise;
    if (!evidence.isLumpy() || ratio < 1 / RESCALE) {
      weighedNoise = noise.floor();
    } else if (ratio > RESCALE) {
      // A rare lump makes the noise seem to jump. Earlier rounds were just as noisy, and must not
      // outweigh later ones.
      belief.scale(ratio);
      prior.scale(ratio);
      drift.follow(prior);
      weighedNoise = noise.floor();
    }
  }

  /**
   * Learns from one observation, taking the {@link Link}'s tangent at the reference weights.
   *
   * @param stability how many times less likely than at first a change has become
   * @param mayDefer whether a repeated action's reward may wait among the {@link Repeats}
   */
  Verdict absorb(Observation observation, double[] reference, double stability, boolean mayDefer) {
    Action action = observation.action();
    double swing = evidence.season().swing(observation.round());
    boolean plain = mayDefer && swing == 0 && observation.itemRewards().length == 0;
    boolean deferred =
        plain && observation.origin().equals(Origin.REPEAT) && action.equals(repeats.action());
    if (!deferred) {
      absorbRepeats();
      advance(1);
    }
    RewardScale scale = evidence.scale();
    if (scale.isAbsurd(observation.reward())) {
      return Verdict.IGNORED;
    }
    Tolerance tolerance = tolerance();
    double multiplier = Link.multiplier(swing, reference);
    link.linearise(action, swing, reference);
    double reward = scale.standardise(observation.reward());
    double expected = deferred ? repeats.mean(believed()) : believed();
    double doubt = deferred ? repeats.variance() : belief.variance(link.tangent());
    double own = ownNoise(action, multiplier, tolerance);
    Verdict verdict = noise.judge(reward - expected, doubt + own, tolerance);
    double weighed = verdict.noise(own);
    if (deferred) {
      repeats.add(reward, weighed);
    } else {
      update(reward - expected, verdict.variance(), weighed);
      if (plain) {
        repeats.open(action, doubt * weighed / (doubt + weighed));
      }
    }
    if (observation.itemRewards().length > 0) {
      items.absorb(observation, swing, multiplier, tolerance);
    }
    double capped = tolerance.cap(verdict.surprise());
    int suspectedRounds = alarm.record(capped, drift.steadiness(), stability, evidence.isLumpy());
    if (JUMPS && suspectedRounds > 0) {
      absorbRepeats();
      allowForJump(reward - expected, expected - scale.standardise(0));
    }
    return new Verdict(verdict.surprise(), verdict.variance(), tolerance, suspectedRounds);
  }

  private void absorbRepeats() {
    Action action = repeats.action();
    if (action != null && repeats.count() > 0) {
      advance(repeats.count());
      link.linearise(action, 0, belief.mean());
      double variance = belief.variance(link.tangent()) + repeats.noise();
      update(repeats.reward() - believed(), variance, repeats.noise());
    }
    repeats.clear();
  }

  private void advance(int rounds) {
    drift.advance(rounds, belief, prior, noise.floor(), evidence.season().found());
  }

  /** What the belief expects of the action last linearised. */
  private double believed() {
    return link.offset() + link.tangent().dot(belief.mean());
  }

  /** The noise in a reward of the action last linearised. */
  private double ownNoise(Action action, double multiplier, Tolerance tolerance) {
    double usual = noise.predict(link.shortfall(), link.knobDistance(), multiplier);
    Tails tails = evidence.tails();
    if (!tails.lumpy()) {
      return usual;
    }
    // Lumps are most of the noise, and a usual one must stay within the tolerance.
    double lumps = Math.max(tails.deviation(action), tails.ceiling() / tolerance.limit());
    return Math.max(usual, Math.pow(lumps / evidence.scale().unit(), 2));
  }

  /** Learns from an error, with this variance, in the tangent that the belief last projected. */
  private void update(double error, double variance, double weighed) {
    belief.clearGain();
    belief.update(error, weighed);
    double deviation = Math.sqrt(variance);
    double capped = tolerance().cap(error / deviation);
    // A few steps in the level must not outvote the many rounds in which it stands still.
    boolean ties = evidence.isLumpy();
    double vote = ties ? capped : Math.max(-MAX_DRIFT_VOTE, Math.min(MAX_DRIFT_VOTE, capped));
    drift.record(link.tangent(), vote, deviation, belief, ties);
  }

  private Tolerance tolerance() {
    if (evidence.isLumpy()) {
      return Tolerance.AMONG_LUMPS;
    }
    return link.bestIsIdle() ? Tolerance.WHILE_IDLE : Tolerance.USUAL;
  }

  /** Lets the belief explain an alarm as a jump that shifted or multiplied every reward alike. */
  private void allowForJump(double error, double expectedAboveZero) {
    double jump = Math.abs(error) / Math.max(Math.abs(expectedAboveZero), Double.MIN_NORMAL);
    belief.widen(Layout.LEVEL, error * error, 0);
    belief.widen(Layout.MULTIPLIER, Math.pow(Math.min(MAX_MULTIPLIER_JUMP, jump), 2), 0);
  }

  void save(StateWriter out) {
    drift.save(out);
    noise.save(out);
    items.save(out);
    alarm.save(out);
    out.writeDouble(weighedNoise);
    repeats.save(out);
  }

  void restore(StateReader in) {
    drift.restore(in);
    noise.restore(in);
    items.restore(in);
    alarm.restore(in);
    weighedNoise = noise.floor();
    if (in.version() > 1) {
      weighedNoise = in.readDouble();
      repeats.restore(in);
    }
  }
}
