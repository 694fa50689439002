package io.pickmix.learn.adaptive.change;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Source;
import io.pickmix.learn.tuning.Tuning;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Sudden change. An alarm wipes nothing: it starts a challenger that knows only the rounds since
 * the suspected change, while the champion supposes that all rewards merely jumped alike. The one
 * that better predicts what the challenger's actions earn stays. So a false alarm costs few rounds.
 */
public final class Contest<R extends Regime<R>> {
  private static final boolean USED = Tuning.uses("contest");

  // The log odds for the challenger at which it has won or lost.
  private static final double WIN = Tuning.number("contest.win", 8);
  private static final double LOSE = Tuning.number("contest.lose", 9);

  /** The challenger decides as if its log odds were at least this, since only its actions tell. */
  private static final double MIN_ODDS = Tuning.number("contest.minOdds", 0.5);

  /** A champion that has had to shrink all it knew by this much loses ground in every round. */
  private static final double MIN_MULTIPLIER = Tuning.number("contest.minMultiplier", 0.3);

  /** An undecided contest goes to the leader when the challenger has seen this many rounds. */
  private static final int MAX_ROUNDS = Tuning.count("contest.maxRounds", 200);

  /** That limit is divided by this power of the share of signal, as noise slows a verdict. */
  private static final double PATIENCE = Tuning.number("contest.patience", 0.7);

  /** A new model makes wild guesses, so no one round may cost it more than this. */
  private static final double MAX_SETBACK = Tuning.number("contest.maxSetback", 1.5);

  /** For this long after a false alarm, the next challenger starts behind by these log odds. */
  private static final int WARY_ROUNDS = Tuning.count("contest.waryRounds", 400);

  private static final double HANDICAP = Tuning.number("contest.handicap", 5);

  private final SpotChecks checks = new SpotChecks();
  private R champion;
  private @Nullable R challenger;
  private double logOdds;
  private long waryUntilAge;
  private long changes;

  public Contest(R champion) {
    this.champion = champion;
  }

  /** The model that is more likely right. */
  public R leader() {
    return regime(logOdds > 0 ? Source.CHALLENGER : Source.CHAMPION);
  }

  /** The challenger, if it is asked for and there is one; or else the champion. */
  public R regime(Source source) {
    return source == Source.CHALLENGER && challenger != null ? challenger : champion;
  }

  /** Whether the champion is unchallenged, and wants no spot checks. */
  public boolean isCalm() {
    return challenger == null && !champion.swings() && champion.blindness() == 0;
  }

  /** What is to choose the next action. It changes nothing. */
  public Source nextSource(UniformRandomProvider random) {
    if (challenger == null) {
      return checks.wanted(champion.swings(), champion.blindness(), random)
          ? Source.SPOT_CHECK
          : Source.CHAMPION;
    }
    double odds = Math.exp(Math.max(logOdds, MIN_ODDS));
    return random.nextDouble() < odds / (1 + odds) ? Source.CHALLENGER : Source.CHAMPION;
  }

  /** Notes a decision that was handed out, so that one doubt brings one check. */
  public void issued(Source source) {
    if (source == Source.SPOT_CHECK) {
      checks.clear();
    }
  }

  public void forEach(Consumer<R> action) {
    action.accept(champion);
    if (challenger != null) {
      action.accept(challenger);
    }
  }

  /** The contests that a challenger has won. */
  public long changes() {
    return changes;
  }

  /** Learns from an observation, and returns how it compared with what the leader expected. */
  public Verdict learn(Observation observation, Source source) {
    boolean challengerLeads = challenger != null && logOdds > 0;
    Verdict old = champion.learn(observation);
    if (challenger == null) {
      if (USED) {
        watch(old, source);
      }
      return old;
    }
    Verdict fresh = challenger.learn(observation);
    judge(old, fresh, challenger, source);
    return challengerLeads ? fresh : old;
  }

  private void watch(Verdict verdict, Source source) {
    if (source == Source.SPOT_CHECK
        && champion.swings()
        && SpotChecks.pointsToChange(verdict.surprise())) {
      challenge(Math.max(1, verdict.suspectedRounds()), 0);
    } else if (verdict.suspectedRounds() > 0) {
      challenge(verdict.suspectedRounds(), champion.age() < waryUntilAge ? -HANDICAP : 0);
    } else if (source.isChampion() && champion.swings()) {
      checks.record(verdict.surprise());
    }
  }

  private void challenge(int observations, double firstLogOdds) {
    challenger = champion.restart(observations);
    logOdds = firstLogOdds;
    checks.clear();
  }

  private void judge(Verdict old, Verdict fresh, R challenger, Source source) {
    // The champion predicts its own actions well in any case.
    if (!source.isChampion()) {
      logOdds += Math.max(-MAX_SETBACK, fresh.logLikelihood() - old.logLikelihood());
      logOdds += champion.multiplier() < MIN_MULTIPLIER ? 1 : 0;
    }
    if (logOdds > WIN
        || logOdds < -LOSE
        || (double) challenger.age() >= MAX_ROUNDS / Math.pow(challenger.signalShare(), PATIENCE)) {
      boolean changed = logOdds > 0;
      changes += changed ? 1 : 0;
      reset(leader());
      waryUntilAge = changed ? 0 : champion.age() + WARY_ROUNDS;
    }
  }

  /** Goes on with this model alone. */
  public void reset(R model) {
    champion = model;
    challenger = null;
    logOdds = 0;
    waryUntilAge = 0;
  }

  /** Becomes another contest, with its models converted. */
  public void carry(Contest<R> earlier, UnaryOperator<R> convert) {
    reset(convert.apply(earlier.champion));
    if (earlier.challenger != null) {
      challenger = convert.apply(earlier.challenger);
      logOdds = earlier.logOdds;
    }
    waryUntilAge = earlier.waryUntilAge;
    changes = earlier.changes;
  }

  public void save(StateWriter out) {
    out.writeLong(changes);
    out.writeLong(waryUntilAge);
    checks.save(out);
    champion.save(out);
    out.writeBoolean(challenger != null);
    if (challenger != null) {
      out.writeDouble(logOdds);
      challenger.save(out);
    }
  }

  public void restore(StateReader in, Supplier<R> blank) {
    changes = in.readLong();
    waryUntilAge = in.readLong();
    checks.restore(in);
    champion.restore(in);
    if (in.readBoolean()) {
      logOdds = in.readDouble();
      challenger = blank.get();
      challenger.restore(in);
    }
  }
}
