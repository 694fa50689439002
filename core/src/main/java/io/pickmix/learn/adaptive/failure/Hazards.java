package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;
import java.util.BitSet;
import java.util.List;

/** The causes that one decision keeps away from. */
final class Hazards {
  /** Leaving one cause may enter another, and a curved edge takes several steps. */
  private static final int ESCAPE_PASSES = 3;

  private final List<Cause> causes;
  private final double[] rates;
  private final Features features;

  Hazards(List<Cause> causes, Features features) {
    this.causes = causes;
    this.features = features;
    rates = causes.stream().mapToDouble(Cause::rate).toArray();
  }

  /** The sum of the rates of the causes that cover an action. */
  double risk(Action action) {
    double sum = 0;
    for (int i = 0; i < rates.length; i++) {
      sum += causes.get(i).covers(action, features) ? rates[i] : 0;
    }
    return sum;
  }

  /** For each item, the risk that it brings whatever else is played. */
  double[] risksOfItems(int items) {
    double[] risks = new double[items];
    for (int i = 0; i < rates.length; i++) {
      int item = soleItem(causes.get(i));
      if (item >= 0) {
        risks[item] += rates[i];
      }
    }
    return risks;
  }

  /** Whether {@link #risksOfItems} tells all. */
  boolean concernOnlyItems() {
    return causes.stream().allMatch(cause -> soleItem(cause) >= 0);
  }

  private static int soleItem(Cause cause) {
    Threshold first = cause.tests().get(0);
    return cause.tests().size() == 1
            && first.sign() > 0
            && first.attribute() instanceof Attribute.Picked picked
        ? picked.item()
        : -1;
  }

  /** The items without which an action would leave a cause that covers it. */
  BitSet culprits(Action action) {
    BitSet items = new BitSet();
    for (Cause cause : causes) {
      for (Threshold test : cause.covers(action, features) ? cause.tests() : List.<Threshold>of()) {
        if (test.attribute() instanceof Attribute.Picked picked && test.sign() > 0) {
          items.set(picked.item());
        } else if (test.attribute() instanceof Attribute.Amount amount) {
          items.set(amount.item());
        }
      }
    }
    return items;
  }

  /** The action with its numbers moved to the nearest edge of each cause that covers it. */
  Action escape(Action action) {
    Action moved = action;
    for (int pass = 0; pass < ESCAPE_PASSES; pass++) {
      for (Cause cause : causes) {
        moved = cause.covers(moved, features) ? escape(moved, cause) : moved;
      }
    }
    return moved;
  }

  private Action escape(Action action, Cause cause) {
    Action nearest = action;
    double least = Double.POSITIVE_INFINITY;
    for (Threshold test : cause.tests()) {
      double depth = test.sign() * test.attribute().of(action, features) - test.edge();
      Action moved = depth < least ? test.escape(action) : action;
      if (!moved.equals(action)) {
        least = depth;
        nearest = moved;
      }
    }
    return nearest;
  }
}
