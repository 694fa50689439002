package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.adaptive.linear.features.Features;
import io.pickmix.learn.adaptive.linear.features.Layout;
import io.pickmix.learn.adaptive.linear.features.Shape;
import io.pickmix.learn.adaptive.linear.features.WeightGroup;
import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The linear model's features of an action and the {@link KnobCurves}, made fit to be multiplied by
 * functions of the context. Shared ones are centred so that they leave the level alone, and a
 * response is zero at an amount of zero. The curves are numbered after the layout's weights.
 */
final class CentredFeatures {
  /** The block of the features that belong to no one item. */
  static final int SHARED = 0;

  private static final double TINY = 1e-12;

  private final Layout layout;
  private final Features features;
  private final KnobCurves curves;
  private final int firstItemWeight;

  // For each weight. Its feature loses its centre, and its anchor times the feature of its base.
  private final int[] bases;
  private final double[] anchors;
  private final double[] centres;
  private final int[] blocks;
  private final boolean[] varies;

  private final Map<WeightGroup, Double> energies = new EnumMap<>(WeightGroup.class);
  private final boolean allAnchored;

  private final SparseVector raw = new SparseVector();
  private final double[] shared;

  CentredFeatures(Coordinates coordinates, List<Action> probes) {
    layout = new Layout(coordinates);
    features = new Features(layout);
    curves = new KnobCurves(coordinates);
    int size = layout.size() + curves.size();
    firstItemWeight = layout.itemStart(0);
    shared = new double[firstItemWeight];
    bases = new int[size];
    anchors = new double[size];
    centres = new double[firstItemWeight];
    blocks = new int[size];
    varies = new boolean[size];
    allAnchored = anchor();
    measure(probes);
  }

  /** Finds each weight's block and anchor, and returns whether every item's amount starts at 0. */
  private boolean anchor() {
    Coordinates coordinates = layout.coordinates();
    double[] middle = coordinates.knobValues(new double[coordinates.knobs()]);
    boolean all = coordinates.items() > 0;
    for (int item = 0; item < coordinates.items(); item++) {
      all &= startsAtZero(item);
      Arrays.fill(blocks, layout.itemStart(item), layout.itemStart(item + 1), item + 1);
    }
    for (int item = 0; item < coordinates.items(); item++) {
      features.ofPick(new Action(new int[] {item}, new double[1], middle), 0, raw);
      for (int entry = 0; startsAtZero(item) && entry < raw.size(); entry++) {
        int weight = raw.index(entry);
        boolean own = weight >= firstItemWeight;
        bases[weight] = own ? layout.itemStart(item) : layout.sharedWeight(Shape.BASE);
        anchors[weight] = weight != bases[weight] && (own || all) ? raw.value(entry) : 0;
      }
    }
    return all;
  }

  private boolean startsAtZero(int item) {
    Axis axis = layout.coordinates().amount(item);
    return axis.varies() && axis.min() == 0;
  }

  /** Sets the centres, and finds the features that vary and the size of each group of them. */
  private void measure(List<Action> probes) {
    double[] sums = new double[size()];
    double[] squares = new double[size()];
    SparseVector anchored = new SparseVector();
    for (Action probe : probes) {
      of(probe, anchored);
      for (int entry = 0; entry < anchored.size(); entry++) {
        sums[anchored.index(entry)] += anchored.value(entry) / probes.size();
        squares[anchored.index(entry)] += Math.pow(anchored.value(entry), 2) / probes.size();
      }
    }
    for (int weight = 0; weight < size(); weight++) {
      WeightGroup group = kind(weight);
      if (weight != Layout.LEVEL
          && weight < firstItemWeight
          && (!group.drifts() || group == WeightGroup.KNOB_CURVE)) {
        centres[weight] = sums[weight];
        squares[weight] -= sums[weight] * sums[weight];
      }
      // Only a feature that every action shares can be told from the probes to be constant.
      varies[weight] = group.drifts() || squares[weight] > TINY * (1 + sums[weight] * sums[weight]);
      if (varies[weight]) {
        energies.merge(group, squares[weight], Double::sum);
      }
    }
    energies.replaceAll((group, energy) -> energy > TINY ? energy : 1);
  }

  int size() {
    return varies.length;
  }

  WeightGroup kind(int weight) {
    return weight < layout.size() ? layout.group(weight) : WeightGroup.KNOB_CURVE;
  }

  /** Whether a feature is the level's, or differs between actions. */
  boolean varies(int weight) {
    return varies[weight];
  }

  /** For each group with a feature that varies, the mean of its summed squares; a view. */
  Map<WeightGroup, Double> energies() {
    return energies;
  }

  /** Whether a group is what picks cost or earn at an amount of zero, which is usually nothing. */
  boolean isFixedCost(WeightGroup group) {
    return allAnchored && (group == WeightGroup.SHARED_BASE || group == WeightGroup.ITEM_BASE);
  }

  /** {@link #SHARED}, or one more than the feature's item. */
  int block(int weight) {
    return blocks[weight];
  }

  /** A feature's place in the order of {@link #of}: the shared ones, the curves, the items'. */
  int rank(int weight) {
    if (weight >= layout.size()) {
      return firstItemWeight + weight - layout.size();
    }
    return weight < firstItemWeight ? weight : weight + curves.size();
  }

  /** What each feature stands for, in any space, as a new array. */
  long[] keys() {
    long[] keys = Arrays.copyOf(layout.keys(), size());
    for (int curve = 0; curve < curves.size(); curve++) {
      keys[layout.size() + curve] = curves.key(curve);
    }
    return keys;
  }

  /** An action's features, in the order of their ranks. */
  void of(Action action, SparseVector out) {
    features.ofAction(action, raw);
    out.clear();
    Arrays.fill(shared, 0);
    shared[Layout.LEVEL] = 1;
    int entry = 0;
    for (; entry < raw.size() && raw.index(entry) < firstItemWeight; entry++) {
      shared[raw.index(entry)] = raw.value(entry);
    }
    for (int weight = 0; weight < firstItemWeight; weight++) {
      out.append(
          weight, shared[weight] - anchors[weight] * shared[bases[weight]] - centres[weight]);
    }
    for (int curve = 0; curve < curves.size(); curve++) {
      out.append(layout.size() + curve, curves.at(curve, action));
    }
    for (; entry < raw.size(); entry++) {
      out.append(raw.index(entry), raw.value(entry) - anchors[raw.index(entry)]);
    }
  }

  /** The surface on which an action is worth its features times these weights, which it takes. */
  Surface surface(double[] weights, Action usual, double unit) {
    // A base has no anchor, so the order does not matter.
    for (int weight = 0; weight < weights.length; weight++) {
      weights[bases[weight]] -= anchors[weight] * weights[weight];
    }
    return curves.surface(features, weights, usual, unit);
  }
}
