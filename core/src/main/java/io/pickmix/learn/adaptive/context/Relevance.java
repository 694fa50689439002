package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Fits each term's prior variances to the evidence (automatic relevance determination; MacKay,
 * 1992). A variance is one of a grid, from none to all of the rewards' own. The terms of one band
 * share the chances of each, which are fitted too (Stephens, 2016). So the model finds out both
 * which features matter, and whether a few matter much or many a little.
 */
final class Relevance {
  private static final boolean FITS = Tuning.uses("context.relevance");

  /** Each is a quarter of the one before. The last stands for no effect. */
  private static final double[] GRID =
      DoubleStream.iterate(1, variance -> variance / 4).limit(14).toArray();

  /** Before any data, about this many main terms are expected to matter. */
  private static final double EXPECTED_TERMS = Tuning.number("context.expectedTerms", 6);

  /** That expectation counts as much as this many terms. */
  private static final double CONFIDENCE = Tuning.number("context.confidence", 2);

  private static final int ITERATIONS = Tuning.count("context.iterations", 8);

  /**
   * Each term is fitted as if the others stayed, so features that say the same would all rise, and
   * then all fall. A variance therefore takes this power of its step, within these factors.
   */
  private static final double DAMPING = Tuning.number("context.damping", 0.5);

  private static final double MAX_RISE = Tuning.number("context.maxRise", 3);
  private static final double MAX_FALL = Tuning.number("context.maxFall", 3);

  /** The data are assumed to give a plain effect this many times the precision of its prior. */
  private static final double MIN_INFORMATION = Tuning.number("context.floorInformation", 3);

  /** But no floor is higher than this variance. */
  private static final double MAX_FLOOR = Tuning.number("context.maxFloor", 0.1);

  /** The main terms together have this many times the constant's floor. */
  private static final int MAIN_FLOOR = Tuning.count("context.mainFloor", 3);

  /** No part of the response to an action is less in doubt than this share of the largest. */
  private static final double MIN_SHARE = Tuning.number("context.floorShare", 0.3);

  /** Bounds the time: about the most weights that one fit reads. */
  private static final int MAX_WEIGHTS = 1 << 16;

  /** What the data alone say of weights, as natural parameters. */
  interface Sites {
    /** Writes the precision and then the shift of one weight. */
    void read(BasisFunction function, int column, double[] out);
  }

  private final ActionBasis columns;

  Relevance(ActionBasis columns) {
    this.columns = columns;
  }

  /** Gives these terms the variances that the data suggest. */
  void fit(Collection<ContextTerm> terms, Sites sites) {
    int quota = Math.max(16, MAX_WEIGHTS / Math.max(1, terms.size()));
    for (List<ContextTerm> alike : byBand(terms).values()) {
      for (int group = 0; FITS && group < alike.get(0).variances.length; group++) {
        fit(alike, group, sites, quota);
      }
    }
  }

  /**
   * Keeps the plain effects on the choice from being ruled out by a lack of evidence. Without doubt
   * about them the learner would stop trying the very actions that could show them.
   *
   * @param error the variance of the mean of all the rounds' rewards
   */
  void keepOpen(Collection<ContextTerm> terms, double error) {
    Map<Band, List<ContextTerm>> bands = byBand(terms);
    double[] constant = Objects.requireNonNull(bands.get(Band.CONSTANT)).get(0).variances;
    List<ContextTerm> main = bands.getOrDefault(Band.MAIN, List.of());
    double largest = Arrays.stream(constant).skip(1).max().orElse(0);
    for (int group = 1; group < constant.length; group++) {
      double visible = error * columns.width(group);
      double least = Math.min(MAX_FLOOR, columns.plausibility(group) * MIN_INFORMATION * visible);
      constant[group] =
          Math.max(
              constant[group], Math.max(least, columns.plausibility(group) * MIN_SHARE * largest));
      for (int term = 0; term < main.size() && group < columns.contextualGroups(); term++) {
        double[] variances = main.get(term).variances;
        variances[group] =
            Math.max(variances[group], MAIN_FLOOR * least / Math.max(MAIN_FLOOR, main.size()));
      }
    }
  }

