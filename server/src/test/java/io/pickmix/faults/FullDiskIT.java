package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.collect.ImmutableList;
import io.grpc.Status;
import io.grpc.StatusException;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.GetLearnerRequest;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Stats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A limit on the size of the running server's files stands in for a full disk, and needs no root.
 */
@EnabledOnOs(OS.LINUX)
class FullDiskIT {
  @TempDir Path data;

  @Test
  void whileWritesFailCallsFailAndHealthSaysSoAndThenServiceResumes() throws Exception {
    List<String> flags =
        ImmutableList.<String>builder()
            .addAll(Workload.SERVE_FLAGS)
            .add("--data-dir=" + data)
            .build();
    try (ServerProcess server = new ServerProcess("full-disk", List.of(), flags);
        Caller caller = new Caller(List.of(server.address()), 0)) {
      server.start();
      Specs.create(caller, "watched", Specs.ALL.get(0));
      DecideRequest decide = DecideRequest.newBuilder().setLearner("watched").build();
      Decision decision = caller.once(stub -> stub.decide(decide).getDecision());
      ObserveRequest reward = Specs.reward("watched", decision, 1);

      try (Workload workload = new Workload(List.of(server.address()), 10, Duration.ofMillis(5))) {
        workload.awaitProgress();
        // In the middle of a page, so that a write is torn.
        limitFiles(server, Long.toString(Files.size(data.resolve("pickmix.db-wal")) / 2 + 1001));
        server.awaitHealth(503);

        limitFiles(server, "20000");
        StatusException failure =
            catchThrowableOfType(
                StatusException.class, () -> caller.once(stub -> stub.observe(reward)));
        assertThat(failure.getStatus().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
        GetLearnerRequest get = GetLearnerRequest.newBuilder().setName("watched").build();
        Stats stats = caller.once(stub -> stub.getLearner(get).getLearner().getStats());
        assertThat(stats.getObservations()).isZero();
        assertThat(stats.getPending()).isOne();

        limitFiles(server, "unlimited");
        server.awaitHealth(200);
        Outcome outcome = caller.once(stub -> stub.observe(reward).getOutcome());
        assertThat(outcome).isEqualTo(Outcome.OUTCOME_LEARNED);
        workload.awaitProgress();
        workload.finish();
        server.kill();
        server.start();
        assertThat(LearnerModel.check(workload.audit(List.of(server.address())))).isEmpty();
      }
    }
  }

  private static void limitFiles(ServerProcess server, String bytes) {
    Commands.run(new ProcessBuilder("prlimit", "--pid=" + server.pid(), "--fsize=" + bytes + ":"));
  }
}
