package io.pickmix.metrics;

import io.pickmix.internal.v1.Summary;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One metric with a {@code learner} label.
 *
 * @param value null for a learner that has no such figure, and then no series
 */
record LearnerMetric(String name, String help, Function<Summary, @Nullable Number> value) {
  private static final String PREFIX = "pickmix_learner_";

  private static final List<LearnerMetric> COUNTERS =
      List.of(
          new LearnerMetric("decisions", "Decisions drawn", s -> s.getStats().getDecisions()),
          new LearnerMetric(
              "observations",
              "Decisions whose reward was reported",
              s -> s.getStats().getObservations()),
          new LearnerMetric(
              "expired", "Decisions whose reward never came", s -> s.getStats().getExpired()),
          new LearnerMetric(
              "failed", "Decisions that were reported as failed", s -> s.getStats().getFailed()),
          new LearnerMetric(
              "regret_rounds",
              "Rewards that came with best_reward",
              s -> s.getStats().getRegretRounds() > 0 ? s.getStats().getRegretRounds() : null),
          new LearnerMetric(
              "changes_detected",
              "Changes in the world that the learner noticed",
              s -> s.hasChangesDetected() ? s.getChangesDetected() : null));

  // The sums are gauges because rewards, and so regrets, may be negative.
  private static final List<LearnerMetric> GAUGES =
      List.of(
          new LearnerMetric(
              "pending_decisions", "Decisions that await a reward", s -> s.getStats().getPending()),
          new LearnerMetric(
              "cumulative_reward", "Sum of the reported rewards", s -> s.getStats().getRewardSum()),
          new LearnerMetric(
              "cumulative_regret",
              "Exact shortfall, summed over the rewards that came with best_reward",
              s -> s.getStats().hasRegret() ? s.getStats().getRegret() : null),
          new LearnerMetric(
              "cumulative_estimated_regret",
              "The model's own estimate of the summed shortfall; not a measurement",
              s -> s.getStats().hasEstimatedRegret() ? s.getStats().getEstimatedRegret() : null),
          new LearnerMetric(
              "published_regret_bound",
              "The paper's bound on the regret over the horizon, as published",
              s -> s.hasPublishedRegretBound() ? s.getPublishedRegretBound() : null),
          new LearnerMetric(
              "lift",
              "Mean gain a round over the baseline",
              s -> s.getLift().hasEstimate() ? s.getLift().getEstimate() : null),
          new LearnerMetric(
              "lift_lower",
              "Lower end of the lift's 95% confidence sequence",
              s -> s.getLift().hasLower() ? s.getLift().getLower() : null),
          new LearnerMetric(
              "lift_upper",
              "Upper end of the lift's 95% confidence sequence",
              s -> s.getLift().hasUpper() ? s.getLift().getUpper() : null),
          new LearnerMetric(
              "holdout_share",
              "Share of decisions that play the baseline now",
              s -> s.hasHoldoutShare() ? s.getHoldoutShare() : null));

  static MetricSnapshots snapshots(Map<String, Summary> learners) {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    COUNTERS.forEach(metric -> all.metricSnapshot(metric.counter(learners)));
    GAUGES.forEach(metric -> all.metricSnapshot(metric.gauge(learners)));
    GuardrailMetric.ALL.forEach(metric -> all.metricSnapshot(metric.gauge(learners)));
    return all.build();
  }

  private MetricSnapshot counter(Map<String, Summary> learners) {
    CounterSnapshot.Builder metric = CounterSnapshot.builder().name(PREFIX + name).help(help);
    forEachSeries(
        learners,
        (labels, number) ->
            metric.dataPoint(
                CounterDataPointSnapshot.builder().labels(labels).value(number).build()));
    return metric.build();
  }

  private MetricSnapshot gauge(Map<String, Summary> learners) {
    GaugeSnapshot.Builder metric = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    forEachSeries(
        learners,
        (labels, number) ->
            metric.dataPoint(
                GaugeDataPointSnapshot.builder().labels(labels).value(number).build()));
    return metric.build();
  }

  private void forEachSeries(Map<String, Summary> learners, ObjDoubleConsumer<Labels> action) {
    learners.forEach(
        (learner, summary) -> {
          Number number = value.apply(summary);
          if (number != null) {
            action.accept(Labels.of("learner", learner), number.doubleValue());
          }
        });
  }
}
