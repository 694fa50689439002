package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.adaptive.linear.features.WeightGroup;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The columns of an action: those of its {@link CentredFeatures} that vary, sorted into groups that
 * are each scaled to a mean square of 1. The groups that a context may change come first, and the
 * first is the level.
 */
final class ActionBasis {
  private static final Set<WeightGroup> CONTEXTUAL =
      EnumSet.of(
          WeightGroup.LEVEL,
          WeightGroup.SHARED_BASE,
          WeightGroup.SHARED_SHAPE,
          WeightGroup.BOWL,
          WeightGroup.KNOB_SLOPE,
          WeightGroup.KNOB_CURVE,
          WeightGroup.CHOICE,
          WeightGroup.ITEM_BASE,
          WeightGroup.ITEM_RAMP,
          WeightGroup.ITEM_SLOPE,
          WeightGroup.ITEM_KNOB_SLOPE);

  private final Coordinates coordinates;
  private final List<Action> probes;
  private final CentredFeatures features;

  private final List<WeightGroup> groups;
  private final int contextualGroups;

  // For each group, for each column and for each feature.
  private final int[] starts;
  private final double[] scales;
  private final int[] weightOf;
  private final int[] groupOf;
  private final int[] columnOf;

  private final SparseVector centred = new SparseVector();

  ActionBasis(Coordinates coordinates) {
    this.coordinates = coordinates;
    probes = Probes.of(coordinates);
    features = new CentredFeatures(coordinates, probes);
    groups =
        features.energies().keySet().stream()
            .sorted(Comparator.comparing(group -> !isContextual(group)))
            .toList();
    contextualGroups = (int) groups.stream().filter(this::isContextual).count();
    scales =
        groups.stream()
            .mapToDouble(group -> 1 / Math.sqrt(features.energies().getOrDefault(group, 1.0)))
            .toArray();
    starts = new int[groups.size() + 1];
    weightOf = new int[features.size()];
    groupOf = new int[features.size()];
    columnOf = new int[features.size()];
    for (int group = 0; group < groups.size(); group++) {
      int column = starts[group];
      for (int weight = 0; weight < features.size(); weight++) {
        if (features.varies(weight) && features.kind(weight) == groups.get(group)) {
          columnOf[weight] = column;
          weightOf[column] = weight;
          groupOf[column++] = group;
        }
      }
      starts[group + 1] = column;
    }
  }

  private boolean isContextual(WeightGroup group) {
    return CONTEXTUAL.contains(group) && !features.isFixedCost(group);
  }

  /** How likely a group's weights are to matter. */
  double plausibility(int group) {
    return switch (groups.get(group)) {
      case ITEM_BASE, SHARED_BASE -> features.isFixedCost(groups.get(group)) ? 0.05 : 1;
      case LEVEL, SHARED_SHAPE, ITEM_RAMP, KNOB_SLOPE, CHOICE -> 1;
      case ITEM_SLOPE, BOWL, KNOB_CURVE -> 0.3;
      default -> 0.1;
    };
  }

  Coordinates coordinates() {
    return coordinates;
  }

  /** Random actions, over which effects are averaged. */
  List<Action> probes() {
    return probes;
  }

  int size() {
    return starts[groups.size()];
  }

  int groups() {
    return groups.size();
  }

  int contextualGroups() {
    return contextualGroups;
  }

  /** A group's first column; for the group after the last, the number of columns. */
  int start(int group) {
    return starts[group];
  }

  /** The columns in a group. */
  int width(int group) {
    return starts[group + 1] - starts[group];
  }

  int group(int column) {
    return groupOf[column];
  }

  /** What a group is, in any space. */
  WeightGroup kind(int group) {
    return groups.get(group);
  }

  /** The group of a kind, or -1. */
  int groupOf(WeightGroup kind) {
    return groups.indexOf(kind);
  }

  /** {@link CentredFeatures#SHARED}, or one more than the column's item. */
  int block(int column) {
    return features.block(weightOf[column]);
  }

  /** The columns in the order in which {@link #of} gives them, as a new array. */
  int[] inOrder() {
    int[] byRank = new int[features.size()];
    Arrays.fill(byRank, -1);
    for (int column = 0; column < size(); column++) {
      byRank[rank(column)] = column;
    }
    return Arrays.stream(byRank).filter(column -> column >= 0).toArray();
  }

  private int rank(int column) {
    return features.rank(weightOf[column]);
  }

  /** One action's columns less another's. */
  SparseVector difference(Action one, Action other) {
    Map<Integer, Double> values = new TreeMap<>(Comparator.comparingInt(this::rank));
    add(one, 1, values);
    add(other, -1, values);
    values.values().removeIf(value -> value == 0);
    SparseVector difference = new SparseVector();
    values.forEach(difference::append);
    return difference;
  }

  private void add(Action action, double factor, Map<Integer, Double> sums) {
    SparseVector values = new SparseVector();
    of(action, values);
    for (int entry = 0; entry < values.size(); entry++) {
      sums.merge(values.index(entry), factor * values.value(entry), Double::sum);
    }
  }

  /** Whether an action is one item and no more. Each item's column then follows the level's. */
  boolean isOneItem() {
    return groups.equals(List.of(WeightGroup.LEVEL, WeightGroup.ITEM_BASE));
  }

  /** What each column stands for, in any space, as a new array. */
  long[] keys() {
    long[] keys = features.keys();
    return IntStream.range(0, size()).mapToLong(column -> keys[weightOf[column]]).toArray();
  }

  /** What a column's feature was multiplied by. */
  double scale(int column) {
    return scales[groupOf[column]];
  }

  /** An action's columns, those of one item together, and so not in rising order. */
  void of(Action action, SparseVector out) {
    features.of(action, centred);
    out.clear();
    for (int entry = 0; entry < centred.size(); entry++) {
      if (centred.value(entry) != 0 && features.varies(centred.index(entry))) {
        int column = columnOf[centred.index(entry)];
        out.append(column, centred.value(entry) * scale(column));
      }
    }
  }

  /** The surface on which an action is worth its columns times these coefficients. */
  Surface surface(double[] coefficients, Action usual, double unit) {
    double[] weights = new double[features.size()];
    for (int column = 1; column < size(); column++) {
      weights[weightOf[column]] = coefficients[column] * scale(column);
    }
    return features.surface(weights, usual, unit);
  }
}
