package io.pickmix.learn.adaptive;

import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Carries actions and weights from one space over to another, matching items by name. */
final class Reshaping {
  private final Layout from;
  private final Layout to;

  /** Each old item's new index, or -1. */
  private final int[] newItems;

  Reshaping(Layout from, Layout to) {
    this.from = from;
    this.to = to;
    newItems =
        from.space().items().stream().mapToInt(item -> to.space().indexOf(item.name())).toArray();
  }

  /** Empty if an item is gone, as the reward then holds a part that nothing can explain. */
  Optional<Observation> carry(Observation observation) {
    Action carried = carry(observation.action());
    return carried.items().length == observation.action().items().length
        ? Optional.of(
            new Observation(
                observation.round(), carried, observation.reward(), observation.itemRewards()))
        : Optional.empty();
  }

  /** The action without the items that are gone. */
  Action carry(Action action) {
    int[] kept =
        IntStream.range(0, action.items().length)
            .filter(pick -> newItems[action.items()[pick]] >= 0)
            .toArray();
    return new Action(
        Arrays.stream(kept).map(pick -> newItems[action.items()[pick]]).toArray(),
        Arrays.stream(kept).mapToDouble(pick -> action.amounts()[pick]).toArray(),
        action.knobs());
  }

  /** Whether every weight keeps its place and its meaning. */
  boolean keepsEveryWeight() {
    return from.size() == to.size()
        && Arrays.equals(sources(), IntStream.range(0, to.size()).toArray());
  }

  /** For each new weight, the old one that meant the same, or -1. */
  int[] sources() {
    int[] sources = new int[to.size()];
    Arrays.fill(sources, -1);
    boolean sameKnobs =
        IntStream.range(0, to.knobs()).allMatch(knob -> sameRange(from.knob(knob), to.knob(knob)));
    for (int weight = 0; weight < to.sharedStart(); weight++) {
      sources[weight] = sameKnobs || weight < Layout.BOWL ? weight : -1;
    }
    if (from.items() == 0 || to.items() == 0) {
      return sources;
    }
    matchTerms(to.sharedTerms(), from.sharedStart(), to.sharedStart(), sameKnobs, sources);
    for (int item = 0; item < newItems.length; item++) {
      if (keepsRange(item)) {
        matchTerms(
            from.terms(item),
            from.itemStart(item),
            to.itemStart(newItems[item]),
            sameKnobs,
            sources);
        for (int other = 0; from.pairsItems() && to.pairsItems() && other < item; other++) {
          if (keepsRange(other)) {
            sources[to.itemPair(newItems[item], newItems[other])] = from.itemPair(item, other);
          }
        }
      }
    }
    return sources;
  }

  private boolean keepsRange(int item) {
    return newItems[item] >= 0 && sameRange(from.amount(item), to.amount(newItems[item]));
  }

  private static boolean sameRange(Axis one, Axis other) {
    return one.min() == other.min() && one.max() == other.max();
  }

  private static void matchTerms(
      Term[] terms, int oldStart, int newStart, boolean sameKnobs, int[] sources) {
    for (int term = 0; term < terms.length; term++) {
      if (sameKnobs || terms[term].power() == 0) {
        sources[newStart + term] = oldStart + term;
      }
    }
  }
}
