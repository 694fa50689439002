package io.pickmix.learn.adaptive;

import io.pickmix.space.Action;
import io.pickmix.space.Conditions;
import io.pickmix.space.Feasibility;
import io.pickmix.space.Space;
import java.util.Arrays;

/**
 * Finds the feasible action that earns most under given weights, by improving picks and knobs in
 * turn. It holds only scratch space: the same question always gets the same answer.
 */
final class Search {
  /** How much of the model's possible misfit is held against a move of the knobs. */
  private static final double CAUTION = 1;

  private static final double COUPLED_CAUTION = 0.3;
  private static final int SCOUTS = 24;

  private final Layout layout;
  private final Features features;
  private final Responses responses;
  private final PickSearch pickSearch;
  private final KnobSearch knobSearch;
  private final Picks picks;
  private final SparseVector found = new SparseVector();
  private final double[] home;
  private final double[] knobs;

  Search(Layout layout, Features features) {
    this.layout = layout;
    this.features = features;
    responses = new Responses(layout);
    pickSearch = new PickSearch(layout, responses);
    knobSearch = new KnobSearch(layout);
    picks = new Picks(layout.space().maxPicks());
    home = new double[layout.knobs()];
    knobs = new double[layout.knobs()];
  }

  /** A feasible action to start from, with as many picks as fit and everything in the middle. */
  Action start() {
    Space space = layout.space();
    picks.clear();
    for (int item = 0; item < layout.items() && picks.size() < space.maxPicks(); item++) {
      picks.add(item, layout.amount(item).fromUnit(0));
    }
    Arrays.fill(knobs, 0);
    return finish(space.usualConditions());
  }

  /**
   * The best action that it finds near the usual one.
   *
   * @param misfit how far off the weights may be, for each unit of mean squared distance in the
   *     knobs
   */
  Action best(double[] weights, Conditions conditions, Action usual, double misfit) {
    Space space = layout.space();
    // Fewer picks are tried gradually, since dropping many at once can be very costly.
    int fewest = usual.items().length - 1 - usual.items().length / 8;
    Limits limits = Limits.of(conditions, Math.max(space.minPicks(), fewest), space.maxPicks());
    double caution = misfit * (layout.couplesKnobs() ? COUPLED_CAUTION : CAUTION);
    Arrays.setAll(home, knob -> layout.knob(knob).toUnit(usual.knobs()[knob]));
    System.arraycopy(home, 0, knobs, 0, home.length);
    Action best = climb(weights, conditions, limits, usual, caution);
    if (layout.couplesKnobs()) {
      // Another item may be better only at knobs that suit it.
      double most = value(best, weights, usual, caution);
      for (int item = 0; item < Math.min(layout.items(), SCOUTS); item++) {
        if (conditions.excluded().get(item)) continue;
        picks.clear();
        picks.add(item, layout.amount(item).max());
        System.arraycopy(home, 0, knobs, 0, home.length);
        knobSearch.improve(knobs, weights, picks, home, caution);
        Action other = climb(weights, conditions, limits, usual, caution);
        double value = value(other, weights, usual, caution);
        if (value > most) {
          most = value;
          best = other;
        }
      }
    }
    return best;
  }

  /** The same items, with amounts and knobs mirrored about the usual ones where it can. */
  Action mirror(Action action, Action usual, Conditions conditions) {
    picks.clear();
    for (int pick = 0; pick < action.items().length; pick++) {
      int item = action.items()[pick];
      double centre = layout.amount(item).fromUnit(0);
      for (int other = 0; other < usual.items().length; other++) {
        centre = usual.items()[other] == item ? usual.amounts()[other] : centre;
      }
      picks.add(item, layout.amount(item).snap(2 * centre - action.amounts()[pick]));
    }
    Arrays.setAll(
        knobs, knob -> layout.knob(knob).toUnit(2 * usual.knobs()[knob] - action.knobs()[knob]));
    return finish(conditions);
  }

  private double value(Action action, double[] weights, Action usual, double caution) {
    features.ofAction(action, found);
    return found.dot(weights) - caution * features.knobDistance(action.knobs(), usual.knobs());
  }

  private Action climb(
      double[] weights, Conditions conditions, Limits limits, Action usual, double caution) {
    picks.clear();
    for (int pick = 0; pick < usual.items().length; pick++) {
      if (!conditions.excluded().get(usual.items()[pick])) {
        picks.add(usual.items()[pick], usual.amounts()[pick]);
      }
    }
    if (layout.items() > 0) {
      responses.set(weights, knobs);
      pickSearch.improve(picks, limits);
    }
    knobSearch.improve(knobs, weights, picks, home, caution);
    return finish(conditions);
  }

  private Action finish(Conditions conditions) {
    double[] values = new double[knobs.length];
    Arrays.setAll(values, knob -> layout.knob(knob).fromUnit(knobs[knob]));
    return Feasibility.repair(layout.space(), conditions, picks.toAction(values));
  }
}
