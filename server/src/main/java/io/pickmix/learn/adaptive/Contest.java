package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.Filter.Verdict;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Sudden change. An alarm wipes nothing: it starts a challenger that knows only the rounds since
 * the suspected change, while the champion supposes that all rewards merely jumped alike. The one
 * that better predicts what the challenger's actions earn stays. So a false alarm costs few rounds.
 */
final class Contest {
  // The log odds for the challenger at which it has won or lost.
  private static final double WIN = 8;
  private static final double LOSE = 9;

  /** The challenger decides as if its log odds were at least this, since only its actions tell. */
  private static final double MIN_ODDS = 0.5;

  /** A champion that has had to shrink all it knew by this much loses ground in every round. */
  private static final double MIN_GAIN = 0.3;

  /** An undecided contest goes to the leader when the challenger has seen this many rounds. */
  private static final int MAX_ROUNDS = 200;

  /** That limit is divided by this power of the share of signal, as noise slows a verdict. */
  private static final double PATIENCE = 0.7;

  /** A new model makes wild guesses, so no one round may cost it more than this. */
  private static final double MAX_SETBACK = 1.5;

  /** For this long after a false alarm, the next challenger starts behind by these log odds. */
  private static final int WARY_ROUNDS = 400;

  private static final double HANDICAP = 5;

  private Model champion;
  private @Nullable Model challenger;
  private double logOdds;
  private long waryUntilAge;
  private long changes;

  Contest(Model champion) {
    this.champion = champion;
  }

  /** The model that is more likely right. */
  Model leader() {
    return model(logOdds > 0);
  }

  /** The challenger, if it is asked for and there is one; or else the champion. */
  Model model(boolean ofChallenger) {
    return ofChallenger && challenger != null ? challenger : champion;
  }

  boolean challengerDecides(UniformRandomProvider random) {
    return challenger != null
        && random.nextDouble() * (1 + Math.exp(-Math.max(logOdds, MIN_ODDS))) < 1;
  }

  /** The contests that a challenger has won. */
  long changes() {
    return changes;
  }

  /**
   * Learns from the journal's newest observation.
   *
   * @param telling false if the champion chose the action, which it then predicts well in any case
   */
  void learn(boolean telling) {
    Verdict old = champion.learn();
    if (challenger == null) {
      if (old.suspectedRounds() > 0) {
        challenger = champion.restart(old.suspectedRounds());
        logOdds = champion.age() < waryUntilAge ? -HANDICAP : 0;
      }
      return;
    }
    Verdict fresh = challenger.learn();
    if (telling) {
      logOdds += Math.max(-MAX_SETBACK, fresh.logLikelihood() - old.logLikelihood());
      logOdds += champion.gain() < MIN_GAIN ? 1 : 0;
    }
    if (logOdds > WIN
        || logOdds < -LOSE
        || (double) challenger.age() >= MAX_ROUNDS / Math.pow(challenger.clarity(), PATIENCE)) {
      boolean changed = logOdds > 0;
      changes += changed ? 1 : 0;
      reset(leader());
      waryUntilAge = changed ? 0 : champion.age() + WARY_ROUNDS;
    }
  }

  /** Goes on with this model alone. */
  void reset(Model model) {
    champion = model;
    challenger = null;
    logOdds = 0;
    waryUntilAge = 0;
  }

  /** Becomes another contest, with its models converted. */
  void carry(Contest earlier, UnaryOperator<Model> convert) {
    reset(convert.apply(earlier.champion));
    if (earlier.challenger != null) {
      challenger = convert.apply(earlier.challenger);
      logOdds = earlier.logOdds;
    }
    waryUntilAge = earlier.waryUntilAge;
    changes = earlier.changes;
  }

  void save(StateWriter out) {
    out.writeLong(changes);
    out.writeLong(waryUntilAge);
    champion.save(out);
    out.writeBoolean(challenger != null);
    if (challenger != null) {
      out.writeDouble(logOdds);
      challenger.save(out);
    }
  }

  void restore(StateReader in, Supplier<Model> blank) {
    changes = in.readLong();
    waryUntilAge = in.readLong();
    champion.restore(in);
    if (in.readBoolean()) {
      logOdds = in.readDouble();
      challenger = blank.get();
      challenger.restore(in);
    }
  }
}
