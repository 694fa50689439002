package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.Context;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.Explanation;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Origin;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between a general model and a specialist by how well each predicted rewards before it saw
 * them (prequential selection; Dawid, 1984). Both learn from every round. Each decides as often as
 * it is likely to be the better one, and the likelier one gives all advice and estimates.
 */
public class ModelChoice implements RewardModel {
  /** The log odds stay within this, so that a model that has become the better can catch up. */
  protected static final double MAX_LOG_ODDS = Tuning.number("choice.maxLogOdds", 12);

  /** No one round moves the log odds by more, since it may be an outlier. */
  private static final double MAX_STEP = Tuning.number("choice.maxStep", 2);

  /** Errors are scored as Student's t with these degrees of freedom. */
  private static final double FREEDOM = 4;

  private final RewardModel general;
  private final @Nullable RewardModel specialist;
  private double logOdds;
  private boolean started;

  /**
   * Joins two blank models.
   *
   * @param specialist null in a space that it does not suit. The choice is then the general model
   *     alone, and can still {@link #carry} to and from a space that has both
   * @param logOdds for the specialist, before any reward
   */
  public ModelChoice(RewardModel general, @Nullable RewardModel specialist, double logOdds) {
    this.general = general;
    this.specialist = specialist;
    this.logOdds = logOdds;
  }

  /** The log odds that the specialist is the better model. */
  public final double logOdds() {
    return logOdds;
  }

  /** Counts evidence for the specialist, or against it if negative. */
  protected final void weigh(double logRatio) {
    logOdds = Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, logOdds + logRatio));
  }

  /** The model that is more likely the better one. */
  protected final RewardModel leader() {
    return specialistIf(logOdds > 0);
  }

  /** A specialist without beliefs stands aside for a general model that has some. */
  private RewardModel specialistIf(boolean wanted) {
    return wanted && specialist != null && (specialist.hasBeliefs() || !general.hasBeliefs())
        ? specialist
        : general;
  }

  @Override
  public Proposal propose(long round, Context context, UniformRandomProvider random) {
    boolean wanted =
        specialist != null
            && logOdds > -MAX_LOG_ODDS
            && random.nextDouble() * (1 + Math.exp(-logOdds)) < 1;
    return specialistIf(wanted).propose(round, context, random);
  }

  /** Repeats would give the general model more than its share, unless that is every round. */
  @Override
  public int steadyRounds() {
    return specialist == null || logOdds <= -MAX_LOG_ODDS ? general.steadyRounds() : 1;
  }

  @Override
  public void issued(long round, Action action, Context context, Origin origin) {
    general.issued(round, action, context, origin);
    if (specialist != null) {
      specialist.issued(round, action, context, origin);
    }
  }

  @Override
  public void cancelled(long round) {
    general.cancelled(round);
    if (specialist != null) {
      specialist.cancelled(round);
    }
  }

  @Override
  public Prediction learn(Observation observation) {
    if (specialist == null) {
      return general.learn(observation);
    }
    if (!started && general.hasBeliefs() && !specialist.hasBeliefs()) {
      // The general model came with a past, from an older format or another space.
      logOdds = -MAX_LOG_ODDS;
    }
    started = true;
    boolean specialistLeads = specialist.equals(leader());
    Prediction ofGeneral =
        misleadsGeneral(observation) ? Prediction.NONE : general.learn(observation);
    Prediction ofSpecialist = specialist.learn(observation);
    if (ofGeneral.exists() && ofSpecialist.exists()) {
      double ratio =
          logDensity(ofSpecialist, observation.reward())
              - logDensity(ofGeneral, observation.reward());
      weigh(Double.isNaN(ratio) ? 0 : Math.max(-MAX_STEP, Math.min(MAX_STEP, ratio)));
    }
    return specialistLeads ? ofSpecialist : ofGeneral;
  }

  /** Whether an observation is kept from the general model. None is, unless this is overridden. */
  protected boolean misleadsGeneral(Observation observation) {
    return false;
  }

  private static double logDensity(Prediction prediction, double reward) {
    double error = (reward - prediction.mean()) / prediction.deviation();
    return -Math.log(prediction.deviation())
        - (FREEDOM + 1) / 2 * Math.log1p(error * error / FREEDOM);
  }

  @Override
  public boolean restate(Action before, Observation restated) {
    return general.restate(before, restated);
  }

  @Override
  public void amend(Observation learned, double reward) {
    general.amend(learned, reward);
    if (specialist != null) {
      specialist.amend(learned, reward);
    }
  }

  @Override
  public boolean hasBeliefs() {
    return leader().hasBeliefs();
  }

  @Override
  public Surface advice(Context context) {
    return leader().advice(context);
  }

  @Override
  public Estimate expected(Action action, Context context) {
    return leader().expected(action, context);
  }

  @Override
  public double mean(Action action, Context context) {
    return leader().mean(action, context);
  }

  @Override
  public Estimate difference(Action one, Action other, Context context) {
    return leader().difference(one, other, context);
  }

  @Override
  public double shortfall(Action action, Context context) {
    return leader().shortfall(action, context);
  }

  /** Both may notice one change, and the count must never fall, so it is the greater of theirs. */
  @Override
  public long changes() {
    return Math.max(general.changes(), specialist == null ? 0 : specialist.changes());
  }

  @Override
  public void check(Context context) {
    general.check(context);
    if (specialist != null) {
      specialist.check(context);
    }
  }

  @Override
  public List<Explanation.Influence> influences() {
    List<Explanation.Influence> influences = leader().influences();
    return influences.isEmpty() ? general.influences() : influences;
  }

  @Override
  public @Nullable Estimate carryOverRounds() {
    Estimate rounds = specialist == null ? null : specialist.carryOverRounds();
    return rounds == null ? general.carryOverRounds() : rounds;
  }

  @Override
  public List<String> cautions(Action best) {
    return leader().cautions(best);
  }

  @Override
  public void save(StateWriter out) {
    general.save(out);
    if (specialist != null) {
      specialist.save(out);
      out.writeDouble(logOdds);
      out.writeBoolean(started);
    }
  }

  @Override
  public void restore(StateReader in) {
    general.restore(in);
    if (specialist != null) {
      specialist.restore(in);
      logOdds = in.readDouble();
      started = in.readBoolean();
    }
  }

  @Override
  public void carry(RewardModel earlier, Renumbering renumbering) {
    ModelChoice old = (ModelChoice) earlier;
    general.carry(old.general, renumbering);
    if (specialist != null && old.specialist != null) {
      specialist.carry(old.specialist, renumbering);
      logOdds = old.logOdds;
      started = old.started;
    }
  }
}
