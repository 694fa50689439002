package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.gaussian.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of an action in a space, in order: the level's, and then each {@link FeatureBlock}'s.
 * Interactions are left out where they would be too many.
 */
public final class Layout {
  /** It is 1 in every action. */
  public static final int LEVEL = 0;

  private final Coordinates coordinates;
  private final Weights weights = new Weights();
  private final KnobBlock knobs;
  private final ItemBlock items;
  private final FeatureBlock[] blocks;
  private final int[] owners;
  private final int[] widths = new int[WeightGroup.ALL.size()];

  public Layout(Coordinates coordinates) {
    this.coordinates = coordinates;
    weights.add(WeightGroup.LEVEL);

    List<FeatureBlock> all = new ArrayList<>();
    all.add(new CrowdingBlock(coordinates, weights));
    knobs = new KnobBlock(coordinates, weights);
    all.add(knobs);
    if (ChoiceBlock.suits(coordinates)) {
      all.add(new ChoiceBlock(coordinates, weights));
    }
    items = new ItemBlock(coordinates, weights);
    all.add(items);
    if (PairBlock.suits(coordinates)) {
      all.add(new PairBlock(coordinates, weights));
    }
    blocks = all.toArray(FeatureBlock[]::new);
    owners = new int[size()];
    Arrays.fill(owners, -1);
    for (int item = 0; item < coordinates.items(); item++) {
      Arrays.fill(owners, items.start(item), items.start(item + 1), item);
    }
    IntStream.range(0, size())
        .filter(this::varies)
        .forEach(column -> widths[group(column).index()]++);
  }

  public Coordinates coordinates() {
    return coordinates;
  }

  public int size() {
    return weights.size();
  }

  public WeightGroup group(int weight) {
    return weights.get(weight).group();
  }

  /** Each weight's {@link Weight#key}, as a new array. */
  public long[] keys() {
    return IntStream.range(0, size()).mapToLong(weight -> weights.get(weight).key()).toArray();
  }

  /** About how many of a group's features are not zero in one action; at least 1. */
  public double activeFeatures(WeightGroup group) {
    return weights.active(group);
  }

  /** Whether the best knobs may depend on the picks. */
  public boolean couplesKnobs() {
    return items.couplesKnobs();
  }

  /** The weight of the curvature that all knobs share. */
  public int bowl() {
    return knobs.bowl();
  }

  /** The weight of a shape, without any knob, in the response that all items share. */
  public int sharedWeight(Shape shape) {
    return items.sharedWeight(shape);
  }

  void append(Point point, SparseVector out) {
    out.append(LEVEL, 1);
    for (FeatureBlock block : blocks) {
      block.append(point, out);
    }
  }

  void appendItems(Point point, SparseVector out) {
    items.append(point, out);
  }

  Cubics cubics(double[] values, double[] knobUnits) {
    Cubics cubics = new Cubics(coordinates);
    for (FeatureBlock block : blocks) {
      block.addTo(cubics, values, knobUnits);
    }
    return cubics;
  }

  Quadratic quadratic(double[] values, Point picks) {
    Quadratic quadratic = new Quadratic(coordinates, knobs.isPaired());
    for (FeatureBlock block : blocks) {
      block.addTo(quadratic, values, picks);
    }
    return quadratic;
  }

  static int pairs(int count) {
    return count * (count - 1) / 2;
  }

  static int pairIndex(int one, int other) {
    return one > other ? pairs(one) + other : pairs(other) + one;
  }

  /** The item whose own column this is, or -1. */
  public int owner(int column) {
    return owners[column];
  }

  /**
   * Whether a column can differ between the actions that may be played. The level's counts as one.
   */
  public boolean varies(int column) {
    return weights.varies(column);
  }

  /** How many of a group's columns vary. */
  public int width(WeightGroup group) {
    return widths[group.index()];
  }

  /** Differs between spaces whose columns do. */
  public long fingerprint() {
    return Arrays.stream(keys()).reduce(0, (hash, key) -> 31 * hash + key);
  }
}
