package io.pickmix.web;

import io.pickmix.v1.Goal;
import io.pickmix.v1.Item;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Knob;
import io.pickmix.v1.Learner;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that the dashboard shows of one learner.
 *
 * @param learner without its space's items, and with insight into only the best few
 */
record LearnerReport(
    Learner learner, int itemCount, int knobCount, boolean hasAmounts, Timeline timeline) {
  static LearnerReport of(Learner learner, List<RoundRecord> rounds) {
    Space space = learner.getSpec().getSpace();
    boolean minimizes = learner.getSpec().getGoal() == Goal.GOAL_MINIMIZE;
    Learner.Builder brief = learner.toBuilder();
    brief.getSpecBuilder().getSpaceBuilder().clearItems().clearConstraints();
    if (learner.hasInsight()) {
      brief.getInsightBuilder().clearItems().addAllItems(bestItems(learner, minimizes));
    }
    return new LearnerReport(
        brief.build(),
        space.getItemsCount(),
        space.getKnobsCount(),
        space.getItemsList().stream().anyMatch(Item::hasAmount),
        Timeline.of(rounds, space.getKnobsList().stream().map(Knob::getName).toList(), minimizes));
  }

  /** In the space's order, so that their plots keep their places while the estimates move. */
  private static List<ItemInsight> bestItems(Learner learner, boolean minimizes) {
    List<ItemInsight> items = learner.getInsight().getItemsList();
    int sign = minimizes ? 1 : -1;
    Set<String> best =
        items.stream()
            .sorted(Comparator.comparingDouble(item -> sign * item.getContribution().getValue()))
            .limit(Timeline.MOST_LINES)
            .map(ItemInsight::getItem)
            .collect(Collectors.toSet());
    return items.stream().filter(item -> best.contains(item.getItem())).toList();
  }
}
