package io.pickmix.web;

import io.pickmix.v1.Goal;
import io.pickmix.v1.Group;
import io.pickmix.v1.Item;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Pick;
import io.pickmix.v1.Space;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a learner's items. The best action's come first, and then the rest from the best
 * contribution to the worst. Within a page, items are in the space's order, so that their plots
 * keep their places while the estimates move.
 *
 * @param number from 1; the last page's, if a later one was wanted
 */
record ItemPage(int number, int pages, List<Entry> items) {
  static final int SIZE = Timeline.MOST_LINES;

  /** The most that {@code GetLearner} gives. */
  static final int MOST_CURVES = 100;

  /** A page of the items that have a text in their names, in either case. */
  record Wanted(String text, int page) {
    /** For how many of the items that contribute most the page usually needs curves. */
    int curves() {
      return text.isEmpty() ? Math.min(MOST_CURVES, page * SIZE) : MOST_CURVES;
    }
  }

  /** An item, with its group's name and the model's belief, where it has them. */
  record Entry(Item item, @Nullable String group, @Nullable ItemInsight belief) {}

  static ItemPage of(Learner learner, Wanted wanted) {
    Space space = learner.getSpec().getSpace();
    List<ItemInsight> beliefs = learner.getInsight().getItemsList();
    int sign = learner.getSpec().getGoal() == Goal.GOAL_MINIMIZE ? 1 : -1;
    String text = fold(wanted.text());
    Set<String> advised =
        learner.getBest().getPicksList().stream().map(Pick::getItem).collect(Collectors.toSet());
    List<Integer> ranked =
        IntStream.range(0, space.getItemsCount())
            .filter(i -> fold(space.getItems(i).getName()).contains(text))
            .boxed()
            .sorted(
                Comparator.comparing((Integer i) -> !advised.contains(space.getItems(i).getName()))
                    .thenComparingDouble(
                        i ->
                            beliefs.isEmpty()
                                ? 0
                                : sign * beliefs.get(i).getContribution().getValue()))
            .toList();
    int pages = Math.max(1, (ranked.size() + SIZE - 1) / SIZE);
    int number = Math.min(wanted.page(), pages);
    Map<String, String> groups = groupsByItem(space);
    return new ItemPage(
        number,
        pages,
        ranked.subList((number - 1) * SIZE, Math.min(ranked.size(), number * SIZE)).stream()
            .sorted()
            .map(
                i ->
                    new Entry(
                        space.getItems(i),
                        groups.get(space.getItems(i).getName()),
                        beliefs.isEmpty() ? null : beliefs.get(i)))
            .toList());
  }

  /** An item of the best action may contribute too little to be among those that got a curve. */
  boolean lacksCurves() {
    return items.stream()
        .anyMatch(
            entry ->
                entry.item().hasAmount()
                    && entry.belief() != null
                    && entry.belief().getCurveCount() == 0);
  }

  private static Map<String, String> groupsByItem(Space space) {
    Map<String, String> groups = new HashMap<>();
    for (Group group : space.getGroupsList()) {
      group.getItemsList().forEach(item -> groups.put(item, group.getName()));
    }
    return groups;
  }

  private static String fold(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
