package io.pickmix.faults;

import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.collect.ImmutableList;
import io.grpc.Status;
import io.grpc.StatusException;
import io.pickmix.client.PickmixClient;
import io.pickmix.rpc.Calls;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.GetLearnerRequest;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Stats;
import io.pickmix.wire.Reason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A disk with no room, or a limit on the size of files, which tears a write. */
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

  @Test
  void aRestartIsStillUnhealthyAndDeletingALearnerMakesRoom() throws Exception {
    try (SmallDisk disk = new SmallDisk(data, 24);
        ServerProcess server =
            new ServerProcess("small-disk", List.of(), List.of("--data-dir=" + data));
        PickmixClient client = PickmixClient.connect(server.address())) {
      server.launchWith(disk.launcher());
      server.start();
      server.awaitHealth(200);
      var stub = OptimizerServiceGrpc.newBlockingStub(client.channel()).withWaitForReady();
      Calls kept = new Calls(stub, "kept").create(Calls.EXP3S);

      for (String name : List.of("large", "later")) {
        Calls large = new Calls(stub, name).create(Calls.SPACE + " seed: 1");
        assertRefused(Reason.STORE_UNAVAILABLE, () -> playLongLabels(large, 5000));
        server.kill();
        // A start can free some room, by emptying the write-ahead file.
        server.start();
        assertThat(kept.get().getName()).isEqualTo("kept");
        disk.fill();
        server.awaitHealth(503);
        server.kill();
        disk.fill();
        server.start();
        assertThat(kept.get().getName()).isEqualTo("kept");
        assertThat(server.get("/healthz").statusCode()).isEqualTo(503);

        large.delete();
        server.awaitHealth(200);
        kept.actions(1000);
      }

      server.terminate();
      disk.fill();
      server.start();
      assertThat(kept.get().getStats().getObservations()).isEqualTo(2000);
    }
  }

  private static void playLongLabels(Calls learner, int rounds) {
    String context =
        IntStream.range(0, 20)
            .mapToObj(
                i -> "context { key: 'f%d' value { label: '%s' } }".formatted(i, "x".repeat(1000)))
            .collect(Collectors.joining());
    for (int round = 0; round < rounds; round++) {
      learner.observe(learner.decide(context), "reward: 1");
    }
  }

  private static void limitFiles(ServerProcess server, String bytes) {
    Commands.run(new ProcessBuilder("prlimit", "--pid=" + server.pid(), "--fsize=" + bytes + ":"));
  }
}
