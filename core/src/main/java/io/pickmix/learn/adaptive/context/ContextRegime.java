package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.change.Alarm;
import io.pickmix.learn.adaptive.change.Regime;
import io.pickmix.learn.adaptive.change.Verdict;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.tuning.Tuning;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One account of the world since some moment. While the window still holds all its rounds, it now
 * and then replaces its {@link ContextRegression} by one with better assumptions. That successor
 * goes over the rounds a few at a time, so that no call is slow. Later it only reviews the one that
 * it has.
 */
final class ContextRegime implements Regime<ContextRegime> {
  private static final boolean ALARMS = Tuning.uses("context.alarms");

  /** It revises its assumptions whenever its age has grown by this factor. */
  private static final double REFIT_GROWTH = Tuning.number("context.refitGrowth", 1.15);

  /** That factor grows by 1 over this age, as refits become costlier and change less. */
  private static final double SETTLED_AGE = Tuning.number("context.settledAge", 3000);

  /** After a change, the old assumptions are better than any that fewer rounds would give. */
  private static final int INHERITED_AGE = Tuning.count("context.inheritedAge", 100);

  private static final int REVIEW_ROUNDS = Tuning.count("context.reviewRounds", 256);
  private static final double OLD_AGE = 4000;

  /** Up to this many weights, fitting them and making a successor take little time. */
  private static final int FEW_WEIGHTS = 1 << 14;

  private final ActionBasis columns;
  private final RoundWindow window;
  private final Alarm alarm = new Alarm();
  private @Nullable ContextRegression regression;
  private @Nullable ContextRegression successor;

  /** The number of its first round. */
  private long first;

  private long nextRefit;

  /** Whether the variances have been fitted for the refit that is due. */
  private boolean fitted;

  /** A blank one, to be started or restored. */
  ContextRegime(ActionBasis columns, RoundWindow window) {
    this.columns = columns;
    this.window = window;
  }

  /** How many times less likely than at first a change has become. */
  static double stability(long age) {
    return Math.max(1, (double) age / OLD_AGE);
  }

  /** Learns the latest rounds without assuming anything. */
  void start() {
    first = window.start();
    regression = ContextRegression.first(columns, window, first);
    regression.catchUp(regression.pace());
  }

  ContextRegression regression() {
    return Objects.requireNonNull(regression);
  }

  @Override
  public Verdict learn(Observation observation) {
    ContextRegression current = regression();
    Verdict verdict = current.learn();
    int suspected =
        ALARMS && !verdict.equals(Verdict.IGNORED)
            ? alarm.record(
                verdict.surprise(),
                current.drift().steadiness(),
                stability(age()),
                current.noise().isLumpy())
            : 0;
    revise(current);
    return new Verdict(verdict.surprise(), verdict.variance(), verdict.tolerance(), suspected);
  }

  /** Takes the next step of a refit or a review. A small model takes a refit's steps together. */
  private void revise(ContextRegression current) {
    boolean small = current.basis().weights() <= FEW_WEIGHTS;
    if (successor != null) {
      advance(successor);
    } else if (isYoung() && age() >= nextRefit) {
      if (!fitted) {
        current.fitRelevance();
      }
      fitted = !fitted && !small;
      if (!fitted) {
        successor = current.successor(columns, window, first, age(), true);
        nextRefit =
            (long) Math.ceil((double) age() * (REFIT_GROWTH + (double) age() / SETTLED_AGE));
        if (small) {
          advance(successor);
        }
      }
    } else if (age() % REVIEW_ROUNDS == REVIEW_ROUNDS - 1) {
      current.fitRelevance();
    } else if (age() % REVIEW_ROUNDS == 0) {
      current.review();
    }
  }

  private void advance(ContextRegression next) {
    if (next.catchUp(next.pace())) {
      next.noise().fit();
      regression = next;
      successor = null;
    }
  }

  private boolean isYoung() {
    return first >= window.start();
  }

  /** Learns that the round of this number earned another reward. */
  void amend(long number, RoundWindow.Played played, double reward) {
    if (number >= first) {
      regression().amend(played, reward);
      if (successor != null && successor.hasLearned(number)) {
        successor.amend(played, reward);
      }
    }
  }

  @Override
  public ContextRegime restart(int observations) {
    ContextRegression current = regression();
    ContextRegime fresh = new ContextRegime(columns, window);
    fresh.first = Math.max(window.start(), window.end() - Math.min(observations, current.pace()));
    fresh.regression =
        current.successor(columns, window, fresh.first, Math.min(age(), 4L * INHERITED_AGE), true);
    fresh.regression.catchUp(Integer.MAX_VALUE);
    fresh.nextRefit = Math.min(age(), INHERITED_AGE);
    return fresh;
  }

  /**
   * Takes over what was learned in another space, and returns itself. It inherits each weight at
   * once, and a successor goes over the window's rounds again to find how they are correlated.
   */
  ContextRegime carry(ContextRegime earlier, Renumbering renumbering) {
    long kept =
        earlier.window.since(earlier.first).stream()
            .filter(played -> renumbering.survives(played.action()))
            .count();
    first = earlier.isYoung() ? window.end() - kept : earlier.first;
    nextRefit = earlier.nextRefit;
    regression = heir(earlier, kept);
    if (kept > regression.pace()) {
      successor = regression;
      regression = heir(earlier, successor.pace());
    }
    regression.catchUp(Integer.MAX_VALUE);
    return this;
  }

  /** One that is to learn so many of the latest rounds, and inherits what the others taught. */
  private ContextRegression heir(ContextRegime earlier, long rounds) {
    ContextRegression old = earlier.regression();
    ContextRegression heir =
        old.successor(columns, window, window.end() - rounds, earlier.age(), false);
    if (rounds < earlier.age()) {
      Inheritance.pass(old, heir, 1 - (double) rounds / (double) earlier.age());
    }
    return heir;
  }

  @Override
  public long age() {
    return window.end() - first;
  }

  @Override
  public double signalShare() {
    double signal = regression().drift().signal();
    return Math.max(1e-3, signal / (signal + regression().noise().variance()));
  }

  @Override
  public double multiplier() {
    return 1;
  }

  /** Contexts vary what is played, so that a change shows without spot checks. */
  @Override
  public boolean swings() {
    return false;
  }

  @Override
  public double blindness() {
    return 0;
  }

  @Override
  public void save(StateWriter out) {
    out.writeLong(first);
    out.writeLong(nextRefit);
    out.writeBoolean(fitted);
    alarm.save(out);
    regression().save(out);
    out.writeBoolean(successor != null);
    if (successor != null) {
      successor.save(out);
    }
  }

  @Override
  public void restore(StateReader in) {
    first = in.readLong();
    nextRefit = in.readLong();
    fitted = in.readBoolean();
    alarm.restore(in);
    regression = ContextRegression.restore(columns, window, in);
    successor = in.readBoolean() ? ContextRegression.restore(columns, window, in) : null;
  }
}
