package io.pickmix.rounds;

import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.Holdout;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Lift;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rounds played under one holdout, and the lift that they show.
 *
 * <p>Totals cannot take a round back. So the latest reports stay in a window, and are summed again
 * whenever one is corrected, or turns out to be a penalty or absurd, or no longer is.
 */
final class HoldoutTrial {
  private static final int WINDOW = 256;
  private static final int BYTES_A_REPORT = 72;

  private final Holdout holdout;
  private final boolean carryOver;
  private final long afterRound;
  private final Deque<Report> window = new ArrayDeque<>(0);
  private long playedOtherwise;

  // Of the reports that have left the window.
  private final TrialTotals settled;
  private Extremes settledExtremes = Extremes.NONE;
  private long settledThrough;

  // Of all reports. The totals are null while they are out of date.
  private Extremes extremes = Extremes.NONE;
  private Scale scale = new Scale(Double.NEGATIVE_INFINITY, extremes);
  private @Nullable TrialTotals totals;

  /** A trial of the rounds after this one. */
  HoldoutTrial(LearnerSpec spec, long afterRound) {
    holdout = spec.getHoldout();
    carryOver = spec.getCarryOver();
    settled = new TrialTotals(holdout);
    this.afterRound = afterRound;
  }

  /** The share of decisions to hold out now. */
  double share() {
    return totals().sequence().share();
  }

  /** The side that a decision with this ticket is on now. */
  Assignment assign(Ticket ticket) {
    return totals().sequence().assign(ticket);
  }

  /** Adds a round that has a reward, of which more is better, or failed. */
  void add(long round, Assignment side, Reward reward) {
    if (round <= afterRound || !(reward.seen() || reward.failed())) {
      return;
    }
    playedOtherwise += reward.played() == null ? 0 : 1;
    Report report = new Report(round, side, reward.value());
    extremes = including(extremes, report, scale.penaltyThreshold());
    rescale(scale.penaltyThreshold());
    window.add(report);
    if (totals != null) {
      count(report, totals);
    }
    while (window.size() > WINDOW) {
      settle(window.remove());
    }
  }

  /** Lets the rounds before this one count, as far as they have been added. */
  void releaseBefore(long round) {
    Report latest = window.peekLast();
    if (latest == null) {
      settled.releaseBefore(round);
    } else {
      latest.releasesBefore = Math.max(latest.releasesBefore, round);
    }
    if (totals != null) {
      totals.releaseBefore(round);
    }
  }

  /** From now on, and throughout the window, a reward below this is a failure. */
  void notePenaltyThreshold(double threshold) {
    if (threshold != scale.penaltyThreshold()) {
      measure(threshold);
    }
  }

  /** Whether a correction of this round would leave the lift right. */
  boolean canCorrect(long round) {
    return carryOver || round <= afterRound || round > settledThrough || find(round) != null;
  }

  void correct(long round, double reward) {
    Report report = find(round);
    if (report != null) {
      report.reward = reward;
      totals = null;
      measure(scale.penaltyThreshold());
    }
  }

  /**
   * The lift, without its cautions. Under carry-over each side also earns from what the other
   * spent, which can reverse the sign, so there are only the counts.
   */
  Lift toMessage() {
    Lift lift = totals().sequence().toMessage();
    return carryOver ? lift.toBuilder().clearEstimate().clearLower().clearUpper().build() : lift;
  }

  /** What the lift does not take at face value, in words. */
  List<String> cautions(LearnerSpec spec) {
    if (carryOver) {
      return List.of(
          "With carry-over a holdout measures no lift, because each side also earns from what the"
              + " other spent. A forecast with the baseline as a plan gives the lasting gain.");
    }
    List<String> sentences = new ArrayList<>();
    if (holdout.getShare() == 1) {
      sentences.add("With a share of 1 the learner only watches, so there is no lift to measure.");
    } else if (spec.hasMaxMove()) {
      sentences.add(
          "After a held-out round, max_move keeps the learner near the baseline, so the lift"
              + " understates what it would gain without a holdout.");
    }
    TrialTotals all = totals();
    if (all.learnerFailures() + all.baselineFailures() > 0) {
      sentences.add(
          "Failed rounds and penalties count as the worst reward seen, or as 0 if that is worse: %d of the learner's and %d of the baseline's."
              .formatted(all.learnerFailures(), all.baselineFailures()));
    }
    long absurd = window.stream().filter(report -> scale.isAbsurd(report.reward)).count();
    if (absurd > 0) {
      sentences.add(
          "Rewards that lie far from all others (%d) are left out until more like them come."
              .formatted(absurd));
    }
    if (playedOtherwise > 0) {
      sentences.add(
          "Rounds that were not played as decided (%d) count for the side that was decided."
              .formatted(playedOtherwise));
    }
    return sentences;
  }

