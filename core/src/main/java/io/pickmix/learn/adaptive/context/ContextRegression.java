package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Tolerance;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.linear.features.WeightGroup;
import io.pickmix.learn.gaussian.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reward as a weighted sum of products, each of a column of the action and a function of the
 * context, under one set of assumptions. It learns the window's rounds in order, from some round
 * on.
 */
final class ContextRegression {
  /** About the arithmetic that one call may spend on going over old rounds: a few milliseconds. */
  private static final double MAX_WORK = 2.5e6;

  private final ActionBasis columns;
  private final RoundWindow window;
  private final ContextBasis basis;
  private final RewardNoise noise;
  private final ContextWeights weights;
  private final ContextDrift drift;
  private final ItemLumps lumps;
  private final PickContrasts contrasts;

  /** The number of the next round to learn, and how many it has learned. */
  private long next;

  private long age;

  private final Expansion context = new Expansion();
  private final SparseVector action = new SparseVector();

  private ContextRegression(
      ActionBasis columns,
      RoundWindow window,
      ContextBasis basis,
      RewardNoise noise,
      boolean blocked) {
    this.columns = columns;
    this.window = window;
    this.basis = basis;
    this.noise = noise;
    weights = new ContextWeights(columns, basis.functions(), blocked);
    drift = new ContextDrift(weights);
    lumps = new ItemLumps(columns);
    contrasts = new PickContrasts(columns, weights, window.extremes());
  }

  /** One that assumes nothing, and is to learn the rounds from this number on. */
  static ContextRegression first(ActionBasis columns, RoundWindow window, long from) {
    RewardNoise noise = new RewardNoise();
    noise.start(window.since(from), window.extremes(), null);
    ContextBasis basis = new ContextBasis(columns, window.vocabulary());
    new Relevance(columns).guess(basis.revise(window, basis), basis.terms(), 1);
    List<JointLayout.Claim> claims = claims(columns, basis, null, window.end() - from, noise);
    ContextRegression first =
        new ContextRegression(columns, window, basis, noise, JointLayout.allot(columns, claims));
    first.next = from;
    return first;
  }

  /**
   * One that assumes what this one has found out, and is to learn the rounds from this number on.
   *
   * @param span the rounds that it should be sized for, and takes its units from
   * @param rescales whether it takes the features' scales anew
   */
  ContextRegression successor(
      ActionBasis to, RoundWindow of, long from, long span, boolean rescales) {
    RewardNoise nextNoise = new RewardNoise();
    double factor = nextNoise.start(of.since(of.end() - span), of.extremes(), noise);
    ContextBasis nextBasis = new ContextBasis(to, of.vocabulary());
    if (!rescales) {
      nextBasis.copyFeatures(basis);
    }
    List<ContextTerm> terms = nextBasis.revise(of, basis);
    nextBasis.copyLabels(basis);
    new Relevance(to).guess(terms, terms, nextNoise.variance());
    for (ContextTerm term : terms) {
      ContextTerm earlier = basis.term(term.key);
      for (int group = 0; group < term.variances.length; group++) {
        int old = columns.groupOf(to.kind(group));
        if (earlier != null && old >= 0 && old < earlier.variances.length) {
          term.variances[group] = Math.min(4, factor * earlier.variances[old]);
        }
      }
    }
    new Relevance(to).keepOpen(terms, nextNoise.variance() / (double) span);
    List<JointLayout.Claim> claims = claims(to, nextBasis, this, span, nextNoise);
    ContextRegression successor =
        new ContextRegression(to, of, nextBasis, nextNoise, JointLayout.allot(to, claims));
    successor.drift.inherit(drift);
    if (to.equals(columns)) {
      successor.lumps.inherit(lumps);
    }
    successor.next = from;

    return successor;
  }

  /** How well this many rounds would measure each function's weights in each group. */
  private static List<JointLayout.Claim> claims(
      ActionBasis columns,
      ContextBasis basis,
      @Nullable ContextRegression earlier,
      long rounds,
      RewardNoise noise) {
    List<JointLayout.Claim> claims = new ArrayList<>();
    for (ContextTerm term : basis.terms()) {
      ContextTerm old = earlier == null ? null : earlier.basis.term(term.key);
      term.byLabels()
          .forEach(
              (labels, functions) -> {
                BasisFunction[] seen = old == null ? null : old.byLabels().get(labels);
                double frequency =
                    seen == null || earlier == null
                        ? 1
                        : Arrays.stream(seen).mapToDouble(each -> each.energy).sum()
                            / (double) Math.max(1, earlier.age);
                double precision = frequency / term.width() * (double) rounds / noise.variance();
                for (int group = 0; group < term.variances.length; group++) {

                  double information = precision * term.variances[group] / columns.width(group);
                  if (term.key.band() == Band.CONSTANT
                      && columns.kind(group) != WeightGroup.ITEM_PAIR) {
                    information = Double.MAX_VALUE;
                  }
                  for (int i = 0;
                      information >= JointLayout.least(rounds) && i < functions.length;
                      i++) {
                    claims.add(new JointLayout.Claim(functions[i], group, information));
                  }
                }
              });
    }
    return claims;
  }

