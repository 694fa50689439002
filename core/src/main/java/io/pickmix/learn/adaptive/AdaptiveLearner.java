package io.pickmix.learn.adaptive;

import io.pickmix.learn.Capability;
import io.pickmix.learn.Context;
import io.pickmix.learn.Draw;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.Forecast;
import io.pickmix.learn.ItemBelief;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.Options;
import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.advice.Forecaster;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.failure.FailureModel;
import io.pickmix.learn.adaptive.guard.Guardrails;
import io.pickmix.learn.adaptive.intake.Intake;
import io.pickmix.learn.adaptive.intake.Penalties;
import io.pickmix.learn.adaptive.linear.LinearModel;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.space.Action;
import io.pickmix.space.Conditions;
import io.pickmix.space.MoveLimit;
import io.pickmix.space.Space;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The default learner. To decide, it draws one plausible world from its model and plays the best
 * action there (Thompson, 1933). It has no proven bound; docs/model.md gives the method.
 */
public final class AdaptiveLearner implements ModelLearner {
  /** The first version held the linear model alone. */
  private static final int VERSION = 2;

  private final boolean twoPoint;
  private final Options options;
  private final Coordinates coordinates;
  private final Search search;
  private final Guardrails guardrails;
  private final Moves moves;
  private final Intake intake;
  private final Penalties penalties = new Penalties();
  private final Corrections corrections = new Corrections();
  private final Streak streak = new Streak();

  // Replaced when the first rounds have to be learned again.
  private LinearModel linear;
  private FailureModel failures;

  private @Nullable Advisor advisor;

  public AdaptiveLearner(Space space, boolean twoPoint, Options options) {
    this.twoPoint = twoPoint;
    this.options = options;
    coordinates = new Coordinates(space);
    search = new Search(coordinates);
    linear = new LinearModel(coordinates);
    guardrails = new Guardrails(coordinates, options.guardrails());
    failures = new FailureModel(coordinates);
    moves = new Moves(options);
    intake =
        new Intake(
            Families.over(linear, coordinates, options), this::blankModel, options, twoPoint);
  }

  /** Reads what {@link #save} wrote for the same space and options, in any release. */
  public static AdaptiveLearner restore(
      Space space, boolean twoPoint, Options options, StateReader in) {
    AdaptiveLearner learner = new AdaptiveLearner(space, twoPoint, options);
    if (in.readVersion("the adaptive learner's state", VERSION) == 1) {
      learner.linear.restore(in);
      learner.intake.settle();
      learner.penalties.settle();
      return learner;
    }
    learner.guardrails.restore(in);
    learner.failures.restore(in);
    learner.moves.restore(in);
    learner.intake.restore(in);
    learner.penalties.restore(in);
    learner.corrections.restore(in);
    learner.streak.restore(in);
    return learner;
  }

  @Override
  public void save(StateWriter out) {
    out.writeInt(VERSION);
    guardrails.save(out);
    failures.save(out);
    moves.save(out);
    intake.save(out);
    penalties.save(out);
    corrections.save(out);
    streak.save(out);
  }

  @Override
  public ModelLearner reshape(Space space, Options nextOptions) {
    AdaptiveLearner next = new AdaptiveLearner(space, twoPoint, nextOptions);
    Renumbering renumbering = new Renumbering(coordinates.space(), space);
    next.guardrails.carry(guardrails, renumbering);
    next.failures.carry(failures, renumbering);
    next.moves.carry(moves, renumbering);
    next.intake.carry(intake, renumbering);
    next.penalties.carry(penalties, renumbering);
    next.corrections.carry(corrections, renumbering);
    return next;
  }

  @Override
  public boolean can(Capability capability) {
    return capability != Capability.UNSEEN_REWARDS;
  }

  @Override
  public void check(Context context) {
    model().check(context);
  }

  @Override
  public Draw draw(
      long round, Conditions conditions, Context context, UniformRandomProvider random) {
    check(context);
    MoveLimit move = moves.limit();
    Conditions limited = move == null ? conditions : conditions.withMove(move);
    boolean plain =
        !twoPoint
            && options.guardrails().isEmpty()
            && context.isEmpty()
            && limited.equals(coordinates.space().usualConditions());
    Draw repeat = plain ? streak.repeat(round, model().steadyRounds()) : null;
    return repeat != null ? repeat : drawAfresh(round, limited, context, plain, random);
  }

  private Draw drawAfresh(
      long round,
      Conditions limited,
      Context context,
      boolean plain,
      UniformRandomProvider random) {
    Proposal proposal = model().propose(round, context, random);
    Surface sampled = proposal.surface();
    Action action;
    double lead = 0;
    if (sampled == null) {
      action = failures.random(limited, context, random);
    } else {
      action =
          guardrails.decide(
              failures.avoid(sampled, context, random), limited, round, context, random);
      lead = bounded(sampled.lead(action));
    }
    Action probe = null;
    if (twoPoint) {
      probe =
          search.mirror(
              action,
              (sampled == null ? model().advice(context) : sampled).starts().get(0),
              limited);
    }
    boolean repeatable = plain && proposal.origin().equals(Origin.SETTLED);
    DrawMemo memo = new DrawMemo(lead, proposal.origin(), repeatable);
    return new Draw(round, action, probe, Double.NaN, memo.toArray(), context);
  }

  @Override
  public Draw impose(long round, Action action, Context context) {
    check(context);
    return new Draw(
        round, action, twoPoint ? action : null, Double.NaN, DrawMemo.IMPOSED.toArray(), context);
  }

  @Override
  public boolean exceedsMove(Action action) {
    MoveLimit move = moves.limit();
    return move != null && !move.allows(action);
  }