  long heapBytes() {
    return (long) BYTES_A_REPORT * window.size() + 2 * settled.sequence().heapBytes();
  }

  private TrialTotals totals() {
    if (totals == null) {
      TrialTotals summed = new TrialTotals(holdout);
      summed.read(StateReader.of(settled::write));
      window.forEach(report -> count(report, summed));
      totals = summed;
    }
    return totals;
  }

  private void count(Report report, TrialTotals into) {
    if (scale.isFailure(report.reward)) {
      into.countFailure(report.side.holdout());
    }
    double worth = scale.worth(report.reward);
    if (!Double.isNaN(worth)) {
      into.hold(report.round, report.side, worth);
    }
    into.releaseBefore(report.releasesBefore);
  }

  private void settle(Report oldest) {
    count(oldest, settled);
    if (scale.isAbsurd(oldest.reward)) {
      // It may be the first of some rare lumps, so it waits for the others.
      window.add(new Report(oldest.round, oldest.side, oldest.reward));
    } else {
      settledExtremes = including(settledExtremes, oldest, scale.penaltyThreshold());
      settledThrough = Math.max(settledThrough, oldest.round);
    }
  }

  private void measure(double penaltyThreshold) {
    extremes = settledExtremes;
    for (Report report : window) {
      extremes = including(extremes, report, penaltyThreshold);
    }
    rescale(penaltyThreshold);
  }

  private void rescale(double penaltyThreshold) {
    Scale before = scale;
    scale = new Scale(penaltyThreshold, extremes);
    if (!scale.equals(before)
        && !window.stream().allMatch(report -> scale.agrees(before, report.reward))) {
      totals = null;
    }
  }

  private static Extremes including(Extremes others, Report report, double penaltyThreshold) {
    return report.reward >= penaltyThreshold ? others.plus(report.reward) : others;
  }

  private @Nullable Report find(long round) {
    return window.stream().filter(report -> report.round == round).findAny().orElse(null);
  }

  void write(StateWriter out) {
    out.writeLong(afterRound);
    settled.write(out);
    out.writeLong(playedOtherwise);
    out.writeLong(settledThrough);
    out.writeDouble(scale.penaltyThreshold());
    settledExtremes.write(out);
    out.writeInt(window.size());
    for (Report report : window) {
      out.writeLong(report.round);
      report.side.write(out);
      out.writeDouble(report.reward);
      out.writeLong(report.releasesBefore);
    }
  }

  static HoldoutTrial read(StateReader in, LearnerSpec spec) {
    HoldoutTrial trial = new HoldoutTrial(spec, in.readLong());
    trial.settled.read(in);
    trial.playedOtherwise = in.readLong();
    trial.settledThrough = in.readLong();
    double penaltyThreshold = in.readDouble();
    trial.settledExtremes = Extremes.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      Report report = new Report(in.readLong(), Assignment.read(in), in.readDouble());
      report.releasesBefore = in.readLong();
      trial.window.add(report);
    }
    trial.measure(penaltyThreshold);
    return trial;
  }

  private static final class Report {
    final long round;
    final Assignment side;

    /** NaN if the round failed. */
    double reward;

    /** The rounds that were released between this report and the next. */
    long releasesBefore;

    Report(long round, Assignment side, double reward) {
      this.round = round;
      this.side = side;
      this.reward = reward;
    }
  }

  /** What a reported reward is worth to the lift. A failure is never better than any reward. */
  private record Scale(double penaltyThreshold, double floor, double ceiling, double failureWorth) {
    Scale(double penaltyThreshold, Extremes extremes) {
      this(penaltyThreshold, extremes.floor(), extremes.ceiling(), Math.min(0, extremes.worst()));
    }

    boolean isFailure(double reward) {
      return Double.isNaN(reward) || reward < penaltyThreshold;
    }

    boolean isAbsurd(double reward) {
      return !isFailure(reward) && (reward < floor || reward > ceiling);
    }

    /** NaN if it is left out. */
    double worth(double reward) {
      return isFailure(reward) ? failureWorth : isAbsurd(reward) ? Double.NaN : reward;
    }

    boolean agrees(Scale other, double reward) {
      return isFailure(reward) == other.isFailure(reward)
          && Double.compare(worth(reward), other.worth(reward)) == 0;
    }
  }
}
