package io.pickmix.learn.adaptive.response;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.Options;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.evidence.Source;
import io.pickmix.learn.adaptive.model.Axis;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Response curves with carry-over, laid over a general model. Both learn from every round. The
 * curves advise while rounds are few, and decide too if they are also costly, unless the general
 * model has lately predicted clearly better.
 *
 * <p>Learning only records a round. The curves are fitted when they are next read, so an import of
 * any length costs one fit. That is why this is no {@code ModelChoice}, which needs a prediction
 * from both models in every round.
 */
final class ResponseModel implements RewardModel {
  private static final boolean USED = Tuning.uses("response");

  /** A fit takes time with the cube of the items. */
  private static final int MAX_ITEMS = 64;

  /** Without carry-over, rounds are no longer few once this many have been decided. */
  private static final int FEW_ROUNDS = 104;

  /** Against a general model that has seen more rounds, it needs this many of its own. */
  private static final int CATCHING_UP = 26;

  private static final Origin ORIGIN = new Origin(Origin.RESPONSE, Source.CHAMPION);

  private final RewardModel general;
  private final Coordinates coordinates;
  private final Options options;
  private final boolean suitsSpace;
  private final Periods periods = new Periods();

  /** Whether the general model has seen rounds from before the periods were recorded. */
  private boolean partial;

  /** Whether a history with dates was imported. */
  private boolean hasHistory;

  /** Null until it is next read. */
  private @Nullable Fits fits;

  ResponseModel(RewardModel general, Coordinates coordinates, Options options) {
    this.general = general;
    this.coordinates = coordinates;
    this.options = options;
    List<Axis> axes =
        IntStream.range(0, coordinates.items()).mapToObj(coordinates::amount).toList();
    suitsSpace =
        USED
            && axes.size() <= MAX_ITEMS
            && axes.stream().anyMatch(axis -> options.carryOver() || axis.varies())
            && axes.stream().allMatch(axis -> axis.min() >= 0)
            && Controls.cover(coordinates);
  }

  private boolean records() {
    return suitsSpace && (options.carryOver() || !partial);
  }

  /** Whether rounds are known to be costly, and so worth a fit each. */
  private boolean decides() {
    return options.carryOver() || hasHistory || Double.isFinite(options.maxMove());
  }

  private Fits fits() {
    if (fits == null) {
      fits = new Fits(coordinates, Dataset.of(coordinates, options, periods), options.start());
    }
    return fits;
  }

  /** Whether the curves have seen enough of what the general model has to be compared with it. */
  private boolean competes() {
    if (!records()) {
      return false;
    }
    int known = fits().periods();
    if (known == 0) {
      // Even a fit to nothing takes milliseconds, which only a learner with a use for it pays.
      return !partial && !general.hasBeliefs() && (decides() || options.start() != null);
    }
    return known >= CATCHING_UP || !partial;
  }

  /** Null unless the curves decide. */
  private @Nullable Plans deciding() {
    return decides() && competes() ? fits().toDecide().plans() : null;
  }

  /** Null unless the curves advise. */
  private @Nullable Plans advising() {
    return competes() ? fits().toAdvise().plans() : null;
  }

  private Posterior posterior() {
    return fits().toAdvise().posterior();
  }

  private boolean leads() {
    return advising() != null;
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    Plans plans = deciding();
    return plans == null
        ? general.propose(round, context, random)
        : new Proposal(plans.sample(random), ORIGIN);
  }

  @Override
  public int steadyRounds() {
    return decides() ? 1 : general.steadyRounds();
  }

  @Override
  public void issued(long round, Action action, Context context, Origin origin) {
    if (keepsRecording(round <= FEW_ROUNDS)) {
      // A period without a reward changes no fit, unless it pushes out the oldest.
      fits = periods.size() < Periods.CAPACITY ? fits : null;
      periods.add(Period.pending(round, action, context));
    }
    general.issued(round, action, context, origin);
  }

