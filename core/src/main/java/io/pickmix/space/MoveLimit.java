package io.pickmix.space;

import io.pickmix.space.rules.Move;
import java.util.List;

/**
 * How far an action may lie from the one before: the items' amounts rise by at most {@code max} in
 * all, and fall by at most {@code max} in all. An item that is not picked has 0.
 */
public record MoveLimit(Action from, double max) {
  public boolean allows(Action to) {
    return toMove().allows(to.allocation());
  }

  /**
   * Refuses a limit under which some item could never come, go or change. A limit of 0 passes,
   * since it asks for just that.
   *
   * @throws InvalidInputException which names the item
   */
  public static void requireMovable(Space space, double max) {
    List<Item> active = space.items().stream().filter(item -> !item.retired()).toList();
    for (Item item : active) {
      Range range = item.amount();
      if (range == null || max == 0) {
        continue;
      }
      double entry = Math.abs(range.clamp(0));
      if (entry > max && !item.required() && space.minPicks() < active.size()) {
        throw new InvalidInputException(
            "max_move",
            "must be at least %s, or \"%s\" could never be picked up or dropped, but is %s; raise it, bring the item's range nearer to 0, or make the item required"
                .formatted(entry, item.name(), max));
      }
      if (range.step() > max && range.top() > range.min()) {
        throw new InvalidInputException(
            "max_move",
            "must be at least %s, the step of \"%s\", but is %s"
                .formatted(range.step(), item.name(), max));
      }
    }
  }

  Move toMove() {
    return new Move(from.allocation(), max);
  }
}
