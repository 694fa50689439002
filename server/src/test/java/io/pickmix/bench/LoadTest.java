package io.pickmix.bench;

import static io.pickmix.v1.Algorithm.ALGORITHM_ADAPTIVE;
import static io.pickmix.v1.Algorithm.ALGORITHM_OMDCO_SUBSET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.cli.Pickmix;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.ListLearnersRequest;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LoadTest {
  private static final Duration SHORT = Duration.ofMillis(200);

  @AutoClose private final TestServer server = TestServer.start("--max-pending=5000");

  @Test
  void aClosedLoopCountsExactlyTheRoundsThatTheServerPlayedAndThenCleansUp() {
    try (Load load = open(new Workload(ALGORITHM_OMDCO_SUBSET, 6, 2))) {
      Measurement found = load.run(new Pace.ClosedLoop(4), SHORT);

      assertThat(found.failures()).isZero();
      assertThat(learners().stream().mapToLong(each -> each.getStats().getDecisions()).sum())
          .isEqualTo(found.rounds());
      // Fewer than 4 if the time was up before all were under way.
      assertThat(learners())
          .hasSize(3)
          .allSatisfy(each -> assertThat(each.getStats().getPending()).isBetween(1L, 4L));
    }
    assertThat(learners()).isEmpty();
  }

  @Test
  void aFixedRateSendsEveryRoundThatWasDueHoweverSlowTheAnswers() {
    try (Load load = open(new Workload(ALGORITHM_ADAPTIVE, 6, 2))) {
      assertThat(load.run(new Pace.FixedRate(5000), SHORT).rounds()).isEqualTo(1000);
    }
  }

  @Test
  void aServerThatGoesAwayEndsTheRun() {
    Load load = open(new Workload(ALGORITHM_ADAPTIVE, 6, 2));
    load.run(new Pace.ClosedLoop(1), SHORT);
    server.stop();

    assertThatThrownBy(() -> load.run(new Pace.ClosedLoop(1), Duration.ofHours(1)))
        .hasMessageContaining("UNAVAILABLE");
  }

  @Test
  void theCommandPrintsItsFigures() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String flags = "bench --rate=100 --streams=2 --warmup=10ms --duration=100ms --json --server=";

    int exit =
        Pickmix.run(
            new PrintWriter(out, true, UTF_8),
            new PrintWriter(Writer.nullWriter()),
            (flags + server.address()).split(" "));

    assertThat(exit).isZero();
    assertThat(out.toString(UTF_8)).startsWith("{\"rounds\": 10, \"failures\": 0,").contains("p99");
  }

  private Load open(Workload workload) {
    return Load.open(server.channel(), "bench/", workload, 3);
  }

  private List<LearnerSummary> learners() {
    return server.stub().listLearners(ListLearnersRequest.getDefaultInstance()).getLearnersList();
  }
}
