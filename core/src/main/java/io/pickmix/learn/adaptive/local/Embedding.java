package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns actions into points. A dimension is a number in about [-1, 1], or a label. */
final class Embedding {
  private static final int MAX_DIMENSIONS = 32;
  private static final int MAX_ITEMS = 8;

  /** Where an item that is not picked lies, if its least amount is not the same as none. */
  private static final double ABSENT = -1.5;

  private record Dimension(boolean isLabel, ToDoubleFunction<Action> reader) {}

  private final List<Dimension> dimensions = new ArrayList<>();

  Embedding(Coordinates coordinates) {
    for (int knob = 0; knob < coordinates.knobs(); knob++) {
      if (coordinates.knob(knob).varies()) {
        dimensions.add(ofKnob(coordinates, knob));
      }
    }
    if (coordinates.space().maxPicks() == 1) {
      addSinglePick(coordinates);
    } else {
      IntStream.range(0, coordinates.items())
          .filter(item -> !coordinates.isRetired(item))
          .forEach(item -> dimensions.add(ofItem(coordinates.amount(item), item)));
    }
  }

  /**
   * Whether there is more to tune than one amount, and little enough for a hundred points to map.
   */
  static boolean suits(Coordinates coordinates) {
    boolean single = coordinates.space().maxPicks() == 1;
    boolean hasKnobs =
        IntStream.range(0, coordinates.knobs()).anyMatch(k -> coordinates.knob(k).varies());
    return coordinates.activeItems() <= MAX_ITEMS * (single ? 2 : 1)
        && coordinates.knobs() + (single ? 1 : coordinates.activeItems()) <= MAX_DIMENSIONS
        && (hasKnobs || (!single && coordinates.hasAmounts()));
  }

  /** An idle knob always lies in one place, so that nothing is learned from its value. */
  private static Dimension ofKnob(Coordinates coordinates, int knob) {
    Axis axis = coordinates.knob(knob);
    return coordinates.choices(knob) > 0
        ? new Dimension(true, a -> coordinates.isActive(knob, a.items()) ? a.knobs()[knob] : -1)
        : new Dimension(
            false, a -> coordinates.isActive(knob, a.items()) ? unit(axis, a.knobs()[knob]) : 0);
  }

  private void addSinglePick(Coordinates coordinates) {
    dimensions.add(new Dimension(true, a -> a.items().length == 0 ? -1 : a.items()[0]));
    if (coordinates.hasAmounts()) {
      dimensions.add(
          new Dimension(
              false,
              a ->
                  a.items().length == 0
                      ? -1
                      : unit(coordinates.amount(a.items()[0]), a.amounts()[0])));
    }
  }

  private static Dimension ofItem(Axis axis, int item) {
    double absent = axis.min() == 0 ? -1 : ABSENT;
    return axis.varies()
        ? new Dimension(false, a -> a.picks(item) ? unit(axis, a.amountOf(item)) : absent)
        : new Dimension(true, a -> a.picks(item) ? 1 : 0);
  }

  /** A value from outside the range still tells about the edge, the less the farther it is. */
  private static double unit(Axis axis, double value) {
    return Math.max(-3, Math.min(3, axis.toUnit(value)));
  }

  int size() {
    return dimensions.size();
  }

  boolean isLabel(int dimension) {
    return dimensions.get(dimension).isLabel();
  }

  /** The point a share of the way from one to an action that has the same labels. */
  double[] between(double[] from, Action to, double share) {
    double[] point = point(to);
    for (int j = 0; j < point.length; j++) {

      point[j] = from[j] + share * (point[j] - from[j]);
    }
    return point;
  }

  /** Whether two actions differ in an item or a choice. */
  boolean differInLabels(Action one, Action other) {
    for (Dimension each : dimensions) {
      if (each.isLabel()
          && each.reader().applyAsDouble(one) != each.reader().applyAsDouble(other)) {
        return true;
      }
    }
    return false;
  }

  double[] point(Action action) {
    double[] point = new double[size()];
    for (int j = 0; j < point.length; j++) {
      point[j] = dimensions.get(j).reader().applyAsDouble(action);
    }
    return point;
  }
}
