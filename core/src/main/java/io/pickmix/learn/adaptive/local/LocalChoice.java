package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.ModelChoice;
import io.pickmix.learn.adaptive.model.Prediction;
import io.pickmix.learn.adaptive.model.Proposal;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The choice between the general model and the local one, which costs far more. So the local one
 * must predict better by a margin, or know of a better action. When it has lost it is suspended,
 * and gets another trial after a wait that doubles each time.
 */
final class LocalChoice extends ModelChoice {
  /** The log odds that each round takes from the local model, or gives if it knows better. */
  private static final double MARGIN = Tuning.number("local.margin", 0.2);

  /** The rounds of the first wait, and of the longest. */
  private static final int FIRST_WAIT = Tuning.count("local.firstWait", 40);

  private static final int MAX_WAIT = 10_000;

  /** The general model's advice is costly, so the two best actions are compared only this often. */
  private static final int COMPARISON_ROUNDS = 4;

  private final RewardModel general;
  private final LocalModel local;
  private final boolean hasItems;
  private int nextWait = FIRST_WAIT;

  /** The rewards until the next trial; 0 while the local model is in use. */
  private int waitLeft;

  /** Whether the local model knew of a better action at the last comparison. */
  private boolean knowsBetter;

  private int untilComparison;

  LocalChoice(RewardModel general, LocalModel local, Coordinates coordinates) {
    super(general, local, 0);
    this.general = general;
    this.local = local;
    hasItems = coordinates.items() > 0;
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    return local.wantsToScout()
        ? local.propose(round, context, random)
        : super.propose(round, context, random);
  }

  @Override
  public Prediction learn(Observation observation) {
    long changes = general.changes();
    boolean contested = local.hasBeliefs();
    double before = logOdds();
    Prediction prediction = super.learn(observation);
    if (waitLeft > 0) {
      if (general.changes() > changes) {
        local.forget();
        waitLeft = Math.min(waitLeft, nextWait / 8 + 1);
      }
      if (--waitLeft == 0) {
        local.resume();
        untilComparison = 0;
        weigh(-logOdds());
      }
    } else if (local.hasBeliefs()) {
      // A history shows nothing of how either would play, so it costs no margin and ends no trial.
      boolean live = observation.round() != Observation.IMPORTED;
      if (contested && general.hasBeliefs()) {
        // Predicting better is of no use once both agree on what to play.
        double toll = live ? local.maturity() * (MARGIN + Math.max(0, logOdds() - before)) : 0;
        if (untilComparison-- == 0) {
          knowsBetter = local.knowsBetter(observation.context());
          untilComparison = COMPARISON_ROUNDS - 1;
        }
        weigh(knowsBetter ? MARGIN : -toll);
      }
      if (live && logOdds() <= -MAX_LOG_ODDS && !local.wantsToScout()) {
        local.suspend();
        waitLeft = nextWait;
        nextWait = Math.min(MAX_WAIT, 2 * nextWait);
      }
    }
    return prediction;
  }

  /** What an item adds is judged far from the actions played, where a local model knows nothing. */
  @Override
  public Estimate difference(Action one, Action other, Context context) {
    return hasItems
        ? general.difference(one, other, context)
        : super.difference(one, other, context);
  }

  @Override
  public Estimate expected(Action action, Context context) {
    return hasItems ? general.expected(action, context) : super.expected(action, context);
  }

  /** Repeats of a narrow peak would pin the general model to it, and hide the trend around it. */
  @Override
  protected boolean misleadsGeneral(Observation observation) {
    return logOdds() > 0 && observation.context().isEmpty() && local.repeats(observation);
  }

  @Override
  public void save(StateWriter out) {
    super.save(out);
    out.writeInt(nextWait);
    out.writeInt(waitLeft);
    out.writeBoolean(knowsBetter);
    out.writeInt(untilComparison);
  }

  @Override
  public void restore(StateReader in) {
    super.restore(in);
    nextWait = in.readInt();
    waitLeft = in.readInt();
    knowsBetter = in.readBoolean();
    untilComparison = in.readInt();
  }

  /** A new space may suit the local model better, so its next trial comes soon. */
  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    super.carry(earlier, renumbering);
    if (earlier instanceof LocalChoice old) {
      nextWait = old.nextWait;
      waitLeft = Math.min(old.waitLeft, FIRST_WAIT);
    }
  }
}
