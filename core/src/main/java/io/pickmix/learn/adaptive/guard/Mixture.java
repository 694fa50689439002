package io.pickmix.learn.adaptive.guard;

import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.space.Action;
import io.pickmix.space.geometry.Axes;
import io.pickmix.space.geometry.ConvexSet;
import io.pickmix.space.geometry.Effort;
import io.pickmix.space.geometry.Grid;
import io.pickmix.space.geometry.HalfSpace;
import io.pickmix.space.geometry.Polytope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The weighted mean of some actions that does best within several constraints, if the reward and
 * the measures are linear between them: the master problem of Dantzig and Wolfe (1960).
 */
final class Mixture {
  /** A linear program is solved by projecting a point that lies this far along its objective. */
  private static final double FAR = 1e4;

  private static final long WORK = 1_000_000;

  private Mixture() {}

  /**
   * Takes actions with the same picks and choices. Null if no mean of them meets the constraints.
   */
  static @Nullable Action best(List<Action> actions, Surface reward, List<Constraint> constraints) {
    int count = actions.size();
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    Axes shares = new Axes(new double[count], ones, new Grid[count]);
    List<HalfSpace> cuts = new ArrayList<>();
    addInterval(cuts, ones, 1, 1, shares);
    for (Constraint constraint : constraints) {
      double[] measures = actions.stream().mapToDouble(constraint.measure()).toArray();
      addInterval(cuts, measures, constraint.low(), constraint.high(), shares);
    }
    double base = reward.value(actions.get(0));
    double[] target =
        actions.stream().mapToDouble(action -> FAR * (reward.value(action) - base)).toArray();
    double[] weights =
        new ConvexSet(new Polytope(new double[count], ones, cuts), null)
            .nearest(target, ones, new Effort(WORK));
    return weights == null ? null : mean(actions, weights);
  }

  private static void addInterval(
      List<HalfSpace> cuts, double[] values, double low, double high, Axes shares) {
    if (Double.isFinite(high)) {
      cuts.add(new HalfSpace(values, high, shares));
    }
    if (Double.isFinite(low)) {
      cuts.add(new HalfSpace(Arrays.stream(values).map(value -> -value).toArray(), -low, shares));
    }
  }

  private static Action mean(List<Action> actions, double[] weights) {
    int[] items = actions.get(0).items();
    double[] amounts = new double[items.length];
    double[] knobs = new double[actions.get(0).knobs().length];
    for (int index = 0; index < weights.length; index++) {
      Action action = actions.get(index);
      for (int pick = 0; weights[index] > 0 && pick < items.length; pick++) {
        amounts[pick] += weights[index] * action.amountOf(items[pick]);
      }
      for (int knob = 0; knob < knobs.length; knob++) {
        knobs[knob] += weights[index] * action.knobs()[knob];
      }
    }
    return new Action(items, amounts, knobs);
  }
}
