package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;
import java.util.List;

/**
 * One account of the world since some moment: a belief about the weights, and the prior, noise and
 * drift that the belief assumes.
 *
 * <p>While the journal still holds all that it has seen, it is young, and now and then goes over
 * those rounds again with better assumptions. After that it adjusts them as it goes.
 */
final class Model {
  /** A young model refits whenever it has seen this much more. */
  private static final double REFIT_GROWTH = 1.25;

  private static final int PASSES = 1;

  private static final int DRIFT_FIT_ROUNDS = 50;
  private static final int SEARCH_ROUNDS = 8;

  /** An error beyond this many standard deviations counts for less, the larger it is. */
  private static final double OUTLIER = 3;

  private static final double OUTLIER_AMONG_TIES = 20;
  private static final double NOISE_MEMORY = 100;
  private static final double NOISE_MEMORY_AMONG_TIES = 1000;
  private static final double TAIL_DEGREES = 5;
  private static final double JUMP = 1;

  private final Layout layout;
  private final Features features;
  private final Search search;
  private final RewardScale scale;
  private final Belief belief;
  private final Prior prior;
  private final Drift drift;
  private final Noise noise = new Noise();
  private final Noise itemNoise = new Noise();
  private final Alarm alarm = new Alarm();
  private final Link link;
  private final Season season;
  private final SparseVector part = new SparseVector();
  private SparseVector rest = new SparseVector();
  private SparseVector spare = new SparseVector();
  private Action best;
  private long age;
  private long nextRefit;
  private int suspectedRounds;
  private double logLikelihood;

  Model(Layout layout, Features features, Search search, RewardScale scale, Season season) {
    this.season = season;
    link = new Link(layout, features);
    this.layout = layout;
    this.features = features;
    this.search = search;
    this.scale = scale;
    belief = new Belief(layout);
    prior = new Prior(layout);
    drift = new Drift(layout);
    belief.reset(prior.means(), prior.variances());
    best = search.start();
    link.setBest(best);
  }

  /** A model of the world as it is if it changed just before these observations. */
  Model restart(List<Observation> since) {
    Model fresh = new Model(layout, features, search, scale, season);
    fresh.prior.inherit(prior, belief.mean());
    fresh.drift.inherit(drift);
    fresh.noise.inherit(noise);
    fresh.itemNoise.inherit(itemNoise);
    fresh.adopt(best);
    fresh.belief.reset(fresh.prior.means(), fresh.prior.variances());
    fresh.start(since);
    return fresh;
  }

  /** Takes over what a model of another space learned, and goes over its latest observations. */
  void carry(Model earlier, Reshaping reshaping, List<Observation> observations) {
    int[] sources = reshaping.sources();
    prior.carry(earlier.prior, sources);
    drift.inherit(earlier.drift);
    noise.inherit(earlier.noise);
    itemNoise.inherit(earlier.itemNoise);
    age = earlier.age;
    nextRefit = earlier.nextRefit;
    double[] means = prior.means().clone();
    double[] variances = prior.variances();
    double[] left = earlier.belief.variances();
    for (int weight = 0; weight < sources.length; weight++) {
      if (sources[weight] >= 0) {
        means[weight] = earlier.belief.mean()[sources[weight]];
        variances[weight] = left[sources[weight]];
      }
    }
    belief.reset(means, variances);
    adopt(reshaping.carry(earlier.best));
    drift.startPass(prior);
    for (int i = 0; scale.known() && i < observations.size(); i++) {
      absorb(observations.get(i), means);
    }
    findBest();
  }

  /** Learns from its first observations. */
  void start(List<Observation> observations) {
    age = observations.size();
    refit(observations);
  }

  /** Learns from the journal's newest observation. */
  void learn(Observation observation, Journal journal) {
    age++;
    absorb(observation, belief.mean());
    noise.fit();
    itemNoise.fit();
    boolean young = age <= journal.size();
    if (young && age >= nextRefit) {
      int suspected = suspectedRounds;
      double likelihood = logLikelihood;
      refit(journal.latest((int) age));
      suspectedRounds = suspected;
      logLikelihood = likelihood;
    } else {
      if (!young && age % DRIFT_FIT_ROUNDS == 0) {
        drift.fit();
      }
      if (age < 100 || age % SEARCH_ROUNDS == 0) {
        findBest();
      }
    }
  }

  private void refit(List<Observation> observations) {
    double[] parts =
        observations.stream()
            .map(Observation::itemRewards)
            .filter(java.util.Objects::nonNull)
            .flatMapToDouble(java.util.Arrays::stream)
            .filter(Double::isFinite)
            .toArray();
    if (parts.length > 0) prior.expectOfPick(RewardScale.median(parts) / scale.unit());
    for (int pass = 0; pass < PASSES; pass++) {
      double[] reference = belief.mean().clone();
      if (nextRefit > 0) {
        prior.fit(belief, noise.floor());
        drift.fit();
      }
      belief.reset(prior.means(), prior.variances());
      drift.startPass(prior);
      noise.startPass();
      itemNoise.startPass();
      alarm.reset();
      for (Observation observation : observations) {
        absorb(observation, reference);
      }
      noise.fit();
      itemNoise.fit();
      findBest();
      nextRefit = (long) Math.ceil(age * REFIT_GROWTH);
    }
  }

