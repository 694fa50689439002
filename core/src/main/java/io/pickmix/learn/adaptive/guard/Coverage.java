package io.pickmix.learn.adaptive.guard;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of the space in which a measure has been seen. */
final class Coverage {
  /** Knobs within this root mean square distance of measured ones count as measured. */
  private static final double NEAR = 0.2;

  private final Coordinates coordinates;
  private final List<double[]> points;

  /** The values of each item that was picked, in its axis' units, and then of each knob. */
  private final Map<Integer, DoubleSummaryStatistics> amounts = new HashMap<>();

  private final DoubleSummaryStatistics[] knobs;
  private final Set<List<Integer>> choices = new HashSet<>();

  Coverage(Coordinates coordinates, List<Action> measured) {
    this.coordinates = coordinates;
    points =
        coordinates.knobs() < 2
            ? List.of()
            : measured.stream()
                .distinct()
                .map(action -> coordinates.knobUnits(action.knobs()))
                .toList();
    knobs =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(coordinates.knobs())
            .toArray(DoubleSummaryStatistics[]::new);
    for (Action action : measured) {
      for (int pick = 0; pick < action.items().length; pick++) {
        amounts
            .computeIfAbsent(action.items()[pick], item -> new DoubleSummaryStatistics())
            .accept(unit(action, pick));
      }
      for (int knob = 0; knob < knobs.length; knob++) {
        knobs[knob].accept(coordinates.knob(knob).toUnit(action.knobs()[knob]));
        if (coordinates.choices(knob) > 0) {
          choices.add(List.of(knob, (int) action.knobs()[knob]));
        }
      }
    }
  }

  /**
   * How far an action lies outside it, as a share of a range. An item or a choice that is new
   * counts as 1.
   */
  double distance(Action action) {
    double most = Math.max(0, fromPoints(action) - NEAR);
    for (int pick = 0; pick < action.items().length; pick++) {
      DoubleSummaryStatistics seen = amounts.get(action.items()[pick]);
      most = Math.max(most, seen == null ? 1 : beyond(seen, unit(action, pick)));
    }
    for (int knob = 0; knob < knobs.length; knob++) {
      if (coordinates.isActive(knob, action.items())) {
        boolean unseen =
            coordinates.choices(knob) > 0
                && !choices.contains(List.of(knob, (int) action.knobs()[knob]));
        most =
            Math.max(
                most,
                unseen
                    ? 1
                    : beyond(knobs[knob], coordinates.knob(knob).toUnit(action.knobs()[knob])));
      }
    }
    return most;
  }

  /** Knobs that have only moved together leave corners unseen within their ranges. */
  private double fromPoints(Action action) {
    double[] units = coordinates.knobUnits(action.knobs());
    int[] numbers =
        IntStream.range(0, units.length)
            .filter(
                knob -> coordinates.isNumber(knob) && coordinates.isActive(knob, action.items()))
            .toArray();
    double least = points.isEmpty() || numbers.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int i = points.size() - 1; i >= 0 && least > NEAR; i--) {
      double[] point = points.get(i);
      least =
          Math.min(
              least,
              Math.sqrt(
                  Arrays.stream(numbers)
                          .mapToDouble(knob -> Math.pow(point[knob] - units[knob], 2))
                          .sum()
                      / numbers.length));
    }
    return least;
  }

  private double unit(Action action, int pick) {
    return coordinates.amount(action.items()[pick]).toUnit(action.amounts()[pick]);
  }

  private static double beyond(DoubleSummaryStatistics seen, double unit) {
    return Math.min(1, Math.max(seen.getMin() - unit, unit - seen.getMax()) / 2);
  }
}
