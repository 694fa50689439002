package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Regime;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.evidence.Evidence;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.RewardScale;
import io.pickmix.learn.adaptive.linear.features.Features;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.linear.features.LinearSurface;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One account of the world since some moment: a belief about the weights, what that belief assumes,
 * and the action that is best by it.
 *
 * <p>While it can still go over all that it has seen, it is young, and now and then does so with
 * better assumptions. After that it adjusts them as it goes.
 */
final class LinearRegime implements Regime<LinearRegime> {
  private static final boolean FITS_PRIOR = Tuning.uses("fittedPrior");

  private static final boolean UNTUNED_ITEMS = Tuning.uses("untunedItems");
  private static final boolean STREAKS = Tuning.uses("streaks");

  /** It revises its assumptions whenever its age has grown by this factor. */
  private static final double REFIT_GROWTH = Tuning.number("regime.refitGrowth", 1.3);

  /** Bounds a replay, in observations times the square of the weights, to some milliseconds. */
  private static final double MAX_REPLAY_WORK = 4e7;

  /** Passes over the first observations, when there are enough to correct the first guesses. */
  private static final int FIRST_PASSES = Tuning.count("regime.firstPasses", 3);

  private static final int FEW_OBSERVATIONS = Tuning.count("regime.fewObservations", 8);

  /** A history that has measured less than this much of one weight says next to nothing. */
  private static final double FEW_WEIGHTS = Tuning.number("regime.fewWeights", 0.7);

  private static final int DRIFT_FIT_ROUNDS = Tuning.count("regime.driftFitRounds", 50);

  /** It looks for the best action in every round up to this age, and then at intervals. */
  private static final int EAGER_AGE = Tuning.count("regime.eagerAge", 100);

  private static final int SEARCH_ROUNDS = Tuning.count("regime.searchRounds", 32);

  /** One draw serves one more round for every so many observations, and so many for each weight. */
  private static final double REPEAT_AGE = Tuning.number("regime.repeatAge", 500);

  private static final double REPEAT_AGE_A_WEIGHT = Tuning.number("regime.repeatAgeAWeight", 4);
  private static final int MAX_REPEATS = Tuning.count("regime.maxRepeats", 16);

  /** Samples are drawn closer to the mean than Bayes would, as the future is not endless. */
  private static final double SPREAD = Tuning.number("regime.spread", 0.85);

  /** Closer still with knobs alone, where a step too far is costly and little can be overlooked. */
  private static final double KNOB_SPREAD = Tuning.number("regime.knobSpread", 0.5);

  /** Among lumps an item whose own have not yet come looks both worse and steadier than it is. */
  private static final double LUMPY_SPREAD = Tuning.number("regime.lumpySpread", 0.85);

  /** For that reason, and among clicks too, the spread starts at 1 and falls by 1 over this age. */
  private static final double LUMPY_AGE = Tuning.number("regime.lumpyAge", 4000);

  /** Closer still while the signal is faint: by this power of its share, down to a floor. */
  private static final double TEMPERING = Tuning.number("regime.tempering", 0.25);

  private static final double MIN_TEMPERING = Tuning.number("regime.minTempering", 0.7);

  /** The longer a world has lasted beyond this age, the less it is expected to drift or change. */
  private static final double OLD_AGE = Tuning.number("regime.oldAge", 4000);

  /**
   * While the best is to spend nothing, the chance of a check is about this number over the age.
   */
  private static final double IDLE_CHECKS = Tuning.number("regime.idleChecks", 6);

  private static final double MIN_IDLE_CHECKS = Tuning.number("regime.minIdleChecks", 0.005);

  /** Likewise where some actions have paid exactly nothing, and may pay seldom but much. */
  private static final double MISS_CHECKS = Tuning.number("regime.missChecks", 16);

  /** How much of the model's possible misfit is held against a move of the knobs. */
  private static final double CAUTION = Tuning.number("regime.caution", 0.9);

  /** In standard units: a wider gap between items is a penalty, and no want of tuning. */
  private static final double MAX_GAP = 10;

  private static final double LUMPY_SIGNAL = Tuning.number("regime.lumpySignal", 0.25);

  private final Layout layout;
  private final Search search;
  private final Evidence evidence;
  private final Features features;
  private final double[] sampled;
  private final Belief belief;
  private final Prior prior;
  private final Link link;
  private final Filter filter;
  private long age;
  private long nextRefit;

  /** Weak, since it is as large as the belief, and a server weighs a learner by what it saves. */
  private WeakReference<AdvisedBelief> advice = new WeakReference<>(null);

  LinearRegime(Layout layout, Search search, Evidence evidence) {
    this.layout = layout;
    this.search = search;
    this.evidence = evidence;
    belief = new Belief(layout.blockBounds());
    features = new Features(layout);
    sampled = new double[layout.size()];
    prior = new Prior(layout);
    link = new Link(layout, search.start());
    filter = new Filter(layout, evidence, belief, prior, link);
    filter.rewind();
  }

