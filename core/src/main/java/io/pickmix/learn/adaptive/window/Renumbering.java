package io.pickmix.learn.adaptive.window;

import io.pickmix.space.Action;
import io.pickmix.space.Item;
import io.pickmix.space.Range;
import io.pickmix.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Carries actions from one space over to another, matching items and choices by name. */
public final class Renumbering {
  private static final int SLIVERS = 10;

  private final Space from;
  private final Space to;
  private final int[] newItems;

  public Renumbering(Space from, Space to) {
    this.from = from;
    this.to = to;
    newItems = from.items().stream().mapToInt(item -> to.indexOf(item.name())).toArray();
  }

  public Space from() {
    return from;
  }

  public Space to() {
    return to;
  }

  /** An old item's new index, or -1 if it is gone. */
  public int item(int old) {
    return newItems[old];
  }

  /** Whether all of an action's items and choices are still there. */
  public boolean survives(Action action) {
    return Arrays.stream(action.items()).allMatch(item -> newItems[item] >= 0)
        && IntStream.range(0, action.knobs().length)
            .allMatch(knob -> !isChoice(knob) || choice(knob, action) >= 0);
  }

  /** The action without the items that are gone, and with the first choice for one that is. */
  public Action carry(Action action) {
    int[] kept =
        IntStream.range(0, action.items().length)
            .filter(pick -> newItems[action.items()[pick]] >= 0)
            .toArray();
    double[] knobs = new double[action.knobs().length];
    Arrays.setAll(
        knobs, knob -> isChoice(knob) ? Math.max(0, choice(knob, action)) : action.knobs()[knob]);
    return new Action(
        Arrays.stream(kept).map(pick -> newItems[action.items()[pick]]).toArray(),
        Arrays.stream(kept).mapToDouble(pick -> action.amounts()[pick]).toArray(),
        knobs);
  }

  private boolean isChoice(int knob) {
    return from.knobs().get(knob).hasChoices();
  }

  private int choice(int knob, Action action) {
    List<String> old = from.knobs().get(knob).choices();
    int index = (int) action.knobs()[knob];
    return index < 0 || index >= old.size()
        ? -1
        : to.knobs().get(knob).choices().indexOf(old.get(index));
  }

  /**
   * Whether some item's old range is so small a part of its new one that no smooth curve could fit
   * what was seen in it.
   */
  public boolean dwarfsARange() {
    return IntStream.range(0, newItems.length)
        .filter(old -> newItems[old] >= 0)
        .anyMatch(
            old ->
                width(to.items().get(newItems[old])) > SLIVERS * width(from.items().get(old))
                    && width(from.items().get(old)) > 0);
  }

  private static double width(Item item) {
    Range range = item.amount();
    return range == null ? 0 : range.max() - range.min();
  }
}
