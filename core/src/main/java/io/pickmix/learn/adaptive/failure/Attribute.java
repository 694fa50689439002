package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.List;

/** A number that describes a round, and that a failure may depend on. It spans about [-1, 1]. */
sealed interface Attribute {
  /** NaN where it does not apply, as for an idle knob. */
  double of(Action action, Features features);

  /** The action with the attribute moved to about this value or beyond, where that can be done. */
  default Action with(Action action, double value) {
    return action;
  }

  /** Whether it is only ever 1, for yes, or -1. */
  default boolean isFlag() {
    return this instanceof Picked || this instanceof Chosen || this instanceof Label;
  }

  /** The allowed value nearest to a unit, on the far side from where the value is now. */
  private static double reach(Axis axis, double now, double unit) {
    double wish = axis.fromUnit(unit);
    double below = axis.floor(wish);
    return wish <= now || below >= wish ? below : axis.floor(below + axis.step());
  }

  record Picked(int item) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return action.picks(item) ? 1 : -1;
    }
  }

  record Amount(int item, Axis axis) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return action.picks(item) ? axis.toBoundedUnit(action.amountOf(item)) : Double.NaN;
    }

    @Override
    public Action with(Action action, double value) {
      double[] amounts = action.amounts().clone();
      Arrays.setAll(
          amounts,
          pick -> action.items()[pick] == item ? reach(axis, amounts[pick], value) : amounts[pick]);
      return new Action(action.items(), amounts, action.knobs());
    }
  }

  /** The sum of the amounts, against the most that was seen. */
  record Spend(double most) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return 2 * action.spend() / most - 1;
    }

    @Override
    public Action with(Action action, double value) {
      double factor = action.spend() == 0 ? 1 : (value + 1) / 2 * most / action.spend();
      double[] amounts = Arrays.stream(action.amounts()).map(amount -> factor * amount).toArray();
      return new Action(action.items(), amounts, action.knobs());
    }
  }

  /**
   * A knob that is a number.
   *
   * @param enablers the items that it needs one of; empty if it needs none
   */
  record Setting(int knob, Axis axis, List<Integer> enablers) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return isActive(enablers, action) ? axis.toBoundedUnit(action.knobs()[knob]) : Double.NaN;
    }

    @Override
    public Action with(Action action, double value) {
      double[] knobs = action.knobs().clone();
      knobs[knob] = reach(axis, knobs[knob], value);
      return new Action(action.items(), action.amounts(), knobs);
    }
  }

  record Chosen(int knob, int choice, List<Integer> enablers) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return action.knobs()[knob] == choice && isActive(enablers, action) ? 1 : -1;
    }
  }

  private static boolean isActive(List<Integer> enablers, Action action) {
    return enablers.isEmpty() || enablers.stream().anyMatch(action::picks);
  }

  record Label(int id, double label) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return label == features.get(id) ? 1 : -1;
    }
  }

  /** A number in the context, against the greatest size that was seen. */
  record Reading(int id, double most) implements Attribute {
    @Override
    public double of(Action action, Features features) {
      return features.get(id) / most;
    }
  }

  /** The signed distance, near it, from a plane or a sphere in several other attributes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  record Blend(List<Attribute> parts, double[] slopes, double curvature) implements Attribute {
    /** What a part counts as where it does not apply: no amount, or a knob's middle. */
    static double valueOf(Attribute part, Action action, Features features) {
      double value = part.of(action, features);
      return Double.isNaN(value) ? (part instanceof Amount ? -1 : 0) : value;
    }

    @Override
    public double of(Action action, Features features) {
      double sum = 0;
      for (int i = 0; i < slopes.length; i++) {
        double x = valueOf(parts.get(i), action, features);
        sum += x * (slopes[i] + curvature * x);
      }
      return sum;
    }

    /** One step of Newton's method along the gradient, in the parts that are free to move. */
    @Override
    public Action with(Action action, double value) {
      double change = value - of(action, Features.NONE);
      double[] now = new double[slopes.length];
      double[] gradient = new double[slopes.length];
      double squares = 0;
      for (int i = 0; i < slopes.length; i++) {
        now[i] = parts.get(i).of(action, Features.NONE);
        double slope = slopes[i] + 2 * curvature * now[i];
        boolean free = now[i] * Math.signum(slope * change) < 1;
        gradient[i] = free ? slope : 0;
        squares += gradient[i] * gradient[i];
      }
      Action moved = action;
      for (int i = 0; i < slopes.length; i++) {
        if (gradient[i] != 0) {
          moved = parts.get(i).with(moved, now[i] + change * gradient[i] / squares);
        }
      }
      return moved;
    }
  }
}
