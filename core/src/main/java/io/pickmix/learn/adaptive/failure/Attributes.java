package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lists the attributes that might explain the failures among some attempts. */
final class Attributes {
  /** Bounds the time of a fit. Those that go with failure most are kept. */
  private static final int MAX_FLAGS = 48;

  private static final int MAX_NUMBERS = 48;

  private Attributes() {}

  static List<Attribute> suspects(Coordinates coordinates, List<Attempt> attempts) {
    List<List<Integer>> enablers =
        IntStream.range(0, coordinates.knobs()).mapToObj(k -> enablers(coordinates, k)).toList();
    List<Attribute> flags = flags(coordinates, attempts, enablers);
    List<Attribute> numbers = new ArrayList<>();
    for (int knob = 0; knob < coordinates.knobs(); knob++) {
      if (coordinates.isNumber(knob)) {
        numbers.add(new Attribute.Setting(knob, coordinates.knob(knob), enablers.get(knob)));
      }
    }
    double most = attempts.stream().mapToDouble(each -> each.action().spend()).max().orElse(0);
    if (most > 0 && coordinates.space().maxPicks() > 1) {
      numbers.add(new Attribute.Spend(most));
    }
    for (Attribute flag : flags) {
      if (flag instanceof Attribute.Picked picked && coordinates.amount(picked.item()).varies()) {
        numbers.add(new Attribute.Amount(picked.item(), coordinates.amount(picked.item())));
      }
    }
    Map<Integer, Double> sizes = new LinkedHashMap<>();
    for (Attempt attempt : attempts) {
      Features seen = attempt.features();
      IntStream.range(0, seen.size())
          .filter(i -> !Features.isLabel(seen.ids()[i]))
          .forEach(i -> sizes.merge(seen.ids()[i], Math.abs(seen.values()[i]), Math::max));
    }
    sizes.forEach((id, size) -> numbers.add(new Attribute.Reading(id, size)));
    List<Attribute> all = new ArrayList<>(flags);
    all.addAll(numbers.subList(0, Math.min(MAX_NUMBERS, numbers.size())));
    return all;
  }

  private static List<Integer> enablers(Coordinates coordinates, int knob) {
    return IntStream.range(0, coordinates.isConditional(knob) ? coordinates.items() : 0)
        .filter(item -> coordinates.isActive(knob, item))
        .boxed()
        .toList();
  }

  private static final class Tally {
    int failures;
    int attempts;

    double suspicion() {
      return (double) failures * failures / attempts;
    }
  }

  private static List<Attribute> flags(
      Coordinates coordinates, List<Attempt> attempts, List<List<Integer>> enablers) {
    Map<Attribute, Tally> tallies = new LinkedHashMap<>();
    for (Attempt attempt : attempts) {
      for (Attribute flag : raised(coordinates, attempt, enablers)) {
        Tally tally = tallies.computeIfAbsent(flag, unused -> new Tally());
        tally.attempts++;
        tally.failures += attempt.failed() ? 1 : 0;
      }
    }
    return tallies.entrySet().stream()
        .filter(entry -> entry.getValue().failures > 0)
        .sorted(Comparator.comparingDouble(entry -> -entry.getValue().suspicion()))
        .limit(MAX_FLAGS)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<Attribute> raised(
      Coordinates coordinates, Attempt attempt, List<List<Integer>> enablers) {
    Action action = attempt.action();
    List<Attribute> flags = new ArrayList<>();
    for (int item : action.items()) {
      flags.add(new Attribute.Picked(item));
    }
    for (int knob = 0; knob < coordinates.knobs(); knob++) {
      if (coordinates.choices(knob) > 0 && coordinates.isActive(knob, action.items())) {
        flags.add(new Attribute.Chosen(knob, (int) action.knobs()[knob], enablers.get(knob)));
      }
    }
    Features seen = attempt.features();
    IntStream.range(0, seen.size())
        .filter(i -> Features.isLabel(seen.ids()[i]))
        .forEach(i -> flags.add(new Attribute.Label(seen.ids()[i], seen.values()[i])));
    return flags;
  }
}
