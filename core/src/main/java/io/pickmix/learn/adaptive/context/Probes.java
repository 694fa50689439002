package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.Randomness;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.space.Action;
import io.pickmix.space.Budget;
import io.pickmix.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Random actions that are roughly feasible, over which features and effects are averaged. */
final class Probes {
  private static final int COUNT = 32;

  private Probes() {}

  /** The same in every learner of a space. The items take turns as the first pick. */
  static List<Action> of(Coordinates coordinates) {
    int items = Math.max(1, coordinates.items());
    return IntStream.range(0, items < COUNT ? COUNT - COUNT % items : COUNT)
        .mapToObj(number -> probe(coordinates, number))
        .toList();
  }

  private static Action probe(Coordinates coordinates, int number) {
    Space space = coordinates.space();
    UniformRandomProvider random = Randomness.forRound(0, number);
    int count = random.nextInt(space.minPicks(), space.maxPicks() + 1);
    int[] items =
        IntStream.iterate(number, previous -> random.nextInt(Integer.MAX_VALUE))
            .map(draw -> draw % coordinates.items())
            .distinct()
            .limit(Math.min(count, coordinates.items()))
            .toArray();
    double[] amounts = new double[items.length];
    Arrays.setAll(
        amounts, pick -> coordinates.amount(items[pick]).fromUnit(random.nextDouble(-1, 1)));
    Budget budget = space.budget();
    double spend = Arrays.stream(amounts).sum();
    if (budget != null && spend > 0 && (budget.spendAll() || spend > budget.total())) {
      Arrays.setAll(amounts, pick -> amounts[pick] * budget.total() / spend);
    }
    double[] knobs = new double[coordinates.knobs()];
    Arrays.setAll(knobs, knob -> coordinates.knob(knob).fromUnit(random.nextDouble(-1, 1)));
    return new Action(items, amounts, knobs);
  }
}