  /** Learns from one observation, whose shortfall is judged by the reference weights. */
  private void absorb(Observation observation, double[] reference) {
    Action action = observation.action();
    double[] itemRewards = observation.itemRewards();
    double itemFloor = itemRewards == null ? 0 : itemRewards.length * itemNoise.floor();
    drift.advance(belief, prior, noise.floor() + itemFloor);
    suspectedRounds = 0;
    logLikelihood = 0;
    if (scale.isAbsurd(observation.reward())) {
      return;
    }
    double swing = season.swing(observation.round());
    double gain = Link.gain(swing, reference);
    link.linearise(action, swing, reference);
    SparseVector seen = link.tangent();
    double distance = features.knobDistance(action.knobs(), best.knobs());
    double target = scale.standardise(observation.reward()) - link.offset();
    double error = target - seen.dot(belief.mean());
    double noiseVariance = noise.variance(link.shortfall(), distance, gain);
    double deviation = Math.sqrt(belief.variance(seen) + noiseVariance + itemFloor);
    double surprise = error / deviation;
    double degrees = scale.oftenTies() ? 100 : TAIL_DEGREES;
    logLikelihood =
        -Math.log(deviation) - (degrees + 1) / 2 * Math.log(1 + surprise * surprise / degrees);
    if (itemRewards == null) {
      update(seen, error, deviation * deviation, noiseVariance, noise);
    } else {
      for (int pick = 0; pick < itemRewards.length; pick++) {
        if (!Double.isNaN(itemRewards[pick])) {
          features.ofItem(action.items()[pick], action.amounts()[pick], action.knobs(), part);
          double brought = itemRewards[pick] / scale.unit();
          double own = itemNoise.variance(0, 0, 1);
          update(
              part,
              brought / gain - part.dot(belief.mean()),
              belief.variance(part) + own,
              own,
              itemNoise);
          target -= brought;
          spare.clear();
          spare.appendSum(1, seen, -gain, part);
          seen = spare;
          spare = rest;
          rest = seen;
        }
      }
      update(
          seen,
          target - seen.dot(belief.mean()),
          belief.variance(seen) + noiseVariance,
          noiseVariance,
          noise);
    }
    suspectedRounds = alarm.record(surprise);
    if (suspectedRounds > 0) {
      belief.widen(Layout.LEVEL, JUMP * error * error);
    }
  }

  private void update(
      SparseVector seen, double error, double variance, double noiseVariance, Noise source) {
    double deviation = Math.sqrt(variance);
    double surprise = error / deviation;
    double limit = scale.oftenTies() ? OUTLIER_AMONG_TIES : OUTLIER;
    double capped = Math.max(-limit, Math.min(limit, surprise));
    double excess = Math.max(0, surprise * surprise / (limit * limit) - 1);
    belief.update(error, noiseVariance + excess * variance);
    source.record(
        capped * capped, variance, scale.oftenTies() ? NOISE_MEMORY_AMONG_TIES : NOISE_MEMORY);
    drift.record(seen, capped, deviation, belief, prior);
  }

  private void findBest() {
    adopt(search.best(belief.mean(), layout.space().usualConditions(), best, noise.misfit()));
  }

  private void adopt(Action action) {
    best = action;
    link.setBest(best);
  }

  Link link() {
    return link;
  }

  Belief belief() {
    return belief;
  }

  Action best() {
    return best;
  }

  long age() {
    return age;
  }

  double misfit() {
    return noise.misfit();
  }

  /** How well it predicted the last observation. */
  double logLikelihood() {
    return logLikelihood;
  }

  /**
   * How many observations ago the world may have changed, if the last one raised an alarm; or 0.
   */
  int suspectedRounds() {
    return suspectedRounds;
  }

  /** How much less than the best action this one is expected to earn, in standard units. */
  double shortfall(Action action) {
    return link.shortfall(action, belief.mean());
  }

  void save(StateWriter out) {
    out.writeLong(age);
    out.writeLong(nextRefit);
    Observation.save(best, out);
    belief.save(out);
    prior.save(out);
    drift.save(out);
    noise.save(out);
    itemNoise.save(out);
    alarm.save(out);
  }

  void restore(StateReader in) {
    age = in.readLong();
    nextRefit = in.readLong();
    adopt(Observation.restoreAction(in));
    belief.restore(in);
    prior.restore(in);
    drift.restore(in);
    noise.restore(in);
    itemNoise.restore(in);
    alarm.restore(in);
  }
}
