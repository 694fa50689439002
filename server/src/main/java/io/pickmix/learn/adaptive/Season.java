package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * Finds a swing in the rewards that repeats every so many rounds, such as a day of hourly
 * decisions, and forecasts it from the same moment of other cycles.
 */
final class Season {
  private static final int MEMORY = 1024;
  private static final int MIN_PERIOD = 4;
  private static final int MAX_PERIOD = 200;
  private static final int CYCLES = 7;

  /** A period must correlate the rewards' steps by this much, and by this many standard errors. */
  private static final double MIN_CORRELATION = 0.15;

  private static final double SIGNIFICANCE = 4.5;
  private static final double SEARCH_GROWTH = 1.15;
  private static final int MAX_SEARCH_GAP = 512;
  private static final double TREND_MEMORY = 200;

  /** A reward counts as at most this many typical distances from the trend. */
  private static final double MAX_DISTANCE = 5;

  /** The latest rewards less their trend, by round; NaN where none came. */
  private final double[] history = new double[MEMORY];

  private final double[] peers = new double[CYCLES];
  private long latest;
  private long recorded;
  private long nextSearch = 4 * MIN_PERIOD;
  private double trend;
  private double distance = 1;
  private int period;

  Season() {
    Arrays.fill(history, Double.NaN);
  }

  /** Notes a round's reward, in standard units. */
  void record(long round, double reward) {
    if (round <= latest - MEMORY) {
      return;
    }
    for (long skipped = Math.max(latest + 1, round - MEMORY); skipped < round; skipped++) {
      history[slot(skipped)] = Double.NaN;
    }
    latest = Math.max(latest, round);
    recorded++;
    double limit = MAX_DISTANCE * distance;
    double apart = Math.max(-limit, Math.min(limit, reward - trend));
    history[slot(round)] = apart;
    double weight = 1 / Math.min(TREND_MEMORY, recorded + 1.0);
    trend += weight * apart;
    distance = Math.max(1e-3, distance + weight * (Math.abs(apart) - distance));
    if (recorded >= nextSearch) {
      period = findPeriod();
      nextSearch = Math.min(recorded + MAX_SEARCH_GAP, (long) (recorded * SEARCH_GROWTH));
    }
  }

  /** How far above the usual this round's reward is expected to be; 0 without a season. */
  double swing(long round) {
    if (period == 0) {
      return 0;
    }
    int found = 0;
    for (int cycle = 1; cycle * period < MEMORY && found < CYCLES; cycle++) {
      found = collect(round - (long) cycle * period, found);
      found = collect(round + (long) cycle * period, found);
    }
    Arrays.sort(peers, 0, found);
    return found == 0 ? 0 : (peers[(found - 1) / 2] + peers[found / 2]) / (2 * distance);
  }

  long latestRound() {
    return latest;
  }

  private int collect(long round, int found) {
    if (found == CYCLES
        || round > latest
        || round <= latest - MEMORY
        || Double.isNaN(history[slot(round)])) {
      return found;
    }
    peers[found] = history[slot(round)];
    return found + 1;
  }

  /**
   * Compares steps from round to round, and not rewards, which slow drift alone would correlate.
   */
  private int findPeriod() {
    double[] steps = new double[(int) Math.min(MEMORY - 1, recorded - 1)];
    double[] products = new double[Math.min(MAX_PERIOD, steps.length * 2 / 3) + 1];
    for (int back = 0; back < steps.length; back++) {
      double step = history[slot(latest - back)] - history[slot(latest - back - 1)];
      steps[back] = Double.isNaN(step) ? 0 : step;
    }
    double[] squares = new double[products.length];
    for (int back = 0; back < steps.length; back++) {
      int lags = Math.min(products.length, steps.length - back);
      for (int lag = 0; lag < lags; lag++) {
        double product = steps[back] * steps[back + lag];
        products[lag] += product;
        squares[lag] += product * product;
      }
    }
    int best = 0;
    double strongest = MIN_CORRELATION * products[0];
    for (int lag = MIN_PERIOD; lag < products.length; lag++) {
      double needed = lag == period ? SIGNIFICANCE / 2 : SIGNIFICANCE;
      double strength =
          products[lag]
              * (lag == period ? LOYALTY : 1)
              * Math.pow(steps.length / (steps.length - lag + 0.0), UNBIAS);
      if (strength > strongest && products[lag] > needed * Math.sqrt(squares[lag])) {
        strongest = strength;
        best = lag;
      }
    }
    return best;
  }

  private static final double LOYALTY = 1.1;
  private static final double UNBIAS = 0;

  private static int slot(long round) {
    return Math.floorMod(round, MEMORY);
  }

  void save(StateWriter out) {
    out.writeDoubles(history);
    out.writeLong(latest);
    out.writeLong(recorded);
    out.writeLong(nextSearch);
    out.writeDouble(trend);
    out.writeDouble(distance);
    out.writeInt(period);
  }

  void restore(StateReader in) {
    in.readDoubles(history);
    latest = in.readLong();
    recorded = in.readLong();
    nextSearch = in.readLong();
    trend = in.readDouble();
    distance = in.readDouble();
    period = in.readInt();
  }
}