  /**
   * Whether to record one more round. It stops for good once they are not few, or it missed some.
   */
  private boolean keepsRecording(boolean few) {
    if (!records()) {
      return false;
    }
    partial |= periods.size() == 0 && general.hasBeliefs();
    if (!options.carryOver() && (partial || !few)) {
      partial = true;
      periods.clear();
      fits = null;
    }
    return records();
  }

  @Override
  public void cancelled(long round) {
    general.cancelled(round);
    periods.remove(round);
    fits = null;
  }

  @Override
  public Prediction learn(Observation observation) {
    boolean imported = observation.round() == Observation.IMPORTED;
    boolean recorded = imported ? keepsRecording(periods.admit(observation.day())) : records();
    Prediction rival = general.learn(observation);
    if (recorded) {
      Period period = new Period(observation, rival);
      if (imported) {
        periods.add(period);
        hasHistory |= period.isDated();
      } else {
        // The second reward of a round is a probe's, which is no period.
        periods.update(observation.round(), old -> old.isRewarded() ? old : period);
        // Otherwise the next decision would void the very fit that made it.
        periods.makeRoom();
      }
      fits = null;
    }
    return rival;
  }

  @Override
  public void amend(Observation learned, double reward) {
    general.amend(learned, reward);
    periods.update(learned.round(), old -> new Period(old.seen().withReward(reward), old.rival()));
    fits = null;
  }

  @Override
  public boolean restate(Action before, Observation restated) {
    Observation replaced = periods.restate(before, restated);
    if (replaced != null && before.equals(restated.action()) && !Double.isNaN(restated.reward())) {
      general.amend(replaced, restated.reward());
    }
    fits = null;
    return replaced != null;
  }

  @Override
  public boolean hasBeliefs() {
    return general.hasBeliefs();
  }

  @Override
  public Surface advice(Context context) {
    Plans plans = advising();
    return plans == null ? general.advice(context) : plans.advice();
  }

  @Override
  public Estimate expected(Action action, Context context) {
    return leads() ? posterior().expected(action, context) : general.expected(action, context);
  }

  @Override
  public double mean(Action action, Context context) {
    return decides() ? expected(action, context).value() : general.mean(action, context);
  }

  @Override
  public Estimate difference(Action one, Action other, Context context) {
    return leads() ? posterior().difference(one, other) : general.difference(one, other, context);
  }

  @Override
  public double shortfall(Action action, Context context) {
    Plans plans = deciding();
    return plans == null
        ? general.shortfall(action, context)
        : hasBeliefs() ? plans.shortfall(action) : 0;
  }

  /** Only the general model looks for changes, and it mistakes late effects for them. */
  @Override
  public long changes() {
    return options.carryOver() ? 0 : general.changes();
  }

  @Override
  public void check(Context context) {
    general.check(context);
  }

  @Override
  public List<Explanation.Influence> influences() {
    return leads() ? posterior().influences() : general.influences();
  }

  @Override
  public @Nullable Estimate carryOverRounds() {
    return options.carryOver() && suitsSpace && hasBeliefs() ? posterior().duration() : null;
  }

  @Override
  public List<String> cautions(Action best) {
    if (leads()) {
      return List.of();
    }
    List<String> cautions = new ArrayList<>(general.cautions(best));
    if (options.carryOver()) {
      cautions.add(
          suitsSpace
              ? "This forecast ignores carry-over, because a model without it has predicted the"
                  + " latest rounds better."
              : "This forecast ignores carry-over, which is learned only for 1 to "
                  + MAX_ITEMS
                  + " items whose amounts cannot be negative, with few knobs.");
    }
    return cautions;
  }

  @Override
  public void save(StateWriter out) {
    general.save(out);
    out.writeBoolean(partial);
    out.writeBoolean(hasHistory);
    periods.save(out);
  }

  @Override
  public void restore(StateReader in) {
    general.restore(in);
    partial = in.readBoolean();
    hasHistory = in.readBoolean();
    periods.restore(in);
  }

  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    ResponseModel old = (ResponseModel) earlier;
    general.carry(old.general, renumbering);
    partial = old.partial;
    hasHistory = old.hasHistory;
    if (records()) {
      periods.carry(old.periods, renumbering);
    }
  }
}
