package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A region in which actions fail more often than elsewhere: that where all its tests hold.
 *
 * @param logOdds that it is more than chance
 * @param attempts those that lie in it and in no earlier cause, oldest first
 */
record Cause(List<Threshold> tests, double logOdds, List<Attempt> attempts) {
  /** Each failure multiplies the odds of another try by this, down to the least. */
  private static final double RETRY = Tuning.number("failure.retry", 0.2);

  private static final double MIN_RETRY = Tuning.number("failure.minRetry", 0.004);

  /** The same for a try at other amounts and settings, about which a failure says less. */
  private static final double OTHER_NUMBERS = Tuning.number("failure.otherNumbers", 0.5);

  /** A gap narrower than this is tried ever more rarely, as ever less can be gained in it. */
  private static final double WIDE_GAP = Tuning.number("failure.wideGap", 0.4);

  /** A slanted edge is never known exactly, so each failure moves it back this far for a while. */
  private static final double RETREAT = Tuning.number("failure.retreat", 0.02);

  private static final double RETREAT_ROUNDS = Tuning.number("failure.retreatRounds", 50);

  boolean covers(Action action, Features features) {
    for (Threshold test : tests) {
      if (!test.holds(action, features)) {
        return false;
      }
    }
    return true;
  }

  /** The share of its attempts that failed, up to the last one that did. */
  double rate() {
    return (failures() + 0.5) / (attempts.size() - recoveries() + 1);
  }

  /** The odds that it was chance, or has ended. Each success since its last failure raises them. */
  double doubt() {
    double odds = Math.max(Math.exp(-logOdds), Math.max(MIN_RETRY, Math.pow(RETRY, failures())));
    return odds / Math.pow(1 - rate(), recoveries());
  }

  /** The chance that an item or a choice that has always failed works at some other numbers. */
  double doubtOfExtent() {
    boolean whole =
        failures() == attempts.size() && tests.stream().allMatch(t -> t.attribute().isFlag());
    return whole ? Math.pow(OTHER_NUMBERS, failures()) : 0;
  }

  Action latestFailure() {
    return attempts.get(attempts.size() - 1 - recoveries()).action();
  }

  private int failures() {
    return (int) attempts.stream().filter(Attempt::failed).count();
  }

  private int recoveries() {
    int count = 0;
    while (count < attempts.size() && !attempts.get(attempts.size() - 1 - count).failed()) {
      count++;
    }
    return count;
  }

  /** The region with plausible edges for one decision. Trying them bisects each gap. */
  Cause sample(long now, UniformRandomProvider random) {
    double retreat = retreat(now);
    return withTests(
        test ->
            random.nextDouble() * WIDE_GAP < test.gap()
                ? test.shifted(test.gap() * random.nextDouble() / 2)
                : test.shifted(test.attribute() instanceof Attribute.Blend ? -retreat : 0));
  }

  /** The region with the edges that advice keeps to. */
  Cause cautious(long now) {
    double retreat = retreat(now);
    return withTests(
        test -> test.shifted(test.attribute() instanceof Attribute.Blend ? -retreat : 0));
  }

  private double retreat(long now) {
    return RETREAT
        * attempts.stream()
            .filter(Attempt::failed)
            .mapToDouble(failure -> Math.exp((double) (failure.time() - now) / RETREAT_ROUNDS))
            .sum();
  }

  private Cause withTests(UnaryOperator<Threshold> change) {
    return new Cause(tests.stream().map(change).toList(), logOdds, attempts);
  }
}
