package io.pickmix.learn.adaptive.guard;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation.Compliance;
import io.pickmix.learn.Guardrail;
import io.pickmix.learn.Options;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.context.ContextFamily;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.linear.LinearModel;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What is known of one guardrail's measure. Its model sees the measure with the sign that makes
 * more of it safer, so that a model's caution is caution here too.
 */
final class MeasureModel {
  /** The recent mean is over about this many reports. */
  private static final int RECENT = 100;

  /** Advice keeps this many standard errors inside a limit. */
  private static final double CAUTION = Tuning.number("guard.caution", 0.5);

  /** An overrun is made good over this share of the rounds so far, within the bounds below. */
  private static final double REPAYMENT_SHARE = Tuning.number("guard.repaymentShare", 0.25);

  private static final double MIN_REPAYMENT_ROUNDS = 20;
  private static final double MAX_REPAYMENT_ROUNDS = 5000;

  /**
   * An interval is at least this share of the measure's scale wide, so that a search can hit it.
   */
  private static final double NARROWEST = 0.01;

  /** Values that differ by fewer standard errors may well be equal. */
  private static final double SURE = 3;

  /** Leaves room to add and subtract measures without overflow. */
  private static final double LARGEST = Double.MAX_VALUE / 1e6;

  private final Guardrail guardrail;
  private final double sign;

  // The limits as the model sees them.
  private final double low;
  private final double high;

  private final RewardModel model;
  private long count;
  private double recentMean;

  /**
   * By how much its own decisions have overrun each limit, net of what they stayed within it since:
   * a virtual queue (Neely, 2010). A search favours the actions whose measure it misjudges, and a
   * model is never quite right, so decisions aim further inside while there is a backlog.
   */
  private double backlogBelow;

  private double backlogAbove;

  MeasureModel(Coordinates coordinates, Guardrail guardrail) {
    this.guardrail = guardrail;
    sign = Double.isFinite(guardrail.atMost()) ? -1 : 1;
    low = sign > 0 ? guardrail.atLeast() : -guardrail.atMost();
    high = sign > 0 ? guardrail.atMost() : -guardrail.atLeast();
    model = ContextFamily.over(new LinearModel(coordinates), coordinates, Options.NONE);
  }

  String name() {
    return guardrail.measure();
  }

  boolean hasBeliefs() {
    return model.hasBeliefs();
  }

  /** The constraint in one plausible world. Its level is the expected one at the anchor. */
  Constraint sample(Action anchor, long round, Context context, UniformRandomProvider random) {
    Estimate level = model.expected(anchor, context);
    Surface sampled = model.propose(round, context, random).surface();
    Surface surface = sampled == null ? model.advice(context) : sampled;
    double rounds = repaymentRounds();
    return constraint(surface, anchor, level, backlogBelow / rounds, backlogAbove / rounds);
  }

  /** The constraint as it is expected to be, which is exact at the anchor. */
  Constraint expect(Action anchor, Context context) {
    Estimate level = model.expected(anchor, context);
    double margin = CAUTION * level.standardDeviation();
    return constraint(model.advice(context), anchor, level, margin, margin);
  }

  private Constraint constraint(
      Surface surface, Action anchor, Estimate level, double below, double above) {
    double from = low + below;
    double to = high - above;
    double error = error(level, surface);
    double lacking = Math.max(0, error - (to - from));
    return new Constraint(
        surface,
        level.value() - surface.lead(anchor),
        from - lacking / 2,
        to + lacking / 2,
        SURE * error);
  }

  private static double error(Estimate estimate, Surface surface) {
    return Math.max(estimate.standardDeviation(), NARROWEST * surface.unit());
  }

  void learn(Observation observation, double value) {
    double seen = sign * Math.max(-LARGEST, Math.min(LARGEST, value));
    count++;
    recentMean += (sign * seen - recentMean) / (double) Math.min(count, RECENT);
    Prediction prediction =
        model.learn(
            new Observation(
                observation.round(),
                observation.action(),
                observation.context(),
                seen,
                Observation.NO_ITEM_REWARDS,
                Origin.ELSEWHERE,
                observation.day()));
    if (prediction.exists() && !observation.origin().equals(Origin.ELSEWHERE)) {
      // Under a limit that cannot be met, a backlog without a cap would grow for ever.
      double cap = prediction.deviation() * repaymentRounds();
      backlogBelow = Math.max(0, Math.min(cap, backlogBelow + low - seen));
      backlogAbove = Math.max(0, Math.min(cap, backlogAbove + seen - high));
    }
  }

  private double repaymentRounds() {
    return Math.max(
        MIN_REPAYMENT_ROUNDS, Math.min(MAX_REPAYMENT_ROUNDS, REPAYMENT_SHARE * (double) count));
  }

  /** A limit counts as out of reach once the best action misses it by more than the doubt. */
  Compliance report(Action best) {
    double mean = count == 0 ? Double.NaN : recentMean;
    if (!hasBeliefs()) {
      // All its values have been about the same.
      return new Compliance(
          guardrail, null, mean, count < MIN_REPAYMENT_ROUNDS || holds(sign * mean, 0));
    }
    Estimate expected = model.expected(best, Context.NONE);
    double doubt = error(expected, model.advice(Context.NONE));
    return new Compliance(
        guardrail,
        new Estimate(sign * expected.value(), expected.standardDeviation()),
        mean,
        holds(expected.value(), doubt));
  }

  private boolean holds(double value, double tolerance) {
    return value >= low - tolerance && value <= high + tolerance;
  }

  void save(StateWriter out) {
    out.writeLong(count);
    out.writeDouble(recentMean);
    out.writeDouble(backlogBelow);
    out.writeDouble(backlogAbove);
    model.save(out);
  }

  void restore(StateReader in) {
    count = in.readLong();
    recentMean = in.readDouble();
    backlogBelow = in.readDouble();
    backlogAbove = in.readDouble();
    model.restore(in);
  }

  /** Takes over what was learned of the same measure, unless its model has the opposite sign. */
  void carry(MeasureModel earlier, Renumbering renumbering) {
    count = earlier.count;
    recentMean = earlier.recentMean;
    if (guardrail.equals(earlier.guardrail)) {
      backlogBelow = earlier.backlogBelow;
      backlogAbove = earlier.backlogAbove;
    }
    if (sign == earlier.sign) {
      model.carry(earlier.model, renumbering);
    }
  }
}
