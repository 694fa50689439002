package io.pickmix.metrics;

import io.pickmix.internal.v1.Summary;
import io.pickmix.v1.GuardrailInsight;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One gauge with the labels {@code learner} and {@code measure}.
 *
 * @param value null for a guardrail that has no such figure, and then no series
 */
record GuardrailMetric(
    String name, String help, Function<GuardrailInsight, @Nullable Double> value) {
  static final List<GuardrailMetric> ALL =
      List.of(
          new GuardrailMetric(
              "recent_mean",
              "Mean of the measure's latest reported values",
              g -> g.hasRecentMean() ? g.getRecentMean() : null),
          new GuardrailMetric(
              "expected",
              "Mean of the measure at the learner's own latest actions",
              g -> g.hasExpected() ? g.getExpected().getValue() : null),
          new GuardrailMetric(
              "at_least",
              "The measure's lower limit",
              g -> g.getGuardrail().hasAtLeast() ? g.getGuardrail().getAtLeast() : null),
          new GuardrailMetric(
              "at_most",
              "The measure's upper limit",
              g -> g.getGuardrail().hasAtMost() ? g.getGuardrail().getAtMost() : null),
          new GuardrailMetric(
              "attainable",
              "0 if the learner's own latest actions clearly miss the limits, else 1",
              g -> g.getAttainable() ? 1.0 : 0.0));

  MetricSnapshot gauge(Map<String, Summary> learners) {
    GaugeSnapshot.Builder metric =
        GaugeSnapshot.builder().name("pickmix_learner_guardrail_" + name).help(help);
    learners.forEach(
        (learner, summary) -> {
          for (GuardrailInsight guardrail : summary.getGuardrailsList()) {
            Double number = value.apply(guardrail);
            if (number != null) {
              Labels labels =
                  Labels.of("learner", learner, "measure", guardrail.getGuardrail().getMeasure());
              metric.dataPoint(
                  GaugeDataPointSnapshot.builder().labels(labels).value(number).build());
            }
          }
        });
    return metric.build();
  }
}
