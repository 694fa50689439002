package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.Holdout;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A trial's rounds, summed on their way into its {@link LiftSequence}.
 *
 * <p>With a default reward, a click comes at once and its absence only at the timeout. Taken as
 * they came, rewards would be a biased sample. So a reward can be held until every earlier round
 * has ended. To bound the memory, held rewards are summed over spans of rounds, which widen as more
 * are held.
 */
final class TrialTotals {
  private static final int MOST_SPANS = 256;

  private final LiftSequence sequence;

  /** By round divided by {@link #span}. */
  private NavigableMap<Long, Cohort> held = new TreeMap<>();

  private long span = 1;
  private long learnerFailures;
  private long baselineFailures;

  TrialTotals(Holdout holdout) {
    sequence = new LiftSequence(holdout);
  }

  /** Holds what a round was worth, of which more is better. */
  void hold(long round, Assignment side, double worth) {
    sequence.noteUnit(side, worth);
    held.merge(round / span, Cohort.of(side, worth), Cohort::plus);
    while (held.size() > MOST_SPANS) {
      NavigableMap<Long, Cohort> wider = new TreeMap<>();
      held.forEach((index, cohort) -> wider.merge(index / 2, cohort, Cohort::plus));
      held = wider;
      span *= 2;
    }
  }

  /** Counts the held spans that lie wholly before this round. */
  void releaseBefore(long round) {
    while (!held.isEmpty() && held.firstKey() < round / span) {
      sequence.add(held.pollFirstEntry().getValue());
    }
    if (held.isEmpty()) {
      span = 1;
    }
  }

  void countFailure(boolean holdout) {
    if (holdout) {
      baselineFailures++;
    } else {
      learnerFailures++;
    }
  }

  long learnerFailures() {
    return learnerFailures;
  }

  long baselineFailures() {
    return baselineFailures;
  }

  LiftSequence sequence() {
    return sequence;
  }

  void write(StateWriter out) {
    sequence.write(out);
    out.writeLong(span);
    out.writeInt(held.size());
    held.forEach(
        (index, cohort) -> {
          out.writeLong(index);
          cohort.write(out);
        });
    out.writeLong(learnerFailures);
    out.writeLong(baselineFailures);
  }

  void read(StateReader in) {
    sequence.read(in);
    span = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      held.put(in.readLong(), Cohort.read(in));
    }
    learnerFailures = in.readLong();
    baselineFailures = in.readLong();
  }
}