  Action best() {
    return link.best();
  }

  @Override
  public long age() {
    return age;
  }

  @Override
  public double signalShare() {
    return prior.signalShare(filter.noise().floor());
  }

  @Override
  public boolean swings() {
    return age > EAGER_AGE && (evidence.season().found() || filter.drift().levelSwings());
  }

  @Override
  public double multiplier() {
    return Link.multiplier(0, belief.mean());
  }

  /** Draws a plausible world for a round. */
  Surface sample(long round, UniformRandomProvider random) {
    belief.sample(random, age == 0 ? 1 : spread(), sampled);
    double swing = evidence.season().swing(round);
    link.applySeason(swing, sampled);
    return new LinearSurface(features, sampled, best(), penalty(), evidence.scale().unit()) {
      @Override
      public double lead(Action action) {
        return -unit() * link.shortfall(action, sampled) * Link.multiplier(swing, sampled);
      }
    };
  }

  /** How many rounds one sample may serve. */
  int steadyRounds() {
    double byAge = (double) age / Math.max(REPEAT_AGE, REPEAT_AGE_A_WEIGHT * prior.size());
    return (int)
        Math.max(
            1, Math.min(STREAKS ? MAX_REPEATS : 1, Math.min(byAge, filter.drift().stillRounds())));
  }

  private double spread() {
    double usual =
        (layout.coordinates().items() > 0 ? SPREAD : KNOB_SPREAD)
            * Math.max(MIN_TEMPERING, Math.pow(signalShare(), TEMPERING));
    if (!evidence.isLumpy()) {
      return usual;
    }
    double settled = evidence.scale().oftenTies() ? usual : LUMPY_SPREAD;
    return Math.max(settled, 1 - (double) age / LUMPY_AGE);
  }

  Surface advice() {
    return advised().surface(search, penalty());
  }

  AdvisedBelief advised() {
    AdvisedBelief advised = advice.get();
    if (advised == null) {
      advised = new AdvisedBelief(features, belief, prior, evidence, link);
      advice = new WeakReference<>(advised);
    }
    return advised;
  }

  /**
   * Whether it is past its first rounds, and yet they have told it next to nothing about actions.
   */
  boolean knowsLittle() {
    return age > 2L * FEW_OBSERVATIONS
        && layout.coordinates().items() + layout.coordinates().knobs() > 0
        && prior.measured(belief) < FEW_WEIGHTS;
  }

  void amend(Observation learned, double reward) {
    advice.clear();
    RewardScale scale = evidence.scale();
    if (isYoung()) {
      replay(evidence.recent().latest((int) age));
    } else if (!scale.isAbsurd(learned.reward()) && !scale.isAbsurd(reward)) {
      link.linearise(learned.action(), 0, belief.mean());
      belief.amend(
          link.tangent(), (reward - learned.reward()) / scale.unit(), filter.noise().floor());
      findBest();
    }
  }

  private Surface surface(double[] weights) {
    return new LinearSurface(features, weights, best(), penalty(), evidence.scale().unit());
  }

  private double penalty() {
    return CAUTION * filter.noise().misfit();
  }

  /** Doing nothing would never show that spending has begun to pay. */
  @Override
  public double blindness() {
    boolean unseenLumps = !evidence.isLumpy() && evidence.tails().hasUnprovenItem();
    double checks = unseenLumps ? MISS_CHECKS : link.bestIsIdle() ? IDLE_CHECKS : 0;
    return checks == 0 ? 0 : Math.max(MIN_IDLE_CHECKS, checks / ((double) age + 2 * checks));
  }

  /** What the filter expects of an action out of season, in standard units. */
  double mean(Action action) {
    link.linearise(action, 0, belief.mean());
    return link.offset() + link.tangent().dot(belief.mean());
  }

  /** How much less than the best action this one is expected to earn. */
  double shortfall(Action action) {
    return link.shortfall(action, belief.mean()) * multiplier();
  }

  /** Learns from its first observations, which are the journal's latest. */
  void start(List<Observation> observations) {
    age = observations.size();
    replay(observations);
    for (int pass = 1; age > FEW_OBSERVATIONS && pass < FIRST_PASSES; pass++) {
      refit();
    }
  }

  @Override
  public LinearRegime restart(int observations) {
    LinearRegime fresh = new LinearRegime(layout, search, evidence);
    fresh.prior.inherit(prior, belief.mean());
    fresh.filter.inherit(filter);
    fresh.filter.rewind();
    fresh.link.setBest(best());
    List<Observation> since = evidence.recent().latest(Math.min(observations, longestReplay()));
    fresh.age = since.size();
    fresh.replay(since);
    return fresh;
  }

