package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.internal.v1.Summary;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.published.PublishedLearner;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Stats;
import io.pickmix.wire.ActionMessages;
import io.pickmix.wire.SpecMessages;
import java.util.List;

/** What a learner says about itself, in full and in short. Reading it changes nothing. */
final class Descriptions {
  private Descriptions() {}

  static LongCall<Learner> full(String name, LearnerState state, int curves) {
    return new ItemInsights(state, curves).map(items -> full(name, state, items));
  }

  private static Learner full(String name, LearnerState state, List<ItemInsight> items) {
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
      message.setInsight(Insights.of(state, model).toBuilder().addAllItems(items));
    } else if (state.learner() instanceof PublishedLearner published) {
      message.setTuning(SpecMessages.toMessage(published.tuning()));
    }
    if (definition.spec().hasHoldout()) {
      message.setHoldoutShare(state.trial().share());
      message.setLift(
          state.trial().toMessage().toBuilder()
              .addAllCautions(state.trial().cautions(definition.spec())));
    }
    return message.build();
  }

  /** What listings and metrics show. Every commit takes one, so it searches for nothing. */
  static Summary summary(LearnerState state) {
    Definition definition = state.definition();
    Summary.Builder summary =
        Summary.newBuilder().setAlgorithm(definition.algorithm()).setStats(stats(state));
    if (definition.spec().hasHoldout()) {
      summary.setLift(state.trial().toMessage()).setHoldoutShare(state.trial().share());
    }
    if (state.learner() instanceof ModelLearner) {
      summary.setChangesDetected(state.changes().count());
      summary.addAllGuardrails(state.measures().toMessages());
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
}