  /** Fits the variances of its terms. The joint weights keep theirs until there is a successor. */
  void fitRelevance() {
    new Relevance(columns).fit(basis.terms(), weights.sites());
  }

  /** Takes in new features and terms, whose weights are independent. */
  void review() {
    drift.walk(basis.functions(), columns);
    new Relevance(columns).guess(basis.revise(window, basis), basis.terms(), noise.variance());
  }

  ActionBasis columns() {
    return columns;
  }

  ContextBasis basis() {
    return basis;
  }

  ContextWeights weights() {
    return weights;
  }

  RewardNoise noise() {
    return noise;
  }

  ItemLumps lumps() {
    return lumps;
  }

  ContextDrift drift() {
    return drift;
  }

  /** The most rounds that one call should go over. */
  int pace() {
    JointLayout layout = weights.layout();
    int picks = columns.coordinates().space().maxPicks();
    double blocks = layout.bounds().length - 1;
    double touched = layout.isBlocked() ? Math.min(blocks, 2 + picks) : 1;
    double columnsOfAction = columns.groups() * (1.0 + picks);
    double work =
        touched * Math.pow(layout.size() / blocks + 20, 2)
            + layout.size()
            + 20 * columnsOfAction * basis.terms().size();
    int pairs =
        window.end() > window.start() ? PickContrasts.pairs(window.get(window.end() - 1)) : 0;
    return (int) Math.max(2, MAX_WORK / work / (1 + pairs));
  }

  /** Goes over at most this many old rounds, and returns whether it has then learned them all. */
  boolean catchUp(int rounds) {
    next = Math.max(next, window.start());
    for (int left = rounds; left > 0 && next < window.end(); left--) {
      absorb(false);
    }
    return next == window.end();
  }

  /**
   * Learns the newest round, and returns how it compared with what was expected. The variance is in
   * units of the rewards' range, which all regressions share.
   */
  Verdict learn() {
    next = window.end() - 1;
    Verdict verdict = absorb(true);
    noise.fit();
    lumps.fit(window.get(next - 1).action(), noise);
    return verdict;
  }

  private Verdict absorb(boolean live) {
    RoundWindow.Played played = window.get(next++);
    if (window.extremes().isAbsurd(played.reward())) {
      return Verdict.IGNORED;
    }
    age++;
    drift.advance(noise.variance());
    basis.admitAndExpand(played.context(), context);
    columns.of(played.action(), action);
    double error = noise.standardise(played.reward()) - weights.predict(context, action);
    double doubt = weights.doubt();
    double own = noise.variance() * lumps.factor(played.action());
    double variance = doubt + own;
    weights.update(context, error, doubt, own);
    noise.record(error, doubt);
    lumps.record(
        played.action(), noise.shrink(error, doubt), window.extremes().isMiss(played.reward()));
    drift.note(weights.jointFeatures(), age);
    double surprise = error / Math.sqrt(variance);
    if (live) {
      drift.record(weights.jointFeatures(), surprise, Math.sqrt(variance), age);
    }
    if (PickContrasts.pairs(played) > 0) {
      contrasts.learn(played, next, context, noise.unit());
    }
    return new Verdict(
        surprise,
        variance * Math.pow(noise.unit() / window.extremes().range(), 2),
        Tolerance.AMONG_LUMPS,
        0);
  }

  /** Whether it has passed the round of this number. */
  boolean hasLearned(long number) {
    return number < next;
  }

  /** Learns that a round which it has learned really earned this reward. */
  void amend(RoundWindow.Played played, double reward) {
    if (window.extremes().isAbsurd(reward)) {
      return;
    }
    basis.expand(played.context(), context);
    columns.of(played.action(), action);
    double mean = weights.predict(context, action);
    double before =
        window.extremes().isAbsurd(played.reward()) ? mean : noise.standardise(played.reward());
    double after = noise.standardise(reward);
    double doubt = weights.doubt();
    noise.amend(before - mean, after - mean, doubt);
    lumps.amend(
        played.action(), noise.shrink(before - mean, doubt), noise.shrink(after - mean, doubt));
    // The wrong reward may have passed for noise, which would mute its own correction.
    noise.fit();
    lumps.fit(played.action(), noise);
    weights.amend(context, after - before, noise.variance() * lumps.factor(played.action()));
  }

  void save(StateWriter out) {
    basis.save(out);
    noise.save(out);
    out.writeBoolean(weights.layout().isBlocked());
    weights.save(out);
    drift.save(out);
    lumps.save(out);
    contrasts.save(out);
    out.writeLong(next);
    out.writeLong(age);
  }

  static ContextRegression restore(ActionBasis columns, RoundWindow window, StateReader in) {
    ContextBasis basis = new ContextBasis(columns, window.vocabulary());
    basis.restore(in);
    RewardNoise noise = new RewardNoise();
    noise.restore(in);
    ContextRegression regression =
        new ContextRegression(columns, window, basis, noise, in.readBoolean());
    regression.weights.restore(in);
    regression.drift.restore(in);
    regression.lumps.restore(in);
    regression.contrasts.restore(in);
    regression.next = in.readLong();
    regression.age = in.readLong();
    return regression;
  }
}