  /** Learns from the newest observation. */
  @Override
  public Verdict learn(Observation observation) {
    age++;
    advice.clear();
    Verdict verdict = filter.absorb(observation, belief.mean(), stability(), !isYoung());
    filter.fitNoise();
    if (isYoung() && age >= nextRefit) {
      refit();
      return verdict;
    }
    if (FITS_PRIOR && age >= nextRefit) {
      prior.tighten(belief, ordinaryNoise(), age);
      filter.drift().follow(prior);
      scheduleRefit();
    }
    if (!isYoung() && age % DRIFT_FIT_ROUNDS == 0) {
      filter.drift().fit(age > prior.size(), stability());
    }
    if (age < EAGER_AGE || age % SEARCH_ROUNDS == 0) {
      findBest();
    }
    return verdict;
  }

  /** 1 at first, and in old age in proportion to the age. */
  private double stability() {
    return Math.max(1, (double) age / OLD_AGE);
  }

  /** The noise beside which a signal is expected. That of lumps says less about its size. */
  private double ordinaryNoise() {
    return filter.noise().floor() * (evidence.isLumpy() ? LUMPY_SIGNAL : 1);
  }

  private boolean isYoung() {
    return age <= Math.min(evidence.recent().size(), longestReplay());
  }

  /** An update of a joint belief costs the square of its size, and a replay takes one call. */
  private int longestReplay() {
    return layout.isJoint()
        ? (int) (MAX_REPLAY_WORK / Math.pow(layout.size(), 2))
        : Integer.MAX_VALUE;
  }

  private void refit() {
    if (FITS_PRIOR) {
      prior.fit(belief, ordinaryNoise(), age);
    }
    prior.dropPairsIfIdle(filter.noise().floor(), age);
    filter.drift().fit(age > prior.size(), stability());
    List<Observation> observations = evidence.recent().latest((int) age);
    if (UNTUNED_ITEMS && layout.couplesKnobs()) {
      allowForTuning(observations);
    }
    replay(observations);
  }

  private void allowForTuning(List<Observation> observations) {
    double top = belief.mean()[Layout.LEVEL] + features.value(best(), belief.mean());
    for (int item = 0; item < layout.coordinates().items(); item++) {
      int picked = item;
      double[] rewards =
          observations.stream()
              .filter(seen -> seen.action().picks(picked))
              .mapToDouble(seen -> evidence.scale().standardise(seen.reward()))
              .toArray();
      prior.allowForTuning(
          item,
          rewards.length == 0
              ? 0
              : Math.max(0, Math.min(MAX_GAP, top - RewardScale.median(rewards))));
    }
  }

  private void replay(List<Observation> observations) {
    double[] itemRewards =
        observations.stream()
            .flatMapToDouble(observation -> Arrays.stream(observation.itemRewards()))
            .filter(filter.items()::isUsable)
            .toArray();
    if (itemRewards.length > 0) {
      prior.expectOfPick(RewardScale.median(itemRewards) / evidence.scale().unit());
    }
    double[] reference = belief.mean().clone();
    filter.rewind();
    for (Observation observation : observations) {
      filter.absorb(observation, reference, stability(), false);
    }
    filter.fitNoise();
    findBest();
    scheduleRefit();
  }

  private void scheduleRefit() {
    nextRefit = (long) Math.ceil((double) age * REFIT_GROWTH);
  }

  private void findBest() {
    link.setBest(
        search.best(surface(belief.mean()), layout.coordinates().space().usualConditions()));
  }

  /** Takes over what was learned in another space, and returns itself. */
  LinearRegime carry(LinearRegime earlier, Reshaping reshaping) {
    if (earlier.age > 0) {
      age = earlier.age;
      nextRefit = earlier.nextRefit;
      prior.carry(earlier.prior, reshaping);
      filter.inherit(earlier.filter);
      filter.rewind();
      filter.repeats().carry(earlier.filter.repeats(), reshaping::carryWhole);
      link.setBest(reshaping.carry(earlier.best()));
      belief.derive(earlier.belief, reshaping.map(prior, earlier.best()));
      if (isYoung() && !reshaping.keepsRanges()) {
        replay(evidence.recent().latest((int) age));
      }
    }
    findBest();
    return this;
  }

  @Override
  public void save(StateWriter out) {
    out.writeLongs(layout.keys());
    out.writeLong(age);
    out.writeLong(nextRefit);
    out.writeAction(best());
    prior.save(out);
    belief.save(out);
    filter.save(out);
  }

  @Override
  public void restore(StateReader in) {
    // The first format has no keys. Its weights lie as they do today.
    if (in.version() > 1 && !Arrays.equals(in.readLongs(), layout.keys())) {
      throw new CorruptStateException("the stored weights are not those of this space");
    }
    age = in.readLong();
    nextRefit = in.readLong();
    link.setBest(in.readAction());
    prior.restore(in);
    filter.rewind();
    belief.restore(in);
    filter.restore(in);
  }
}
