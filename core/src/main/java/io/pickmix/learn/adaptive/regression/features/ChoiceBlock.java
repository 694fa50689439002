package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Knob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each choice of a knob adds and, where that takes few enough weights, how it changes the
 * worth of each item, the slope of each other knob, and the worth of each other choice.
 */
final class ChoiceBlock implements FeatureBlock {
  /** The most weights that each of the three kinds of interaction may take. */
  private static final int MAX_INTERACTIONS = 160;

  private static final int ABSENT = -1;

  private final Coordinates coordinates;

  /** The knobs with choices, and the number of choices before each one's. */
  private final int[] knobs;

  private final int[] offsets;
  private final int total;
  private final int mains;
  private final int byItem;
  private final int bySlope;
  private final int byChoice;
  private final SparseVector scratch = new SparseVector();

  ChoiceBlock(Coordinates coordinates, Weights weights) {
    this.coordinates = coordinates;
    knobs =
        IntStream.range(0, coordinates.knobs()).filter(k -> coordinates.choices(k) > 0).toArray();
    offsets = new int[knobs.length];
    List<Long> keys = new ArrayList<>();
    for (int i = 0; i < knobs.length; i++) {
      int knob = knobs[i];
      offsets[i] = keys.size();
      coordinates.space().knobs().get(knob).choices().forEach(c -> keys.add(Weight.key(knob, c)));
    }
    total = keys.size();
    mains = weights.size();
    keys.forEach(key -> weights.add(WeightGroup.CHOICE, key));
    List<Long> items =
        coordinates.space().items().stream().map(item -> Weight.key(item.name())).toList();
    List<Long> numbers =
        IntStream.range(0, knobs.length < coordinates.knobs() ? coordinates.knobs() : 0)
            .mapToObj(knob -> Weight.key(knob, coordinates.knob(knob)))
            .toList();
    byItem = declare(WeightGroup.CHOICE_ITEM, keys, items, weights);
    bySlope = declare(WeightGroup.CHOICE_SLOPE, keys, numbers, weights);
    byChoice = declare(WeightGroup.CHOICE_PAIR, keys, knobs.length > 1 ? keys : List.of(), weights);
    weights.expectActive(knobs.length, WeightGroup.CHOICE);
    weights.expectActive(knobs.length * coordinates.space().maxPicks(), WeightGroup.CHOICE_ITEM);
    weights.expectActive(
        knobs.length * (coordinates.knobs() - knobs.length), WeightGroup.CHOICE_SLOPE);
    weights.expectActive(Layout.pairs(knobs.length), WeightGroup.CHOICE_PAIR);
  }

  static boolean suits(Coordinates coordinates) {
    return coordinates.space().knobs().stream().anyMatch(Knob::hasChoices);
  }

  /**
   * Declares a weight for each choice with each partner, and returns the first, if they are few.
   */
  private static int declare(
      WeightGroup group, List<Long> choices, List<Long> partners, Weights weights) {
    if (partners.isEmpty() || (long) choices.size() * partners.size() > MAX_INTERACTIONS) {
      return ABSENT;
    }
    int start = weights.size();
    choices.forEach(choice -> partners.forEach(partner -> weights.add(group, choice, partner)));
    return start;
  }

  @Override
  public void append(Point point, SparseVector out) {
    int[] chosen = new int[knobs.length];
    Arrays.setAll(chosen, i -> point.choice(knobs[i]));
    append(chosen, point.knobs(), point, out);
  }

  private void append(int[] chosen, double[] numbers, Point picks, SparseVector out) {
    int[] rows =
        IntStream.range(0, knobs.length)
            .filter(i -> chosen[i] >= 0)
            .map(i -> offsets[i] + chosen[i])
            .toArray();
    for (int row : rows) {
      out.append(mains + row, 1);
    }
    for (int i = 0; byItem != ABSENT && i < rows.length; i++) {
      for (int rank = 0; rank < picks.size(); rank++) {
        out.append(byItem + rows[i] * coordinates.items() + picks.item(rank), 1);
      }
    }
    for (int i = 0; bySlope != ABSENT && i < rows.length; i++) {
      for (int knob = 0; knob < numbers.length; knob++) {
        if (picks.isNumber(knob)) {
          out.append(bySlope + rows[i] * numbers.length + knob, numbers[knob]);
        }
      }
    }
    for (int i = 0; byChoice != ABSENT && i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        out.append(byChoice + rows[i] * total + rows[j], 1);
      }
    }
  }

  @Override
  public void addTo(Cubics items, double[] weights, double[] units) {
    for (int i = 0; i < knobs.length; i++) {
      int row = offsets[i] + choiceAt(knobs[i], units);
      if (coordinates.isConditional(knobs[i])) {
        items.addWhereActive(knobs[i], weights[mains + row]);
      }
      for (int item = 0; byItem != ABSENT && item < coordinates.items(); item++) {
        if (coordinates.isActive(knobs[i], item)) {
          items.add(item, Shape.BASE, weights[byItem + row * coordinates.items() + item]);
        }
      }
    }
  }

  @Override
  public void addTo(Quadratic quadratic, double[] weights, Point picks) {
    int[] chosen = new int[knobs.length];
    quadratic.setChoices(
        units -> {
          Arrays.setAll(chosen, i -> picks.isActive(knobs[i]) ? choiceAt(knobs[i], units) : -1);
          scratch.clear();
          append(chosen, units, picks, scratch);
          return scratch.dot(weights);
        });
  }

  private int choiceAt(int knob, double[] units) {
    return (int) Math.round(coordinates.knob(knob).fromUnit(units[knob]));
  }
}
