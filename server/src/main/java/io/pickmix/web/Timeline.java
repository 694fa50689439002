package io.pickmix.web;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A learner's latest rounds, averaged into few enough points to plot. Every list has a value for
 * each point, and NaN where no round had one. All but the baseline and the lift cover only the
 * learner's own rounds.
 *
 * @param rounds the last round of each point
 * @param lift over the point and some before it, since few rounds are held out
 * @param items those picked most often, by name
 * @param otherItems all the rest together; null if there are none
 */
record Timeline(
    List<Long> rounds,
    List<Double> reward,
    List<Double> best,
    List<Double> baseline,
    List<Double> regret,
    List<Double> estimatedRegret,
    List<Double> lift,
    List<PickHistory> items,
    @Nullable PickHistory otherItems,
    List<KnobHistory> knobs) {
  /** As many as there are colours that can be told apart. */
  static final int MOST_LINES = 12;

  private static final int POINTS = 100;
  private static final int LIFT_POINTS = 5;

  /** How often something was picked, and the amount that it got, both on average a round. */
  record PickHistory(String name, List<Double> share, List<Double> amount) {}

  record KnobHistory(String name, List<Double> values) {}

  static Timeline of(List<RoundRecord> records, List<String> knobNames, boolean minimizes) {
    Points points = new Points(records);
    double sign = minimizes ? -1 : 1;
    List<String> picked = byTimesPicked(records);
    Set<String> shown = Set.copyOf(picked.subList(0, Math.min(MOST_LINES, picked.size())));
    String others = picked.size() - shown.size() + " more";
    return new Timeline(
        points.lastRounds(),
        points.means(RoundRecord::getReward),
        points.means(r -> r.hasBestReward() ? r.getBestReward() : Double.NaN),
        points.baselines(),
        points.means(
            r -> r.hasBestReward() ? sign * (r.getBestReward() - r.getReward()) : Double.NaN),
        points.means(r -> r.hasEstimatedRegret() ? r.getEstimatedRegret() : Double.NaN),
        points.lifts(sign),
        shown.stream().sorted().map(name -> points.picks(name, name::equals)).toList(),
        shown.size() == picked.size() ? null : points.picks(others, name -> !shown.contains(name)),
        knobNames.stream().limit(MOST_LINES).map(points::knob).toList());
  }

  private static List<String> byTimesPicked(List<RoundRecord> records) {
    Map<String, Long> times =
        records.stream()
            .filter(record -> !record.getHoldout())
            .flatMap(record -> record.getAction().getPicksList().stream())
            .collect(groupingBy(Pick::getItem, TreeMap::new, counting()));
    return times.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Rounds in groups whose edges are fixed round numbers, so that a plot scrolls without jitter.
   */
  private static final class Points {
    private final List<List<RoundRecord>> groups;

    Points(List<RoundRecord> records) {
      long width = width(records);
      groups =
          new ArrayList<>(
              records.stream()
                  .sorted(comparing(RoundRecord::getRound))
                  .collect(groupingBy(r -> (r.getRound() - 1) / width, TreeMap::new, toList()))
                  .values());
      // A group that the window has cut to a few rounds would put a spike on the plot's edge.
      int half = records.size() / Math.max(1, groups.size()) / 2;
      if (groups.size() > 2 && groups.get(groups.size() - 1).size() < half) {
        groups.remove(groups.size() - 1);
      }
      if (groups.size() > 2 && groups.get(0).size() < half) {
        groups.remove(0);
      }
    }

    /** Rounds a group. As a power of two it stays the same, though the span varies a little. */
    private static long width(List<RoundRecord> records) {
      long[] sorted = records.stream().mapToLong(RoundRecord::getRound).sorted().toArray();
      long span = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
      return Math.max(1, 2 * Long.highestOneBit(2 * span / (3 * POINTS)));
    }

    List<Long> lastRounds() {
      return groups.stream().map(group -> group.get(group.size() - 1).getRound()).toList();
    }

    List<Double> means(ToDoubleFunction<RoundRecord> value) {
      return groups.stream().map(group -> mean(group.stream(), false, value)).toList();
    }

    List<Double> baselines() {
      return IntStream.range(0, groups.size()).mapToObj(i -> trailingReward(i, true)).toList();
    }

    List<Double> lifts(double sign) {
      return IntStream.range(0, groups.size())
          .mapToObj(i -> sign * (trailingReward(i, false) - trailingReward(i, true)))
          .toList();
    }

    PickHistory picks(String name, Predicate<String> items) {
      return new PickHistory(
          name,
          means(record -> picksOf(record, items).count()),
          means(record -> picksOf(record, items).mapToDouble(Pick::getAmount).sum()));
    }

    KnobHistory knob(String name) {
      return new KnobHistory(name, means(r -> r.getAction().getKnobsOrDefault(name, Double.NaN)));
    }

    private double trailingReward(int point, boolean heldOut) {
      List<List<RoundRecord>> trail =
          groups.subList(Math.max(0, point + 1 - LIFT_POINTS), point + 1);
      return mean(trail.stream().flatMap(List::stream), heldOut, RoundRecord::getReward);
    }

    private static Stream<Pick> picksOf(RoundRecord record, Predicate<String> items) {
      return record.getAction().getPicksList().stream().filter(pick -> items.test(pick.getItem()));
    }

    private static double mean(
        Stream<RoundRecord> records, boolean heldOut, ToDoubleFunction<RoundRecord> value) {
      return records
          .filter(record -> record.getHoldout() == heldOut)
          .mapToDouble(value)
          .filter(number -> !Double.isNaN(number))
          .average()
          .orElse(Double.NaN);
    }
  }
}
