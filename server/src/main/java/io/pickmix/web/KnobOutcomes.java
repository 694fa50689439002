package io.pickmix.web;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import io.pickmix.v1.Action;
import io.pickmix.v1.Knob;
import io.pickmix.v1.RoundRecord;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one knob's values met, in the rounds where it had an effect.
 *
 * @param rounds how many those are
 * @param failed how many of them failed
 * @param dots a range's rewarded rounds, or an even sample of them, in the order of their values
 * @param failures a range's values in the rounds that failed, or in an even sample of them
 * @param choices every choice, those played most first
 */
record KnobOutcomes(
    int rounds, int failed, List<Dot> dots, List<Double> failures, List<Choice> choices) {
  static final int MOST_DOTS = 200;

  /** Shared out among the knobs, so that a report with hundreds of them stays small. */
  private static final int MOST_DOTS_IN_ALL = 5000;

  record Dot(double value, double reward) {}

  /** Its mean reward is NaN if no round had one. */
  record Choice(String choice, int rounds, int failed, double mean) {}

  /** One for each knob, in their order. */
  static List<KnobOutcomes> of(List<Knob> knobs, List<RoundRecord> records) {
    int most = Math.min(MOST_DOTS, 1 + MOST_DOTS_IN_ALL / Math.max(1, knobs.size()));
    return knobs.stream()
        .map(knob -> of(knob, records.stream().filter(isActive(knob)).toList(), most))
        .toList();
  }

  /** Whether a round gave the knob a value, and picked one of the items that it needs, if any. */
  static Predicate<RoundRecord> isActive(Knob knob) {
    Set<String> owners = Set.copyOf(knob.getOnlyWithList());
    return round -> {
      Action action = Timeline.played(round);
      return (knob.hasRange()
              ? action.containsKnobs(knob.getName())
              : action.containsChoices(knob.getName()))
          && (owners.isEmpty()
              || action.getPicksList().stream().anyMatch(pick -> owners.contains(pick.getItem())));
    };
  }

  private static KnobOutcomes of(Knob knob, List<RoundRecord> active, int most) {
    List<RoundRecord> failed = active.stream().filter(RoundRecord::getFailed).toList();
    if (!knob.hasRange()) {
      return new KnobOutcomes(
          active.size(), failed.size(), List.of(), List.of(), choices(knob, active));
    }
    ToDoubleFunction<RoundRecord> value =
        round -> Timeline.played(round).getKnobsOrThrow(knob.getName());
    return new KnobOutcomes(
        active.size(),
        failed.size(),
        sample(rewarded(active), most).stream()
            .map(round -> new Dot(value.applyAsDouble(round), round.getReward()))
            .sorted(comparingDouble(Dot::value))
            .toList(),
        sample(failed, most).stream().map(value::applyAsDouble).toList(),
        List.of());
  }

  private static List<Choice> choices(Knob knob, List<RoundRecord> active) {
    Map<String, List<RoundRecord>> byChoice =
        active.stream()
            .collect(groupingBy(round -> Timeline.played(round).getChoicesOrThrow(knob.getName())));
    return knob.getChoicesList().stream()
        .map(choice -> choice(choice, byChoice.getOrDefault(choice, List.of())))
        .sorted(comparingInt(Choice::rounds).reversed())
        .toList();
  }

  private static Choice choice(String choice, List<RoundRecord> rounds) {
    List<RoundRecord> rewarded = rewarded(rounds);
    double mean =
        rewarded.stream().mapToDouble(RoundRecord::getReward).average().orElse(Double.NaN);
    return new Choice(choice, rounds.size(), rounds.size() - rewarded.size(), mean);
  }

  private static List<RoundRecord> rewarded(List<RoundRecord> rounds) {
    return rounds.stream().filter(round -> !round.getFailed()).toList();
  }

  private static List<RoundRecord> sample(List<RoundRecord> rounds, int most) {
    int count = Math.min(most, rounds.size());
    return IntStream.range(0, count).mapToObj(i -> rounds.get(i * rounds.size() / count)).toList();
  }
}
