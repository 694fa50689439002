package io.pickmix.learn.adaptive.intake;

import io.pickmix.learn.Options;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.window.Round;
import io.pickmix.learn.adaptive.window.Window;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;
import java.util.stream.LongStream;

/** What it says of each outcome that a round has not been reported for a while. */
final class Silence {
  private static final boolean WAITS = Tuning.uses("lateRewards");
  private static final int REVIEW_ROUNDS = 32;

  private final Window window;
  private final Delays[] delays;
  private long latest;
  private long wait = Delays.NO_WAIT;

  /** The awaited rounds that are older than any report has been, and the last of them. */
  private long overdue;

  private long overdueThrough;

  Silence(Window window, Options options) {
    this.window = window;
    delays = new Delays[1 + options.guardrails().size()];
    // A measure may yet come with every round, so only rounds that have ended can show what silence
    // means for it.
    Arrays.setAll(
        delays, outcome -> new Delays(outcome == 0 ? options.defaultReward() : Double.NaN));
  }

  /** Whether the reports that have come are a biased sample. */
  boolean matters() {
    return wait != Delays.NO_WAIT;
  }

  /** Whether a round has been silent for long enough that its outcomes are mostly known. */
  boolean isLong(Round round) {
    return latest - round.number() > wait;
  }

  /** What a silent round's outcome is taken to be; NaN if silence says nothing of it. */
  double guess(int outcome) {
    return delays[outcome].waitRounds() == Delays.NO_WAIT ? Double.NaN : delays[outcome].imputed();
  }

  /** Notes a decision, and returns whether silence has just begun to matter for some outcome. */
  boolean issued(Round round) {
    latest = round.number();
    if (!WAITS
        || latest % REVIEW_ROUNDS != 0
        || (delays[0].longest() == 0 && window.awaited().size() <= 1)) {
      return false;
    }
    long through = latest - delays[0].longest() - 1;
    if (through > overdueThrough) {
      overdue += window.awaited().subMap(overdueThrough, false, through, true).size();
      overdueThrough = through;
    }
    boolean begins = false;
    wait = Delays.NO_WAIT;
    for (Delays each : delays) {
      boolean mattered = each.waitRounds() != Delays.NO_WAIT;
      each.review(overdue);
      begins |= !mattered && each.waitRounds() != Delays.NO_WAIT;
      wait = Math.max(wait, each.waitRounds());
    }
    return begins;
  }

  void reported(Round round) {
    ended(round);
    // An upgraded learner has pending rounds that it never saw issued.
    latest = Math.max(latest, round.number());
    for (int outcome = 0; outcome < delays.length && !round.failed(); outcome++) {
      if (!Double.isNaN(round.outcome(outcome))) {
        delays[outcome].record(latest - round.number(), round.outcome(outcome));
      }
    }
  }

  void ended(Round round) {
    overdue -= round.number() <= overdueThrough && overdue > 0 ? 1 : 0;
  }

  void carry(Silence earlier, int[] sources) {
    for (int outcome = 0; outcome < delays.length; outcome++) {
      if (sources[outcome] >= 0) {
        delays[outcome].restore(StateReader.of(earlier.delays[sources[outcome]]::save));
      }
    }
    latest = earlier.latest;
    wait = earlier.wait;
  }

  void save(StateWriter out) {
    Arrays.stream(delays).forEach(each -> each.save(out));
    LongStream.of(latest, wait, overdue, overdueThrough).forEach(out::writeLong);
  }

  void restore(StateReader in) {
    Arrays.stream(delays).forEach(each -> each.restore(in));
    latest = in.readLong();
    wait = in.readLong();
    overdue = in.readLong();
    overdueThrough = in.readLong();
  }
}
