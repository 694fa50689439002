package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.adaptive.evidence.Evidence;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.linear.features.Features;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.linear.features.LinearSurface;
import io.pickmix.learn.adaptive.linear.features.WeightGroup;
import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Picks;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a regime's belief says when it is asked for advice, and not for a trial. It holds until the
 * belief next changes.
 *
 * <p>Rewards seldom show what an item brings with nothing spent on it, or what any pick adds while
 * their number stays the same. Advice assumes that nothing brings nothing, unless the data deny it.
 */
final class AdvisedBelief {
  private static final boolean ANCHORS = Tuning.uses("anchors");

  /** The standard deviations that are held against an action. */
  private static final double CAUTION = Tuning.number("advice.caution", 1);

  /**
   * An assumption is dropped if it lies this many deviations out, or all of them on average half.
   */
  private static final double PLAUSIBLE = Tuning.number("advice.plausible", 3.5);

  /**
   * An assumption is doubted by this share of the variance between what items bring when picked.
   */
  private static final double DOUBT = Tuning.number("advice.doubt", 0.25);

  private static final int SEARCHES = 3;

  /** The latest actions, which are what it knows best, and candidates themselves. */
  private static final int KNOWN_ACTIONS = 8;

  private final Features features;
  private final Coordinates coordinates;
  private final double doubt;
  private Belief belief;
  private final Evidence evidence;
  private final Link link;

  AdvisedBelief(Features features, Belief learned, Prior prior, Evidence evidence, Link link) {
    this.link = link;
    this.features = features;
    this.evidence = evidence;
    doubt = DOUBT * prior.variance(WeightGroup.ITEM_BASE);
    coordinates = features.layout().coordinates();
    belief = learned.copy();
    if (ANCHORS && evidence.scale().known() && coordinates.items() > 0) {
      anchor(learned, link.best());
    }
  }

  /** An action's mean reward out of season, in standard units. */
  Estimate expected(Action action) {
    link.linearise(action, 0, belief.mean());
    return new Estimate(
        link.offset() + link.tangent().dot(belief.mean()),
        Math.sqrt(belief.variance(link.tangent())));
  }

  Estimate difference(Action one, Action other) {
    double value = link.shortfall(other, belief.mean()) - link.shortfall(one, belief.mean());
    double variance = belief.variance(features.of(one).plus(-1, features.of(other)));
    double multiplier = Link.multiplier(0, belief.mean());
    return new Estimate(multiplier * value, multiplier * Math.sqrt(variance));
  }

  private void anchor(Belief learned, Action usual) {
    SparseVector nothing = features.of(new Picks(0).toAction(usual.knobs()));
    List<SparseVector> unspent = new ArrayList<>();

    for (int item = 0; item < coordinates.items(); item++) {
      Axis axis = coordinates.amount(item);
      if (axis.varies() && axis.min() == 0) {
        unspent.add(
            features
                .of(new Action(new int[] {item}, new double[1], usual.knobs()))
                .plus(-1, nothing));
      }
    }
    double squares = 0;
    for (SparseVector sum : unspent) {
      squares += Math.pow(Math.min(PLAUSIBLE, assume(sum, 0)), 2);
    }
    if (!(squares < unspent.size() * PLAUSIBLE * PLAUSIBLE / 4)) {
      belief = learned.copy();
      assume(SparseVector.unit(Layout.LEVEL).plus(1, nothing), evidence.scale().standardise(0));
    }
  }

  /** Returns how many deviations out the assumption lay. */
  private double assume(SparseVector sum, double value) {
    double variance = belief.variance(sum);
    double distance = Math.abs(value - sum.dot(belief.mean())) / Math.sqrt(variance + doubt);
    if (distance < PLAUSIBLE) {
      belief.observe(sum, value, doubt);
    }
    return distance;
  }

  /**
   * A surface that values an action by a lower bound on its gain over the latest ones. The search
   * needs weights, so it gets those under which the candidates found so far fare worst.
   */
  Surface surface(Search search, double penalty) {
    Action usual = link.best();
    List<Action> known =
        evidence.recent().latest(KNOWN_ACTIONS).stream().map(Observation::action).toList();
    SparseVector reference = new SparseVector();
    for (Action action : known) {
      reference = reference.plus(1.0 / known.size(), features.of(action));
    }
    List<Action> starts = new ArrayList<>(List.of(usual, usual));
    starts.addAll(known);
    double[] weights = belief.mean().clone();
    double unit = evidence.scale().unit();
    for (int found = 1; found <= SEARCHES && unit > 0; found++) {
      Surface plain = new LinearSurface(features, weights, usual, penalty, unit);
      Action candidate = search.best(plain, coordinates.space().usualConditions());
      starts.add(candidate);
      SparseVector gain = features.of(candidate).plus(-1, reference);
      double deviation = Math.sqrt(belief.variance(gain));
      double[] covariances = belief.covariances(gain);
      for (int weight = 0; deviation > 0 && weight < weights.length; weight++) {
        double worst = belief.mean()[weight] - CAUTION * covariances[weight] / deviation;
        weights[weight] += (worst - weights[weight]) / (found + 1);
      }
    }
    SparseVector latest = reference;
    return new LinearSurface(features, weights, usual, penalty, unit) {
      /** A search under guardrails comes back to the same actions many times. */
      private final Map<Action, Double> values = new HashMap<>();

      @Override
      public double value(Action action) {
        return values.computeIfAbsent(action, this::lowerBound);
      }

      private double lowerBound(Action action) {
        SparseVector gain = features.of(action).plus(-1, latest);
        double doubt = unit > 0 ? CAUTION * Math.sqrt(belief.variance(gain)) : 0;
        return gain.dot(belief.mean())
            - doubt
            - penalty * features.knobDistance(action, usual.knobs());
      }

      @Override
      public List<Action> starts() {
        return unit > 0 ? starts : List.of(usual);
      }
    };
  }
}
