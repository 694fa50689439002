package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Sudden change. An alarm wipes nothing: it starts a challenger that knows only the rounds since
 * the suspected change. Both models predict each reward, and each makes decisions as often as it is
 * likely to be right, until one has clearly won. So a false alarm costs a few rounds.
 */
final class Contest {
  /** The log odds at which the contest is decided. */
  private static final double WIN = 8;

  private static final double LOSE = 6;
  private static final double START = 0;

  /** An undecided contest goes to the leader when the challenger has seen this many rounds. */
  private static final int MAX_ROUNDS = 200;

  private Model champion;
  private @Nullable Model challenger;
  private double logOdds;
  private long changes;

  Contest(Model champion) {
    this.champion = champion;
  }

  /** The model that is more likely right. */
  Model leader() {
    return challenger != null && logOdds > 0 ? challenger : champion;
  }

  /** One of the models, each with the probability that it is right. */
  Model choose(UniformRandomProvider random) {
    if (challenger != null && random.nextDouble() * (1 + Math.exp(-logOdds)) < 1) {
      return challenger;
    }
    return champion;
  }

  /** Goes on counting changes from where another contest stands. */
  void countFrom(Contest earlier) {
    changes = earlier.changes;
  }

  long changes() {
    return changes;
  }

  /** Learns from the journal's newest observation. */
  void learn(Observation observation, Journal journal) {
    champion.learn(observation, journal);
    if (challenger == null) {
      if (champion.suspectedRounds() > 0) {
        challenger = champion.restart(journal.latest(champion.suspectedRounds()));
        logOdds = START;
      }
      return;
    }
    challenger.learn(observation, journal);
    logOdds += challenger.logLikelihood() - champion.logLikelihood();
    if (logOdds > WIN || logOdds < -LOSE || challenger.age() >= MAX_ROUNDS) {
      if (logOdds > 0) {
        replace(challenger);
      }
      challenger = null;
    }
  }

  /** Counts a change, and goes on with this model alone. */
  void replace(Model model) {
    champion = model;
    challenger = null;
    changes++;
  }

  void save(StateWriter out) {
    out.writeLong(changes);
    champion.save(out);
    out.writeBoolean(challenger != null);
    if (challenger != null) {
      out.writeDouble(logOdds);
      challenger.save(out);
    }
  }

  void restore(StateReader in, Supplier<Model> blank) {
    changes = in.readLong();
    champion.restore(in);
    if (in.readBoolean()) {
      logOdds = in.readDouble();
      challenger = blank.get();
      challenger.restore(in);
    }
  }
}
