package io.pickmix.client;

import io.pickmix.v1.Ball;
import io.pickmix.v1.Budget;
import io.pickmix.v1.Item;
import io.pickmix.v1.Knob;
import io.pickmix.v1.Range;
import io.pickmix.v1.Space;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Describes what a learner may choose. Naming an item or a knob again replaces it where it stands.
 * The server checks the result.
 */
public final class SpaceBuilder {
  private final Space.Builder rest;
  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<String, Knob> knobs = new LinkedHashMap<>();

  public SpaceBuilder() {
    this(Space.getDefaultInstance());
  }

  /** Starts from an existing space. */
  public SpaceBuilder(Space space) {
    rest = space.toBuilder().clearItems().clearKnobs();
    space.getItemsList().forEach(item -> items.put(item.getName(), item));
    space.getKnobsList().forEach(knob -> knobs.put(knob.getName(), knob));
  }

  /** An item that is only picked or not. */
  public SpaceBuilder item(String name) {
    items.put(name, Item.newBuilder().setName(name).build());
    return this;
  }

  /** An item that gets any amount from {@code min} to {@code max} when picked. */
  public SpaceBuilder item(String name, double min, double max) {
    return item(name, min, max, 0);
  }

  /** An item whose amount moves from {@code min} in steps. */
  public SpaceBuilder item(String name, double min, double max, double step) {
    items.put(name, Item.newBuilder().setName(name).setAmount(range(min, max, step)).build());
    return this;
  }

  /** Takes an item out. Throws {@link IllegalArgumentException} if there is no such item. */
  public SpaceBuilder retire(String item) {
    if (items.remove(item) == null) {
      throw new IllegalArgumentException("the space has no item \"" + item + '"');
    }
    return this;
  }

  /** A setting that applies whatever is picked. */
  public SpaceBuilder knob(String name, double min, double max) {
    return knob(name, min, max, 0);
  }

  /** A knob that moves from {@code min} in steps. */
  public SpaceBuilder knob(String name, double min, double max, double step) {
    knobs.put(name, Knob.newBuilder().setName(name).setRange(range(min, max, step)).build());
    return this;
  }

  /** The most items in one action; 1 unless set. */
  public SpaceBuilder maxPicks(int count) {
    rest.setMaxPicks(requireCount("maxPicks", count));
    return this;
  }

  /** The fewest items in one action; 1 unless set. */
  public SpaceBuilder minPicks(int count) {
    rest.setMinPicks(requireCount("minPicks", count));
    return this;
  }

  /** The picked items' amounts sum to at most {@code total}. */
  public SpaceBuilder budget(double total) {
    rest.setBudget(Budget.newBuilder().setTotal(total));
    return this;
  }

  /** The picked items' amounts sum to exactly {@code total}. */
  public SpaceBuilder exactBudget(double total) {
    rest.setBudget(Budget.newBuilder().setTotal(total).setSpendAll(true));
    return this;
  }

  /** Takes the budget away, leaving each item's range as the only limit. */
  public SpaceBuilder noBudget() {
    rest.clearBudget();
    return this;
  }

  /** Keeps the named knobs within a Euclidean distance of a point. */
  public SpaceBuilder ball(Map<String, Double> center, double radius) {
    rest.setBall(Ball.newBuilder().putAllCenter(center).setRadius(radius));
    return this;
  }

  /** Adds a rule: the sum of each named knob times its coefficient is at most {@code atMost}. */
  public SpaceBuilder constraint(Map<String, Double> coefficients, double atMost) {
    rest.addConstraintsBuilder().putAllCoefficients(coefficients).setAtMost(atMost);
    return this;
  }

  public Space build() {
    return rest.clone().addAllItems(items.values()).addAllKnobs(knobs.values()).build();
  }

  private static Range range(double min, double max, double step) {
    return Range.newBuilder().setMin(min).setMax(max).setStep(step).build();
  }

  /** On the wire a negative count would become a huge one. */
  private static int requireCount(String name, int count) {
    if (count < 0) {
      throw new IllegalArgumentException(name + ": must not be negative, but is " + count);
    }
    return count;
  }
}
