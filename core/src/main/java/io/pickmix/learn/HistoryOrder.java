package io.pickmix.learn;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The order in which a learner is given the rounds of a history. */
public final class HistoryOrder {
  private HistoryOrder() {}

  /**
   * Sorts rounds by their dates, after those without one, which keep their order. The order within
   * a date says nothing, and a sorted one would look like a change in the world. So those are
   * mixed, with equal rounds spread evenly, in a way that depends on their contents alone.
   *
   * @param days NaN for a round without a date
   * @param fingerprints a hash of each round's contents
   * @return the rounds' indices
   */
  public static int[] of(double[] days, long[] fingerprints) {
    record Kind(double day, long fingerprint) {}
    Map<Kind, List<Integer>> alike =
        IntStream.range(0, days.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> new Kind(days[i], fingerprints[i])));
    double[] places = new double[days.length];
    alike.forEach(
        (kind, rounds) -> {
          for (int k = 0; k < rounds.size(); k++) {
            int round = rounds.get(k);
            places[round] =
                Double.isNaN(kind.day())
                    ? round
                    : (k + Randomness.forRound(kind.fingerprint(), k).nextDouble()) / rounds.size();
          }
        });
    return IntStream.range(0, days.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(
                    i -> Double.isNaN(days[i]) ? Double.NEGATIVE_INFINITY : days[i])
                .thenComparingDouble(i -> places[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
