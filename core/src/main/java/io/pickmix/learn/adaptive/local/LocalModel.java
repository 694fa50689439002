package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Randomness;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayDeque;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gaussian process as a model of the reward. It can be suspended, and starts again after a
 * change.
 */
final class LocalModel implements RewardModel {
  /** The deviations that advice holds against an action. */
  private static final double CAUTION = Tuning.number("local.caution", 1);

  /** It adds up to this many in a rugged world, where a step off a measured point is a gamble. */
  private static final double RUGGED_CAUTION = Tuning.number("local.ruggedCaution", 2);

  /** Advice climbs from so many of the best samples, by so many moves. */
  private static final int ADVICE_RIVALS = 10;

  private static final int ADVICE_MOVES = 300;

  private static final int MAX_BACKLOG = 24;

  /** Of a longer history it takes ever fewer rounds, and those that set or repeat a record. */
  private static final int WHOLE_HISTORY = 256;

  /** The age at which it counts as settled in any case. It never does in the first quarter. */
  private static final double MATURE_AGE = Tuning.number("local.matureAge", 800);

  /** A lead counts if it is above this many deviations of the noise, and this value. */
  private static final double CLEAR_LEAD = 0.5;

  private static final double LEAST_LEAD = 0.02;

  private final Coordinates coordinates;
  private final RewardModel general;
  private final Survey survey;
  private final Exploration exploration;

  /** The latest rewards that came while it was suspended. */
  private final ArrayDeque<MeasuredPoint> backlog = new ArrayDeque<>();

  private boolean suspended;

  LocalModel(Coordinates coordinates, RewardModel general) {
    this.coordinates = coordinates;
    this.general = general;
    survey = new Survey(coordinates);
    exploration = new Exploration(coordinates, survey, general);
  }

  /** Stops all work but that of keeping the latest rewards. It has no beliefs meanwhile. */
  void suspend() {

    survey.dropProcess();
    exploration.closeAll();
    suspended = true;
  }

  void resume() {
    suspended = false;
    survey.addAll(backlog);
    backlog.clear();
  }

  /** Starts again, since the world has changed. */
  void forget() {
    survey.clear();
    backlog.clear();
    exploration.reset();
  }

  /** From 0 while it still looks for a better peak in earnest, to 1 once it has settled. */
  double maturity() {
    boolean settled = exploration.isExhausted() && survey.now() > MATURE_AGE / 4;
    return settled ? 1 : Math.min(1, survey.age() / MATURE_AGE);
  }

  /** Whether it wants the next round, to look for a higher peak elsewhere. */
  boolean wantsToScout() {
    return hasBeliefs() && exploration.wantsToScout();
  }

  /** Whether a round of its own merely played its best action again, in a rugged world. */
  boolean repeats(Observation observation) {
    return observation.origin().family() == Origin.LOCAL
        && hasBeliefs()
        && survey.ruggedness() > 0.5
        && survey.isBesideBest(observation.action());
  }

  /** Whether its best action is clearly better than the one that the general model favours. */
  boolean knowsBetter(Context context) {
    GaussianProcess process = survey.process();
    Estimate own = process.estimate(survey.best(), survey.now());
    double other = process.mean(general.advice(context).starts().get(0), survey.now());
    double noise = Math.sqrt(process.noiseAt(process.warp().top()));
    return own.value() - own.standardDeviation() - other > Math.max(CLEAR_LEAD * noise, LEAST_LEAD);
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    return hasBeliefs()
        ? exploration.propose(round, context, random)
        : general.propose(round, context, random);
  }

  @Override
  public void issued(long round, Action action, Context context, Origin origin) {
    if (!suspended) {
      exploration.issued(round, action, origin);
    }
  }

  @Override
  public void cancelled(long round) {
    exploration.close(round);
  }

  @Override
  public Prediction learn(Observation observation) {
    exploration.close(observation.round());
    MeasuredPoint sample = survey.stamp(observation);
    if (suspended) {
      if (backlog.size() == MAX_BACKLOG) {
        backlog.removeFirst();
      }
      backlog.addLast(sample);
      return Prediction.NONE;
    }
    if (!hasBeliefs()) {
      survey.add(sample);
      return Prediction.NONE;
    }
    return observation.round() == Observation.IMPORTED && isSkipped(sample)
        ? Prediction.NONE
        : learn(sample, observation.origin());
  }

