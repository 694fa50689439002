package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Contest;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.evidence.Source;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.learn.adaptive.search.Search;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The model in which a context shifts the reward's level and changes what actions are worth. It
 * holds next to nothing until a context comes. docs/context.md gives the equations.
 */
final class ContextModel implements RewardModel {
  private static final int FIRST_ROUNDS = 8;

  /**
   * Samples are drawn closer to the mean than Bayes would, as contexts do much of the exploring.
   */
  private static final double SPREAD = Tuning.number("context.spread", 0.4);

  /** Some draws are wide, so that an early mistake about what is worth a try is undone. */
  private static final double BOLD_SHARE = Tuning.number("context.boldShare", 0.1);

  private static final double BOLD_SPREAD = Tuning.number("context.boldSpread", 0.8);

  /** The latest actions, which advice weighs against the one that is best on average. */
  private static final int RIVALS = 16;

  private final Coordinates coordinates;
  private final RoundWindow window = new RoundWindow();
  private @Nullable Beliefs beliefs;

  /** What it needs once it has beliefs, and what it last worked out from them. */
  private final class Beliefs {
    final ActionBasis columns = new ActionBasis(coordinates);
    final Search search = new Search(coordinates);
    final Contest<ContextRegime> contest = new Contest<>(blankRegime());
    @Nullable Outlook average;
    @Nullable List<Explanation.Influence> influences;
    @Nullable Outlook latest;
    Context latestContext = Context.NONE;

    ContextRegime blankRegime() {
      return new ContextRegime(columns, window);
    }

    ContextRegression leader() {
      return contest.leader().regression();
    }

    /** The outlook in a round. If its context is empty, every feature is missing. */
    Outlook inRound(ContextRegression regression, Context context) {
      boolean leads = regression.equals(leader());
      if (leads && latest != null && latestContext.equals(context)) {
        return latest;
      }
      Expansion expansion = new Expansion();
      regression.basis().expand(window.vocabulary().encode(context), expansion);
      Outlook outlook = new Outlook(regression, columns, expansion, search);
      if (leads) {
        latest = outlook;
        latestContext = context;
      }
      return outlook;
    }

    /** The outlook for advice. If the context is empty, it is the average of the recent ones. */
    Outlook forAdvice(Context context) {
      if (!context.isEmpty()) {
        return inRound(leader(), context);
      }
      if (average == null) {
        average = new Outlook(leader(), columns, leader().basis().average(window.recent()), search);
      }
      return average;
    }

    void forgetReadings() {
      average = null;
      influences = null;
      latest = null;
    }
  }

  ContextModel(Coordinates coordinates) {
    this.coordinates = coordinates;
  }

  /** Whether it has learned from any round. */
  boolean hasStarted() {
    return window.end() > 0;
  }

  @Override
  public void check(Context context) {
    if (!context.isEmpty()) {
      window.vocabulary().check(context);
    }
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    if (beliefs == null) {
      return new Proposal(null, new Origin(Origin.CONTEXT, Source.CHAMPION));
    }
    Source source = beliefs.contest.nextSource(random);
    ContextRegime regime = beliefs.contest.regime(source);
    boolean bold = random.nextDouble() < BOLD_SHARE;
    return new Proposal(
        beliefs
            .inRound(regime.regression(), context)
            .sample(
                random, bold ? boldSpread(random) : SPREAD, bold && window.extremes().hasMisses()),
        new Origin(Origin.CONTEXT, source));
  }

  /** It has Pareto's tail, which is the thinner the more ways a wide draw has of going wrong. */
  private double boldSpread(UniformRandomProvider random) {
    int ways = Math.max(2, known().columns.size() - 1);
    return BOLD_SPREAD * Math.pow(1 - random.nextDouble(), -1.0 / ways);
  }

  @Override
  public void issued(long round, Action action, Context context, Origin origin) {
    if (!context.isEmpty()) {
      window.vocabulary().register(context);
    }
  }

  @Override
  public Prediction learn(Observation observation) {
    window.add(observation);
    if (beliefs == null) {
      if (window.end() >= FIRST_ROUNDS && window.extremes().range() > 0) {
        beliefs = new Beliefs();
        beliefs.contest.leader().start();
      }
      return Prediction.NONE;
    }
    beliefs.forgetReadings();
    Verdict verdict =
        beliefs.contest.learn(observation, observation.origin().sourceFor(Origin.CONTEXT));
    double deviation = window.extremes().range() * Math.sqrt(verdict.variance());
    return verdict.equals(Verdict.IGNORED)
        ? Prediction.NONE
        : new Prediction(observation.reward() - verdict.surprise() * deviation, deviation);
  }

  /**
   * A round that the window no longer holds may be from before any context, and is left as it is.
   */
  @Override
  public void amend(Observation learned, double reward) {
    long number = window.find(learned);
    if (number < 0) {
      return;
    }
    RoundWindow.Played played = window.amend(number, reward);
    if (beliefs != null) {
      beliefs.forgetReadings();
      beliefs.contest.forEach(regime -> regime.amend(number, played, reward));
    }
  }

  @Override
  public boolean hasBeliefs() {
    return beliefs != null;
  }

  private Beliefs known() {
    return Objects.requireNonNull(beliefs, "it has no beliefs");
  }

  @Override
  public Surface advice(Context context) {
    List<RoundWindow.Played> latest = window.since(window.end() - RIVALS);
    return known()
        .forAdvice(context)
        .advice(latest.stream().map(RoundWindow.Played::action).toList());
  }

  @Override
  public Estimate expected(Action action, Context context) {
    return known().forAdvice(context).expected(action);
  }

  @Override
  public Estimate difference(Action one, Action other, Context context) {
    return known().forAdvice(context).difference(one, other);
  }

  @Override
  public double shortfall(Action action, Context context) {
    return known().inRound(known().leader(), context).shortfall(action);
  }

  @Override
  public long changes() {
    return beliefs == null ? 0 : beliefs.contest.changes();
  }

  @Override
  public List<Explanation.Influence> influences() {
    if (beliefs == null || window.recent().isEmpty()) {
      return List.of();
    }
    if (beliefs.influences == null) {
      beliefs.influences =
          Influences.of(beliefs.leader(), beliefs.columns, window.vocabulary(), window.recent());
    }
    return beliefs.influences;
  }

  @Override
  public void save(StateWriter out) {
    window.save(out);
    out.writeBoolean(beliefs != null);
    if (beliefs != null) {
      beliefs.contest.save(out);
    }
  }

  @Override
  public void restore(StateReader in) {
    window.restore(in);
    if (in.readBoolean()) {
      beliefs = new Beliefs();
      beliefs.contest.restore(in, beliefs::blankRegime);
    }
  }

  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    ContextModel old = (ContextModel) earlier;
    window.carry(old.window, renumbering);
    if (old.beliefs != null) {
      Beliefs next = new Beliefs();
      next.contest.carry(
          old.beliefs.contest, regime -> next.blankRegime().carry(regime, renumbering));
      beliefs = next;
    }
  }
}
