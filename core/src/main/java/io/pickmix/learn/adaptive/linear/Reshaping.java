package io.pickmix.learn.adaptive.linear;

import io.pickmix.learn.Randomness;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.linear.features.Features;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Picks;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.learn.gaussian.WeightMap;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Carries a linear model's weights from one space over to another. A weight whose key is in both
 * keeps its belief exactly. Where a range has changed, the new weights are those that best give the
 * old rewards over the part that both ranges share.
 */
final class Reshaping {
  /** The actions at which old and new must agree, for each weight that is fitted. */
  private static final int PROBES = 3;

  /** How closely they must agree, as a share of the new weights' prior variance. */
  private static final double MISMATCH = 1e-5;

  /** An added item is doubted this many times as much as its kind, so that it is soon tried. */
  private static final double NEW_ITEM_DOUBT = Tuning.number("reshaping.newItemDoubt", 9);

  private final Layout from;
  private final Layout to;
  private final Renumbering renumbering;

  /** Each new weight's old place, or -1. */
  private final int[] sources;

  Reshaping(Layout from, Layout to, Renumbering renumbering) {
    this.from = from;
    this.to = to;
    this.renumbering = renumbering;
    sources = sources(from.keys(), to.keys());
  }

  /** The place among the old keys of each new key, or -1. */
  static int[] sources(long[] oldKeys, long[] newKeys) {
    Map<Long, Integer> places = new HashMap<>();
    for (int weight = 0; weight < oldKeys.length; weight++) {
      places.put(oldKeys[weight], weight);
    }
    return Arrays.stream(newKeys).mapToInt(key -> places.getOrDefault(key, -1)).toArray();
  }

  int[] sources() {
    return sources;
  }

  Action carry(Action action) {
    return renumbering.carry(action);
  }

  /** Null if a part of the action is gone. */
  @Nullable Action carryWhole(Action action) {
    return renumbering.survives(action) ? carry(action) : null;
  }

  /** Whether every range that both spaces have is the same in both. */
  boolean keepsRanges() {
    return !knobsChanged()
        && IntStream.range(0, to.coordinates().items()).noneMatch(this::rangeChanged);
  }

  private int[] addedItems() {
    return IntStream.range(0, to.coordinates().items()).filter(item -> oldItem(item) < 0).toArray();
  }

  /**
   * Each new weight in terms of the old ones.
   *
   * @param usual an old action, around which old and new are compared
   */
  WeightMap map(Prior prior, Action usual) {
    double[] variances = prior.variances();
    for (int item : addedItems()) {
      for (int weight = to.itemStart(item); weight < to.itemStart(item + 1); weight++) {
        variances[weight] *= NEW_ITEM_DOUBT;
      }
    }
    for (int item = 0; item < to.coordinates().items(); item++) {
      // What was learned in a small part of a wider range is steep on the scale of that range.
      double widening =
          rangeChanged(item)
              ? from.coordinates().amount(oldItem(item)).stretch()
                  / to.coordinates().amount(item).stretch()
              : 1;
      for (int weight = to.itemStart(item);
          weight < to.itemStart(item + 1) && widening > 1 && Double.isFinite(widening);
          weight++) {
        variances[weight] *= Math.pow(widening, 4);
      }
    }
    WeightMap map = new WeightMap(sources, prior.means(), variances);
    Action base = carry(usual);
    UniformRandomProvider random = Randomness.forRound(0, 0);
    if (knobsChanged()) {
      int[] fitted =
          IntStream.range(0, prior.size())
              .filter(weight -> sources[weight] < 0 && followsKnobs(weight))
              .toArray();
      fit(
          map,
          withLevel(fitted),
          prior,
          probe -> vary(base, probe % Math.max(1, to.coordinates().items()), true, random));
    }
    for (int item = 0; item < to.coordinates().items(); item++) {
      if (rangeChanged(item)) {
        int varied = item;
        int[] own = IntStream.range(to.itemStart(item), to.itemStart(item + 1)).toArray();
        fit(map, own, prior, probe -> vary(base, varied, to.couplesKnobs(), random));
      }
    }
    return map;
  }

  /**
   * Fits some new weights, so that at each probe they make up what the others leave unexplained.
   */
  private void fit(WeightMap map, int[] weights, Prior prior, IntFunction<Action> probes) {
    Features oldFeatures = new Features(from);
    Features newFeatures = new Features(to);
    Renumbering back = new Renumbering(renumbering.to(), renumbering.from());
    List<SparseVector> told = new ArrayList<>();
    List<SparseVector> asked = new ArrayList<>();
    for (int probe = 0; probe < PROBES * weights.length; probe++) {
      Action action = probes.apply(probe);
      if (back.survives(action)) {
        told.add(withLevel(newFeatures.of(action)));
        asked.add(withLevel(oldFeatures.of(back.carry(action))));
      }
    }
    map.fit(weights, told, asked, MISMATCH * prior.signal());
  }

  /** One item alone, at an amount that both spaces know, and knobs that both know. */
  private Action vary(Action base, int item, boolean varyKnobs, UniformRandomProvider random) {
    Coordinates now = to.coordinates();
    double[] knobs = base.knobs().clone();
    for (int knob = 0; knob < knobs.length; knob++) {
      if (now.choices(knob) == 0) {
        knobs[knob] =
            varyKnobs
                ? shared(from.coordinates().knob(knob), now.knob(knob), random)
                : now.knob(knob).snap(knobs[knob]);
      }
    }
    Picks picks = new Picks(1);
    if (item < now.items() && oldItem(item) >= 0) {
      picks.add(item, shared(from.coordinates().amount(oldItem(item)), now.amount(item), random));
    }
    return picks.toAction(knobs);
  }

  private static double shared(Axis old, Axis now, UniformRandomProvider random) {
    double low = now.toBoundedUnit(old.min());
    return now.fromUnit(low + random.nextDouble() * (now.toBoundedUnit(old.max()) - low));
  }

  private static SparseVector withLevel(SparseVector features) {
    return SparseVector.unit(Layout.LEVEL).plus(1, features);
  }

  private static int[] withLevel(int[] weights) {
    return IntStream.concat(IntStream.of(Layout.LEVEL), Arrays.stream(weights)).toArray();
  }

  /** Whether a weight is refitted with the knobs: all are but those of new or rescaled items. */
  private boolean followsKnobs(int weight) {
    return weight < to.itemStart(0) || to.couplesKnobs();
  }

  private boolean knobsChanged() {
    Coordinates now = to.coordinates();
    return IntStream.range(0, now.knobs())
        .anyMatch(
            knob -> now.choices(knob) == 0 && !from.coordinates().knob(knob).spans(now.knob(knob)));
  }

  private boolean rangeChanged(int item) {
    return oldItem(item) >= 0
        && !from.coordinates().amount(oldItem(item)).spans(to.coordinates().amount(item));
  }

  private int oldItem(int item) {
    return renumbering.from().indexOf(renumbering.to().items().get(item).name());
  }
}
