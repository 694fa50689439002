package io.pickmix.learn.adaptive;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Runs a figure on several seeds, so that a guard can bound the share of bad runs. {@code
 * -Dpickmix.seeds} asks for more.
 */
public final class Seeds {
  private static final int COUNT = Integer.getInteger("pickmix.seeds", 10);

  private Seeds() {}

  public static List<Random> each() {
    return first(COUNT);
  }

  private static List<Random> first(int count) {
    return new Random(1).longs(count).mapToObj(Random::new).toList();
  }

  public static double mean(ToDoubleFunction<Random> figure) {
    return each().stream().mapToDouble(figure).average().orElseThrow();
  }

  /**
   * The figure that four runs in five do not exceed, or a tenth of the worst one if that is more.
   * So a bound on it holds the share of bad runs, and how bad they are. Another processor rounds
   * differently, and so in effect plays other seeds: with 10 of them, a bound fails by chance about
   * 1 time in 90 if one run in 20 breaks it, and catches 7 times in 10 a learner that breaks it in
   * one run of 3.
   */
  public static double most(ToDoubleFunction<Random> figure) {
    double[] sorted = each().stream().mapToDouble(figure).sorted().toArray();
    double worst = sorted[sorted.length - 1];
    return Math.max(
        sorted[sorted.length - 1 - sorted.length / 5],
        worst > 0 ? worst / 10 : Double.NEGATIVE_INFINITY);
  }

  /** The share of the runs in which something holds. */
  public static double share(Predicate<Random> holds) {
    return mean(random -> holds.test(random) ? 1 : 0);
  }

  /** The same over five times the runs, which a bound of nine in ten needs. */
  public static double preciseShare(Predicate<Random> holds) {
    return first(5 * COUNT).stream().filter(holds).count() / (5.0 * COUNT);
  }
}
