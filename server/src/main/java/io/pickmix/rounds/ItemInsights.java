package io.pickmix.rounds;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.ItemBelief;
import io.pickmix.learn.ModelLearner;
import io.pickmix.space.Range;
import io.pickmix.v1.ItemInsight;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * What a model believes of each item, and the response curves of those that contribute most. Each
 * belief and each curve takes dozens of estimates, and is one step.
 */
final class ItemInsights implements LongCall<List<ItemInsight>> {
  private static final int CURVE_INTERVALS = 24;

  private record Ranked(int item, double contribution) {}

  private final LearnerState state;
  private final Definition definition;
  private final int items;
  private final List<ItemInsight.Builder> insights = new ArrayList<>();
  private final Queue<Ranked> withoutCurve =
      new PriorityQueue<>(
          Comparator.comparingDouble(Ranked::contribution)
              .reversed()
              .thenComparingInt(Ranked::item));
  private int curvesLeft;

  /** There are none for a learner that has no model, or no beliefs yet. */
  ItemInsights(LearnerState state, int curves) {
    this.state = state;
    definition = state.definition();
    boolean believes = state.learner() instanceof ModelLearner model && model.hasBeliefs();
    items = believes ? definition.spec().getSpace().getItemsCount() : 0;
    curvesLeft = Math.min(curves, items);
  }

  @Override
  public boolean step() {
    if (insights.size() < items) {
      addBelief(insights.size());
    } else if (curvesLeft > 0) {
      curvesLeft--;
      addCurve(withoutCurve.remove().item());
    } else {
      return false;
    }
    return true;
  }

  @Override
  public List<ItemInsight> finish() {
    return insights.stream().map(ItemInsight.Builder::build).toList();
  }

  private void addBelief(int item) {
    ItemBelief belief = model().belief(item);
    ItemInsight.Builder insight =
        ItemInsight.newBuilder()
            .setItem(definition.space().items().get(item).name())
            .setContribution(Insights.toMessage(belief.contribution(), definition.sign()));
    Estimate bestAmount = belief.bestAmount();
    if (bestAmount != null) {
      insight.setBestAmount(Insights.toMessage(bestAmount, 1));
    }
    insights.add(insight);
    withoutCurve.add(new Ranked(item, belief.contribution().value()));
  }

  private void addCurve(int item) {
    Range range = definition.space().items().get(item).amount();
    if (range == null) {
      return;
    }
    for (int step = 0; step <= (range.width() == 0 ? 0 : CURVE_INTERVALS); step++) {
      double amount = range.clamp(along(range, step));
      insights
          .get(item)
          .addCurveBuilder()
          .setAmount(amount)
          .setContribution(
              Insights.toMessage(model().contribution(item, amount), definition.sign()));
    }
  }

  private ModelLearner model() {
    return (ModelLearner) state.learner();
  }

  private static double along(Range range, int step) {
    if (!range.log() || step == CURVE_INTERVALS) {
      return range.min() + range.width() / CURVE_INTERVALS * step;
    }
    double width = Math.log(range.max()) - Math.log(range.min());
    return range.min() * Math.exp(width / CURVE_INTERVALS * step);
  }
}