  @Override
  public void issued(Draw draw) {
    advisor = null;
    moves.issued(draw.round(), draw.action());
    DrawMemo memo = DrawMemo.of(draw);
    streak.issued(draw.action(), memo);
    Origin origin = memo.origin();
    model().issued(draw.round(), draw.action(), draw.context(), origin);
    intake.issued(
        observation(
            draw.round(), draw.action(), draw.context(), Reward.UNSEEN, origin, Double.NaN));
  }

  @Override
  public void dropped(Draw draw, boolean played) {
    advisor = null;
    intake.dropped(draw.round());
    if (!played) {
      streak.end();
      moves.cancelled(draw.round());
      model().cancelled(draw.round());
    }
  }

  @Override
  public void learn(Draw draw, Reward reward) {
    Action played = Objects.requireNonNullElse(reward.played(), draw.action());
    Origin origin = played.equals(draw.action()) ? DrawMemo.of(draw).origin() : Origin.ELSEWHERE;
    moves.played(draw.round(), played);
    Observation observation =
        observation(draw.round(), played, draw.context(), reward, origin, Double.NaN);
    observe(observation, reward);
    if (options.carryOver() && reward.seen()) {
      corrections.add(observation);
    }
    Action probe = draw.probe();
    if (probe != null && !probe.equals(draw.action()) && !Double.isNaN(reward.probe())) {
      Reward probed = Reward.of(reward.probe());
      observe(observation(draw.round(), probe, draw.context(), probed, origin, Double.NaN), probed);
    }
  }

  @Override
  public void learnFrom(Action action, Context context, Reward reward, double day) {
    check(context);
    Action played = Objects.requireNonNullElse(reward.played(), action);
    observe(
        observation(Observation.IMPORTED, played, context, reward, Origin.ELSEWHERE, day), reward);
  }

  @Override
  public boolean restate(double day, Action before, Action action, Context context, Reward reward) {
    check(context);
    advisor = null;
    Action played = Objects.requireNonNullElse(reward.played(), action);
    return model()
        .restate(
            before,
            observation(Observation.IMPORTED, played, context, reward, Origin.ELSEWHERE, day));
  }

  @Override
  public double penaltyThreshold() {
    return penalties.threshold();
  }

  private static Observation observation(
      long round, Action action, Context context, Reward reward, Origin origin, double day) {
    double[] items = Objects.requireNonNullElse(reward.items(), Observation.NO_ITEM_REWARDS);
    return new Observation(round, action, context, reward.value(), items, origin, day);
  }

  private void observe(Observation observation, Reward reward) {
    advisor = null;
    Penalties.Finding finding =
        reward.seen() && !options.carryOver()
            ? penalties.judge(observation)
            : Penalties.Finding.REWARD;
    if (finding == Penalties.Finding.START_AGAIN) {
      intake.dropped(observation.round());
      startAgain();
    } else {
      teach(observation, reward.failed() || finding == Penalties.Finding.PENALTY);
    }
    if (reward.measures().length > 0) {
      guardrails.learn(observation, reward.measures());
    }
  }

  private void teach(Observation observation, boolean failed) {
    failures.learn(observation.action(), observation.context(), failed);
    if (failed) {
      streak.end();
    }
    if (failed || Double.isNaN(observation.reward())) {
      intake.dropped(observation.round());
    } else {
      intake.arrived(observation);
    }
  }

  /** Learns the first rounds anew, now that it knows which of their rewards were penalties. */
  private void startAgain() {
    intake.startAgain();
    failures = new FailureModel(coordinates);
    for (Observation seen : penalties.first()) {
      teach(seen.withRound(Observation.IMPORTED), penalties.isPenalty(seen.reward()));
    }
  }

  @Override
  public boolean canCorrect(long round) {
    return corrections.of(round) != null;
  }

  @Override
  public void correct(long round, Reward reward) {
    Observation learned = Objects.requireNonNull(corrections.of(round), "it cannot be corrected");
    Observation corrected = learned.withReward(reward.value());
    advisor = null;
    model().amend(learned, corrected.reward());
    corrections.add(corrected);
  }

  @Override
  public Action best() {
    return advisor().best();
  }

  @Override
  public Forecast forecast(Conditions conditions, Context context, List<Action> plans) {
    check(context);
    return Forecaster.forecast(
        model(),
        coordinates,
        linear.recentActions(),
        advisor().best(conditions, context),
        context,
        plans);
  }

  /**
   * Adds two gaps: from the draw up to the action believed best, and from there up to the truly
   * best one. The sample behind the draw is one guess at the second.
   */
  @Override
  public double estimatedRegret(Draw draw) {
    return bounded(
        bounded(model().shortfall(draw.action(), draw.context())) + DrawMemo.of(draw).lead());
  }

  @Override
  public boolean hasBeliefs() {
    return model().hasBeliefs();
  }

  @Override
  public ItemBelief belief(int item) {
    return advisor().insight().belief(item);
  }

  @Override
  public Estimate contribution(int item, double amount) {
    return advisor().insight().contribution(item, amount);
  }

  @Override
  public Explanation explain() {
    return advisor().explain();
  }

  @Override
  public long changesDetected() {
    return model().changes();
  }

  private RewardModel model() {
    return intake.model();
  }

  private RewardModel blankModel() {
    linear = new LinearModel(coordinates);
    return Families.over(linear, coordinates, options);
  }

  private Advisor advisor() {
    if (advisor == null) {
      advisor = new Advisor(coordinates, model(), guardrails, failures);
    }
    return advisor;
  }

  private static double bounded(double gap) {
    return gap > 0 ? Math.min(Double.MAX_VALUE, gap) : 0;
  }
}
