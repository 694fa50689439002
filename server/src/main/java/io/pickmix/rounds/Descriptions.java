package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.internal.v1.Summary;
import io.pickmix.learn.Estimate;
import io.pickmix.learn.ItemBelief;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.published.PublishedLearner;
import io.pickmix.space.Range;
import io.pickmix.v1.Insight;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Stats;
import io.pickmix.wire.ActionMessages;
import io.pickmix.wire.SpecMessages;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What a learner says about itself, in full and in short. Reading it changes nothing. */
final class Descriptions {
  private static final int CURVE_INTERVALS = 24;

  private Descriptions() {}

  static Learner full(String name, LearnerState state, int curves) {
    Definition definition = state.definition();
    Learner.Builder message =
        Learner.newBuilder()
            .setName(name)
            .setSpec(definition.spec())
            .setStats(stats(state))
            .setBest(ActionMessages.toMessage(definition.space(), state.learner().best()))
            .setCreateTime(Timestamps.fromMillis(state.revisions().createdAtMillis()))
            .setRevision(state.revisions().current());
    if (state.learner() instanceof ModelLearner model) {
      message.setInsight(insight(state, model, curves));
    } else if (state.learner() instanceof PublishedLearner published) {
      message.setTuning(SpecMessages.toMessage(published.tuning()));
    }
    if (definition.baseline() != null) {
      message.setLift(state.trial().toMessage());
    }
    return message.build();
  }

  static Summary summary(LearnerState state) {
    Definition definition = state.definition();
    Summary.Builder summary =
        Summary.newBuilder().setAlgorithm(definition.algorithm()).setStats(stats(state));
    if (definition.baseline() != null) {
      summary.setLift(state.trial().toMessage());
    }
    if (state.learner() instanceof ModelLearner) {
      summary.setChangesDetected(state.changes().count());
    } else if (state.learner() instanceof PublishedLearner published
        && definition.spec().getAssumptions().hasBoundConstants()) {
      Double bound = published.tuning().publishedRegretBound();
      if (bound != null) {
        summary.setPublishedRegretBound(bound);
      }
    }
    return summary.build();
  }

  private static Stats stats(LearnerState state) {
    return state.tally().toMessage(state.decisions(), state.learner() instanceof ModelLearner);
  }

  private static Insight insight(LearnerState state, ModelLearner model, int curves) {
    Definition definition = state.definition();
    int sign = definition.minimizes() ? -1 : 1;
    int active = model.hasBeliefs() ? definition.spec().getSpace().getItemsCount() : 0;
    List<ItemBelief> beliefs = IntStream.range(0, active).mapToObj(model::belief).toList();
    Insight.Builder insight = Insight.newBuilder().addAllChanges(state.changes().latest());
    for (int i = 0; i < active; i++) {
      ItemInsight.Builder item =
          insight
              .addItemsBuilder()
              .setItem(definition.space().items().get(i).name())
              .setContribution(toMessage(beliefs.get(i).contribution(), sign));
      Estimate bestAmount = beliefs.get(i).bestAmount();
      if (bestAmount != null) {
        item.setBestAmount(toMessage(bestAmount, 1));
      }
    }
    IntStream.range(0, curves == 0 ? 0 : active)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -beliefs.get(i).contribution().value()))
        .limit(curves)
        .forEach(i -> addCurve(insight.getItemsBuilder(i), definition, model, i, sign));
    return insight.build();
  }

  private static void addCurve(
      ItemInsight.Builder insight, Definition definition, ModelLearner model, int item, int sign) {
    Range range = definition.space().items().get(item).amount();
    for (int step = 0; range != null && step <= CURVE_INTERVALS; step++) {
      double amount = range.clamp(range.min() + range.width() / CURVE_INTERVALS * step);
      insight
          .addCurveBuilder()
          .setAmount(amount)
          .setContribution(toMessage(model.contribution(item, amount), sign));
    }
  }

  private static io.pickmix.v1.Estimate toMessage(Estimate estimate, int sign) {
    return io.pickmix.v1.Estimate.newBuilder()
        .setValue(sign * estimate.value() + 0.0) // Adding 0.0 turns -0.0 into 0.0.
        .setStandardDeviation(estimate.standardDeviation())
        .build();
  }
}
