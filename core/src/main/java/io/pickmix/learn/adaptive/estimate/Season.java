package io.pickmix.learn.adaptive.estimate;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.tuning.Tuning;
import java.util.Arrays;

/**
 * Finds a swing in the rewards that repeats every so many rounds, such as a day of hourly
 * decisions, and forecasts it from the same moment of other cycles.
 */
final class Season {
  private static final boolean USED = Tuning.uses("season");

  private static final int MEMORY = 1024;
  private static final int MIN_PERIOD = Tuning.count("season.minPeriod", 4);

  /** A forecast is the median of at most this many cycles. */
  private static final int CYCLES = 7;

  /** A swing must have come this often to count. */
  private static final int MIN_CYCLES = 4;

  /** Rewards a period apart must differ less than nearer ones, by this factor and beyond chance. */
  private static final double MAX_DIFFERENCE = Tuning.number("season.maxDifference", 0.82);

  private static final double STANDARD_ERRORS = Tuning.number("season.standardErrors", 2.8);
  private static final int MIN_PAIRS = Tuning.count("season.minPairs", 16);

  /** The period in use is given this much of a lead, so that near ties do not change it. */
  private static final double LOYALTY = Tuning.number("season.loyalty", 0.02);

  /** It looks for a period whenever the rewards have grown by this factor, or by this many. */
  private static final double SEARCH_GROWTH = Tuning.number("season.searchGrowth", 1.15);

  private static final int MAX_SEARCH_GAP = Tuning.count("season.maxSearchGap", 1024);

  private static final double TREND_MEMORY = Tuning.number("season.trendMemory", 1000);

  /** A reward counts as at most this many usual distances from the trend. */
  private static final double MAX_DISTANCES = Tuning.number("season.maxDistances", 5);

  private static final double MIN_USUAL_DISTANCE = Tuning.number("season.minUsualDistance", 1e-3);

  /** The latest rewards less their trend, by round; NaN where none came. */
  private final float[] history = new float[MEMORY];

  private final double[] peers = new double[CYCLES];
  private long latest;
  private long recorded;
  private long nextSearch;
  private double trend;
  private double usualDistance;
  private int period;

  Season() {
    clear();
  }

  void clear() {
    Arrays.fill(history, Float.NaN);
    recorded = 0;
    nextSearch = (long) MIN_PAIRS + MIN_PERIOD;
    trend = 0;
    usualDistance = 1;
    period = 0;
  }

  /** Notes a round's reward, in standard units, and returns whether that has revealed a season. */
  boolean record(long round, double reward) {
    if (round <= latest - MEMORY) {
      return false;
    }
    int before = period;
    for (long skipped = Math.max(latest + 1, round - MEMORY); skipped < round; skipped++) {
      history[slot(skipped)] = Float.NaN;
    }
    latest = Math.max(latest, round);
    recorded++;
    double limit = MAX_DISTANCES * usualDistance;
    double apart = Math.max(-limit, Math.min(limit, reward - trend));
    history[slot(round)] = (float) apart;
    double weight = 1 / Math.min(TREND_MEMORY, (double) recorded + 1);
    trend += weight * apart;
    usualDistance += weight * (Math.max(MIN_USUAL_DISTANCE, Math.abs(apart)) - usualDistance);
    if (recorded >= nextSearch) {
      period = USED ? findPeriod() : 0;
      nextSearch = Math.min(recorded + MAX_SEARCH_GAP, (long) ((double) recorded * SEARCH_GROWTH));
    }
    return before == 0 && period > 0;
  }

  /**
   * How many usual distances above the trend this round's reward is expected to be; NaN without a
   * season. The round's own reward is never used, so a replay sees an honest forecast.
   */
  double swing(long round) {
    if (period == 0) {
      return Double.NaN;
    }
    int found = 0;
    for (int apart = period; apart < MEMORY && found < CYCLES; apart += period) {
      found = collect(round - apart, found);
      found = collect(round + apart, found);
    }
    Arrays.sort(peers, 0, found);
    return found == 0 ? 0 : (peers[(found - 1) / 2] + peers[found / 2]) / (2 * usualDistance);
  }

  private int collect(long round, int found) {
    boolean remembered = round <= latest && round > latest - MEMORY;
    if (found == CYCLES || !remembered || Double.isNaN(history[slot(round)])) {
      return found;
    }
    peers[found] = history[slot(round)];
    return found + 1;
  }

  /**
   * The lag at which rewards differ least, against how much they differ at shorter lags, as in the
   * YIN pitch detector (de Cheveigne and Kawahara, 2002); 0 if there is none. Under slow drift they
   * differ more at every longer lag.
   */
  private int findPeriod() {
    double[] past = new double[(int) Math.min(MEMORY, recorded)];
    for (int back = 0; back < past.length; back++) {
      double reward = history[slot(latest - back)];
      past[back] = Double.isNaN(reward) ? 0 : reward;
    }
    double scatter = scatter(past);
    int best = 0;
    double least = MAX_DIFFERENCE;
    double shorterLags = 0;
    for (int lag = 1; lag <= Math.min(past.length - MIN_PAIRS, past.length / MIN_CYCLES); lag++) {
      double difference = meanSquaredDifference(past, lag);
      shorterLags += difference;
      double doubt =
          STANDARD_ERRORS * scatter / Math.sqrt(past.length - lag) - (lag == period ? LOYALTY : 0);
      double score = difference * lag / shorterLags + doubt;
      if (lag >= MIN_PERIOD && score < least) {
        least = score;
        best = lag;
      }
    }
    return best;
  }

  /** How much squared differences would vary by chance, over their mean; large for rare clicks. */
  private static double scatter(double[] values) {
    double squares = 0;
    double fourths = 0;
    for (double value : values) {
      squares += value * value;
      fourths += value * value * value * value;
    }
    double kurtosis = fourths * values.length / (squares * squares);
    return Math.sqrt((kurtosis + 1) / 2);
  }

  private static double meanSquaredDifference(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      double apart = values[i] - values[i - lag];
      sum += apart * apart;
    }
    return sum / (values.length - lag);
  }

  private static int slot(long round) {
    return Math.floorMod(round, MEMORY);
  }

  void save(StateWriter out) {
    out.writeFloats(history);
    out.writeLong(latest);
    out.writeLong(recorded);
    out.writeLong(nextSearch);
    out.writeDouble(trend);
    out.writeDouble(usualDistance);
    out.writeInt(period);
  }

  void restore(StateReader in) {
    in.readFloats(history);
    latest = in.readLong();
    recorded = in.readLong();
    nextSearch = in.readLong();
    trend = in.readDouble();
    usualDistance = in.readDouble();
    period = in.readInt();
  }
}