  private boolean isSkipped(MeasuredPoint sample) {
    long age = (long) survey.age();
    return age % (1 + age / WHOLE_HISTORY) != 0 && !survey.bearsOnRecord(sample);
  }

  private Prediction learn(MeasuredPoint sample, Origin origin) {
    GaussianProcess process = survey.process();
    Warp warp = process.warp();
    Estimate value = process.estimate(sample.action(), sample.time());
    double reward = warp.reward(value.value());
    double deviation = Math.hypot(value.standardDeviation(), Math.sqrt(process.noiseAt(reward)));
    double surprise = (warp.value(sample.reward()) - value.value()) / deviation;
    survey.add(sample);
    if (sample.round() != Observation.IMPORTED) {
      exploration.review(sample, origin, surprise);
    }
    return new Prediction(reward, deviation * warp.unitAt(reward));
  }

  @Override
  public void amend(Observation learned, double reward) {
    for (int left = backlog.size(); left > 0; left--) {
      MeasuredPoint sample = backlog.removeFirst();
      backlog.addLast(sample.isOf(learned) ? sample.withReward(reward) : sample);
    }

    survey.amend(learned, reward);
  }

  @Override
  public boolean hasBeliefs() {
    return !suspended && survey.isFitted();
  }

  @Override
  public Surface advice(Context context) {
    if (!hasBeliefs()) {
      return general.advice(context);
    }
    double caution = CAUTION + RUGGED_CAUTION * survey.ruggedness();
    return new Acquisition(
            coordinates,
            survey,
            List.of(),
            survey.criteria().lowerBound(caution),
            general.advice(context))
        .climbNear(ADVICE_RIVALS, ADVICE_MOVES, Randomness.forRound(0, 0));
  }

  @Override
  public Estimate expected(Action action, Context context) {
    if (!hasBeliefs()) {
      return general.expected(action, context);
    }
    GaussianProcess process = survey.process();
    Estimate value = process.estimate(action, survey.now());
    double reward = process.warp().reward(value.value());
    return new Estimate(reward, value.standardDeviation() * process.warp().unitAt(reward));
  }

  @Override
  public Estimate difference(Action one, Action other, Context context) {
    if (!hasBeliefs()) {
      return general.difference(one, other, context);
    }
    Estimate first = expected(one, context);
    Estimate second = expected(other, context);
    GaussianProcess process = survey.process();
    double correlation =
        process.covariance(one, other, survey.now())
            / process.estimate(one, survey.now()).standardDeviation()
            / process.estimate(other, survey.now()).standardDeviation();
    double shared = Math.max(-1, Math.min(1, correlation));
    return new Estimate(
        first.value() - second.value(),
        Math.hypot(
            first.standardDeviation() - shared * second.standardDeviation(),
            Math.sqrt(1 - shared * shared) * second.standardDeviation()));
  }

  @Override
  public double shortfall(Action action, Context context) {
    if (!hasBeliefs()) {
      return general.shortfall(action, context);
    }
    return survey.shortfall(action);
  }

  /** It leaves changes to the general model, and only lets old rewards fade. */
  @Override
  public long changes() {
    return 0;
  }

  @Override
  public void save(StateWriter out) {
    survey.save(out);

    exploration.save(out);
    MeasuredPoint.save(backlog, out);
    out.writeBoolean(suspended);
  }

  @Override
  public void restore(StateReader in) {
    survey.restore(in);

    exploration.restore(in);
    backlog.addAll(MeasuredPoint.restore(in));
    suspended = in.readBoolean();
  }

  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    LocalModel old = (LocalModel) earlier;
    survey.carry(old.survey, renumbering);
    exploration.carry(old.exploration, renumbering);

    backlog.addAll(MeasuredPoint.carry(old.backlog, renumbering));
    suspended = old.suspended;
  }
}
