package io.pickmix.metrics;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.rpc.Calls;
import io.pickmix.rpc.TestClock;
import io.pickmix.v1.Decision;
import io.pickmix.wire.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private final TestClock clock = new TestClock();

  // With one shard, the census offers a free place to idle learners in the order of their names.
  @AutoClose
  private final TestServer server = TestServer.start(clock, "--metrics-learners=2", "--shards=1");

  @Test
  void roundsFailuresAndExactRegretAreExported() {
    Calls learner = Calls.to(server, "shop/ads").create(EXP3S);
    learner.observe(learner.decide(), "reward: -2 best_reward: 0.5");
    learner.decide();
    assertRefused(Reason.LEARNER_NOT_FOUND, Calls.to(server, "gone")::decide);

    assertThat(scrape().lines())
        .contains(
            "pickmix_decisions_total 2.0",
            "pickmix_decide_latency_seconds_count 2",
            "pickmix_observations_total{outcome=\"learned\"} 1.0",
            "pickmix_failures_total{code=\"NOT_FOUND\",reason=\"LEARNER_NOT_FOUND\"} 1.0",
            "pickmix_learner_cumulative_reward{learner=\"shop/ads\"} -2.0",
            "pickmix_learner_cumulative_regret{learner=\"shop/ads\"} 2.5",
            "pickmix_learner_pending_decisions{learner=\"shop/ads\"} 1.0")
        .anyMatch(line -> line.startsWith("pickmix_observe_latency_seconds_bucket{le=\"1.0E-6\"}"))
        .anyMatch(line -> line.startsWith("jvm_memory_used_bytes"))
        .noneMatch(line -> line.startsWith("pickmix_learner_cumulative_estimated_regret"));
  }

  @Test
  void seriesAreBoundedGoWithTheirLearnerAndPassFromTheIdleToTheBusy() {
    List.of("a", "b", "c", "d").forEach(name -> Calls.to(server, name).create(EXP3S));
    assertThat(labelled()).containsOnly("a", "b");

    Calls.to(server, "a").delete();
    Calls.to(server, "c").decide();
    assertThat(labelled()).containsOnly("b", "c");

    clock.advance(Duration.ofHours(2));
    Calls.to(server, "c").decide();
    Calls.to(server, "d").decide();
    assertThat(labelled()).containsOnly("c", "d");
  }

  @Test
  void aGuardrailsGaugesTellTheLearnersOwnRoundsFromTheBaselines() {
    Calls learner =
        Calls.to(server, "ads")
            .create(
                SPACE
                    + " seed: 1 holdout { baseline { picks { item: 'c' } } share: 0.5 }"
                    + " guardrails { measure: 'met' at_most: 2 }"
                    + " guardrails { measure: 'missed' at_least: 2 }");
    for (int round = 0; round < 100; round++) {
      Decision decision = learner.decide();
      String measures =
          " measures { key: 'met' value: %1$d } measures { key: 'missed' value: %1$d }";
      learner.observe(decision, "reward: 1" + measures.formatted(decision.getHoldout() ? 9 : 1));
    }

    String series = "pickmix_learner_guardrail_%s{learner=\"ads\",measure=\"%s\"} %s";
    assertThat(scrape())
        .contains(
            "pickmix_learner_holdout_share{learner=\"ads\"} 0.5",
            series.formatted("expected", "met", 1.0),
            series.formatted("attainable", "met", 1.0),
            series.formatted("attainable", "missed", 0.0))
        .containsPattern("guardrail_recent_mean\\{.*\"met\"} [3-6]\\.");
  }

  @Test
  void everyMetricIsInTheManual() throws IOException {
    Calls.to(server, "ads")
        .create(SPACE + " seed: 1 holdout { baseline { picks { item: 'c' } } share: 0.5 }")
        .play(80, Calls::worth);
    String manual =
        Files.readString(Path.of(System.getProperty("pickmix.root"), "docs", "metrics.md"));

    List<String> names = found("(?m)^# TYPE (pickmix_\\w+?)(?:_max)? ");

    assertThat(names).contains("pickmix_learner_lift_lower");
    assertThat(names).allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
  }

  private List<String> labelled() {
    return found("learner=\"([^\"]+)\"");
  }

  private List<String> found(String pattern) {
    return Pattern.compile(pattern).matcher(scrape()).results().map(m -> m.group(1)).toList();
  }

  private String scrape() {
    return server.http("/metrics").body();
  }
}
