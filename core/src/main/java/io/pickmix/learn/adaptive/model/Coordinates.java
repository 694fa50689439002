package io.pickmix.learn.adaptive.model;

import io.pickmix.space.Knob;
import io.pickmix.space.Space;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A space as models and the search see it: an {@link Axis} for each amount and knob. */
public final class Coordinates {
  private final Space space;
  private final Axis[] amounts;
  private final Axis[] knobs;
  private final boolean hasAmounts;

  /** For each knob, the items that it needs one of; empty if it always has an effect. */
  private final BitSet[] enablers;

  public Coordinates(Space space) {
    this.space = space;
    amounts = space.items().stream().map(item -> Axis.of(item.amount())).toArray(Axis[]::new);
    knobs = space.knobs().stream().map(knob -> Axis.of(knob.range())).toArray(Axis[]::new);
    enablers = space.knobs().stream().map(this::enablersOf).toArray(BitSet[]::new);
    hasAmounts =
        IntStream.range(0, items()).anyMatch(item -> amounts[item].varies() && !isRetired(item));
  }

  private BitSet enablersOf(Knob knob) {
    BitSet items = new BitSet();
    knob.onlyWith().stream().mapToInt(space::indexOf).filter(item -> item >= 0).forEach(items::set);
    return items;
  }

  public Space space() {
    return space;
  }

  public int items() {
    return amounts.length;
  }

  public int knobs() {
    return knobs.length;
  }

  public Axis amount(int item) {
    return amounts[item];
  }

  public Axis knob(int knob) {
    return knobs[knob];
  }

  /** How many choices a knob has; 0 for one that is a number. */
  public int choices(int knob) {
    return space.knobs().get(knob).choices().size();
  }

  /** Whether a knob is a number that varies. */
  public boolean isNumber(int knob) {
    return choices(knob) == 0 && knobs[knob].varies();
  }

  /** Whether a knob has an effect only with certain items. */
  public boolean isConditional(int knob) {
    return !enablers[knob].isEmpty();
  }

  /** Whether a knob has an effect while this item is picked. */
  public boolean isActive(int knob, int item) {
    return enablers[knob].isEmpty() || enablers[knob].get(item);
  }

  /** Whether a knob has an effect while these items are picked. */
  public boolean isActive(int knob, int[] items) {
    for (int i = 0; isConditional(knob) && i < items.length; i++) {
      if (enablers[knob].get(items[i])) {
        return true;
      }
    }
    return !isConditional(knob);
  }

  /** The knobs scaled to [-1, 1], as a new array. */
  public double[] knobUnits(double[] values) {
    double[] units = new double[knobs.length];
    Arrays.setAll(units, knob -> knobs[knob].toUnit(values[knob]));
    return units;
  }

  /** The knobs in their own units, as a new array. */
  public double[] knobValues(double[] units) {
    double[] values = new double[knobs.length];
    Arrays.setAll(values, knob -> knobs[knob].fromUnit(units[knob]));
    return values;
  }

  public boolean isRetired(int item) {
    return space.items().get(item).retired();
  }

  /** How many items are not retired. */
  public int activeItems() {
    return items() - space.usualConditions().excluded().cardinality();
  }

  /** Whether the amount of some item that is not retired varies. */
  public boolean hasAmounts() {
    return hasAmounts;
  }
}