  /** Gives new terms the variances expected of their kind, beside this much that is unexplained. */
  void guess(List<ContextTerm> added, Collection<ContextTerm> all, double unexplained) {
    Map<Band, List<ContextTerm>> bands = byBand(all);
    byBand(added)
        .forEach(
            (band, alike) -> {
              int count = bands.getOrDefault(band, alike).size();
              double[] expected = new double[alike.get(0).variances.length];
              Arrays.setAll(expected, group -> unexplained * mean(expectation(band, group, count)));
              alike.forEach(
                  term -> System.arraycopy(expected, 0, term.variances, 0, expected.length));
            });
  }

  private static Map<Band, List<ContextTerm>> byBand(Collection<ContextTerm> terms) {
    Map<Band, List<ContextTerm>> bands = new EnumMap<>(Band.class);
    terms.forEach(
        term -> bands.computeIfAbsent(term.key.band(), band -> new ArrayList<>()).add(term));
    return bands;
  }

  private double[] expectation(Band band, int group, int terms) {
    double matters =
        band.plausibility
            * columns.plausibility(group)
            * EXPECTED_TERMS
            / (EXPECTED_TERMS + terms - 1);
    double[] chances = new double[GRID.length];
    Arrays.fill(chances, matters / GRID.length);
    chances[GRID.length - 1] += 1 - matters;
    return chances;
  }

  /** Expectation maximisation for one band and group. */
  private void fit(List<ContextTerm> terms, int group, Sites sites, int quota) {
    double[] expected = expectation(terms.get(0).key.band(), group, terms.size());

    double[][] likelihoods = new double[terms.size()][];
    Arrays.setAll(likelihoods, term -> likelihoods(terms.get(term), group, sites, quota));
    double[] chances = expected;
    double[] posterior = new double[GRID.length];
    for (int iteration = 0; iteration < ITERATIONS && terms.size() > 1; iteration++) {
      double[] next = new double[GRID.length];
      Arrays.setAll(next, level -> CONFIDENCE * expected[level] / (CONFIDENCE + terms.size()));
      for (double[] likelihood : likelihoods) {
        weigh(chances, likelihood, posterior);
        for (int level = 0; level < GRID.length; level++) {
          next[level] += posterior[level] / (CONFIDENCE + terms.size());
        }
      }
      chances = next;
    }
    for (int term = 0; term < likelihoods.length; term++) {
      weigh(chances, likelihoods[term], posterior);
      double[] variances = terms.get(term).variances;
      double step = Math.pow(mean(posterior) / variances[group], DAMPING);
      variances[group] *= Math.max(1 / MAX_FALL, Math.min(MAX_RISE, step));
    }
  }

  private static void weigh(double[] chances, double[] likelihood, double[] posterior) {
    double total = 0;
    for (int level = 0; level < GRID.length; level++) {
      posterior[level] = chances[level] * likelihood[level];
      total += posterior[level];
    }
    for (int level = 0; level < GRID.length; level++) {
      posterior[level] /= total;
    }
  }

  private static double mean(double[] chances) {
    double mean = 0;
    for (int level = 0; level < GRID.length; level++) {
      mean += chances[level] * GRID[level];
    }
    return mean;
  }

  /** How well each variance of the grid explains a term's weights in a group; the best has 1. */
  private double[] likelihoods(ContextTerm term, int group, Sites sites, int quota) {
    double[] logs = new double[GRID.length];
    double[] products = new double[GRID.length];
    Arrays.fill(products, 1);
    double[] site = new double[2];
    int left = quota;
    for (BasisFunction[] functions : term.byLabels().values()) {
      for (BasisFunction function : functions) {
        for (int column = columns.start(group);
            column < columns.start(group + 1) && left > 0;
            column++) {
          sites.read(function, column, site);
          if (site[0] > 0) {
            left--;
            multiply(site[0], site[1], logs, products);
          }
        }
      }
    }
    Arrays.setAll(logs, level -> (logs[level] - Math.log(products[level])) / 2);
    double best = Arrays.stream(logs).max().orElseThrow();
    Arrays.setAll(logs, level -> Math.exp(logs[level] - best));
    return logs;
  }

  /** Logarithms are slow, so their arguments are multiplied for as long as that is safe. */
  private static void multiply(double precision, double shift, double[] logs, double[] products) {
    for (int level = 0; level < GRID.length; level++) {
      double widening = 1 + precision * GRID[level];
      logs[level] += shift * shift * GRID[level] / widening;
      products[level] *= widening;
      if (products[level] > 1e200) {
        logs[level] -= Math.log(products[level]);
        products[level] = 1;
      }
    }
  }
}
