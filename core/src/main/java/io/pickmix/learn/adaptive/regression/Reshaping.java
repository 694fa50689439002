package io.pickmix.learn.adaptive.regression;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.Randomness;
import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Lesson;
import io.pickmix.learn.adaptive.model.Outlook;
import io.pickmix.learn.adaptive.model.Picks;
import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.learn.adaptive.window.Renumbering;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Carries over what was known of a range that has changed. Its weights mean something else now, and
 * so start blank. They are taught what the old regression expected across the part that both ranges
 * share.
 */
final class Reshaping {
  /**
   * The values tried in each range, and the contexts that each is tried in, where there are any.
   */
  private static final int VALUES = 6;

  private static final int CONTEXTS = 8;

  private static final double NEAR = 0.25;

  private final Regression old;
  private final Regression heir;
  private final Renumbering renumbering;
  private final Coordinates from;
  private final Coordinates to;

  private Reshaping(Regression old, Regression heir, Renumbering renumbering) {
    this.old = old;
    this.heir = heir;
    this.renumbering = renumbering;
    from = old.filter().design.coordinates;
    to = heir.filter().design.coordinates;
  }

  static void teach(Regression old, Regression heir, Renumbering renumbering, List<Lesson> latest) {
    new Reshaping(old, heir, renumbering)
        .teach(
            old.hasContext() && !latest.isEmpty()
                ? latest.stream().map(Lesson::features).toList()
                : List.of(Features.NONE));
  }

  private void teach(List<Features> contexts) {
    List<Action> probes = probes();
    boolean dwarfed = renumbering.dwarfsARange();
    int repeats =
        Math.max(
            1,
            Math.min(
                Math.min(CONTEXTS, contexts.size()), heir.reach() / Math.max(1, probes.size())));
    UniformRandomProvider random = Randomness.forRound(0, 0);
    for (Action probe : probes) {
      for (int repeat = 0; repeat < repeats && renumbering.survives(probe); repeat++) {
        Features features = contexts.get(random.nextInt(contexts.size()));
        Outlook outlook = old.outlook(features);
        Estimate expected = outlook.expected(probe);
        double shortfall = outlook.expected(old.usual()).value() - expected.value();
        // A far wider range is drawn with the same few curves, which must above all fit near the
        // best action.
        double doubt = Math.hypot(expected.standardDeviation(), dwarfed ? shortfall : 0);
        heir.filter()
            .assume(
                renumbering.carry(probe), features, new Estimate(expected.value(), doubt), repeats);
      }
    }
  }

  /** The usual action, with one changed item or the changed knobs at other values. */
  private List<Action> probes() {
    Action usual = old.usual();
    List<Action> probes = new ArrayList<>();
    for (int item = 0; item < from.items(); item++) {
      int next = renumbering.item(item);
      for (int i = 0; next >= 0 && !from.amount(item).spans(to.amount(next)) && i < VALUES; i++) {
        Picks picks = Picks.of(usual, 1);
        if (picks.size() > 0) {
          picks.remove(picks.contains(item) ? picks.indexOf(item) : i % picks.size());
        }
        picks.add(item, shared(from.amount(item), to.amount(next), i / (VALUES - 1.0)));
        probes.add(picks.toAction(usual.knobs()));
      }
    }
    int[] changed =
        IntStream.range(0, from.knobs())
            .filter(knob -> from.isNumber(knob) && !from.knob(knob).spans(to.knob(knob)))
            .toArray();
    UniformRandomProvider random = Randomness.forRound(0, 1);
    for (int i = 0; i < Math.min(heir.reach(), changed.length * VALUES * (1 + from.knobs())); i++) {
      double[] knobs = usual.knobs().clone();
      // A quadratic is trusted most near the best action, so every other probe stays there.
      double reach = i / changed.length % 2 == 0 ? 1 : NEAR;
      for (int knob : new int[] {changed[i % changed.length], random.nextInt(knobs.length)}) {
        knobs[knob] =
            from.isNumber(knob)
                ? knobs[knob]
                    + reach
                        * (shared(from.knob(knob), to.knob(knob), random.nextDouble())
                            - knobs[knob])
                : knobs[knob];
      }
      probes.add(new Action(usual.items(), usual.amounts(), knobs));
    }
    return probes.stream()
        .filter(probe -> heir.filter().design.columns.overshoot(renumbering.carry(probe)) < 1)
        .toList();
  }

  /** A share of the way across what two ranges have in common. */
  private static double shared(Axis one, Axis other, double share) {
    double low = Math.max(one.min(), other.min());
    double high = Math.min(one.max(), other.max());
    return low > high
        ? one.fromUnit(0)
        : one.fromUnit(one.toUnit(low) + share * (one.toUnit(high) - one.toUnit(low)));
  }
}
