package io.pickmix.learn.adaptive.response.data;

import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One way in which an amount may be spread over its own round and later ones. The shares fall
 * geometrically on both sides of a peak and sum to 1, so a steady amount has its full effect.
 */
public final class Adstock {
  /** The prior probability that an effect peaks after its own round. */
  private static final double LATE = Tuning.number("response.latePeaks", 0.2);

  /** The same for an effect that is over within its own round. */
  private static final double PROMPT = 0.22;

  private static final double[] DECAYS = {0, 0.2, 0.35, 0.5, 0.62, 0.74, 0.85};
  private static final double[] LATE_PEAKS = {0.5, 1, 1.5, 2, 3, 4, 5, 7};

  /** The ratios by which the shares fall before a late peak, and after it. */
  private static final double[][] LATE_DECAYS = {{0.01, 0.01}, {0.3, 0.3}, {0.5, 0.5}, {0.15, 0.6}};

  /** A share below this is left out, to save time. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The rounds that an effect can reach. */
  public static final int REACH = 26;

  /** The first has no carry-over. */
  public static final List<Adstock> ALL = all();

  private final double[] shares = new double[REACH];
  private final double prior;

  private Adstock(double peak, double before, double after, double prior) {
    Arrays.setAll(shares, lag -> Math.pow(lag < peak ? before : after, Math.abs(lag - peak)));
    Arrays.setAll(shares, lag -> shares[lag] < NEGLIGIBLE ? 0 : shares[lag]);
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, lag -> shares[lag] / sum);
    this.prior = prior;
  }

  private static List<Adstock> all() {
    List<Adstock> all = new ArrayList<>();
    for (double decay : DECAYS) {
      all.add(
          new Adstock(
              0, 0, decay, decay == 0 ? PROMPT : (1 - LATE - PROMPT) / (DECAYS.length - 1)));
    }
    double harmonic = Arrays.stream(LATE_PEAKS).map(peak -> 1 / (1 + peak)).sum();
    for (double peak : LATE_PEAKS) {
      for (double[] decays : LATE_DECAYS) {
        all.add(
            new Adstock(
                peak, decays[0], decays[1], LATE / ((1 + peak) * harmonic * LATE_DECAYS.length)));
      }
    }
    return List.copyOf(all);
  }

  public double prior() {
    return prior;
  }

  /** The share of an amount that works this many rounds later. */
  public double share(int lag) {
    return shares[lag];
  }

  /** What is at work in each row, given the rows' amounts at each lag. */
  public double[] spread(int rows, IntFunction<double[]> lagged) {
    double[] stock = new double[rows];
    for (int lag = 0; lag < REACH; lag++) {
      if (shares[lag] > 0) {
        Regressor.add(stock, shares[lag], lagged.apply(lag));
      }
    }
    return stock;
  }
}
