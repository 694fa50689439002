package io.pickmix.cli.serve;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pickmix.client.PickmixClient;
import io.pickmix.faults.ServerProcess;
import io.pickmix.faults.TestPostgres;
import io.pickmix.rpc.Calls;
import io.pickmix.rpc.TestClock;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.wire.Reason;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: signals, the environment, and a heap that can run out. */
@Timeout(600)
class ServeIT {
  @TempDir Path directory;

  @Test
  void flagsComeFromTheEnvironmentButAGivenOneWinsAndSigtermIsACleanStop() throws Exception {
    try (ServerProcess server =
            new ServerProcess("serve", List.of(), List.of("--data-dir=" + directory));
        PickmixClient client = PickmixClient.connect(server.address())) {
      server.start(Map.of("PICKMIX_MAX_ITEMS", "2", "PICKMIX_IN_MEMORY", "true"));
      server.awaitHealth(200);
      assertRefused(Reason.INPUT_TOO_LARGE, () -> calls(client, "big").create(Calls.SPACE));
      calls(client, "ads").create(EXP3S).decide();

      assertThat(output(Map.of(), "serve", "--port=0", "--http-port=0", "--data-dir=" + directory))
          .contains("another")
          .hasLineCount(1);
      assertThat(server.terminate()).isZero();
      assertThat(server.log()).doesNotContain("Exception", "WARN");
    }

    try (TestServer restarted = TestServer.start("--data-dir=" + directory)) {
      assertThat(Calls.to(restarted, "ads").get().getStats().getPending()).isEqualTo(1);
    }
  }

  @Test
  void aFlagForAnotherStoreIsRefused() throws Exception {
    assertThat(output(Map.of(), "serve", "--port=0", "--in-memory", "--data-dir=" + directory))
        .contains("--data-dir: must be left out, because learners are kept in memory");
    assertThat(output(Map.of("PICKMIX_IN_MEMORY", "true"), "serve", "--port=0", "--no-sync"))
        .contains("--no-sync: must be left out");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void itStopsWhenItsInputCloses() throws Exception {
    List<String> flags = List.of("--in-memory", "--stop-on-eof");
    try (ServerProcess server = new ServerProcess("input-closes", List.of(), flags)) {
      server.start();
      server.awaitHealth(200);
      server.closeInput();

      assertThat(server.awaitExit()).isZero();
    }
  }

  @Test
  void beyondLoopbackItRefusesToStartWithoutAuthentication() throws Exception {
    assertThat(output(Map.of("PICKMIX_HOST", "0.0.0.0"), "serve", "--in-memory"))
        .contains("0.0.0.0 is beyond loopback", "--insecure");
  }

  @Test
  void theHelpShowsNoPassword() throws Exception {
    Map<String, String> environment =
        Map.of(
            "PICKMIX_STORE_PASSWORD", "hunter2",
            "PICKMIX_STORE", "jdbc:postgresql://localhost/db?password=hunter2");

    assertThat(output(environment, "serve", "--help"))
        .contains("--store")
        .doesNotContain("hunter2");
  }

  @Test
  void learnersWithoutASeedPlayDifferently() throws IOException {
    ServeOptions options = ServeOptions.parse("--in-memory", "--port=0", "--http-port=0");
    try (RunningServer server = RunningServer.start(options);
        PickmixClient client = PickmixClient.connect(server.address())) {
      assertThat(calls(client, "one").create(Calls.SPACE).actions(100))
          .isNotEqualTo(calls(client, "other").create(Calls.SPACE).actions(100));
    }
  }

  @Test
  void noClientExhaustsASmallHeap() throws Exception {
    try (ServerProcess server =
            new ServerProcess("small-heap", List.of("-Xmx64m"), List.of("--in-memory"));
        PickmixClient client = PickmixClient.connect(server.address())) {
      server.start(Map.of("PICKMIX_IN_MEMORY", "true"));
      server.awaitHealth(200);
      Calls bystander = calls(client, "bystander").create(EXP3S);

      var millions =
          DecideRequest.newBuilder().addAllExcludedItems(Collections.nCopies(2_000_000, "a"));
      assertRefused(Reason.INPUT_TOO_LARGE, () -> bystander.stub().decide(millions.build()));

      Calls hoarder =
          calls(client, "hoarder")
              .create(
                  space("knobs { name: '%d' range { max: 1 } }", 256)
                      + " algorithm: ALGORITHM_BANDIT_GRADIENT feedback: FEEDBACK_TWO_POINT"
                      + " reward_timeout { seconds: 3600 }");
      assertRefused(
          Reason.TOO_MANY_PENDING, () -> IntStream.range(0, 20_000).forEach(i -> hoarder.decide()));

      String large = space("items { name: '%d' amount { max: 1 } }", 1000);
      assertRefused(
          Reason.MEMORY_FULL,
          () -> IntStream.range(0, 5000).forEach(i -> calls(client, "large" + i).create(large)));

      String huge =
          space("items { name: '%d' amount { max: 1 } }", 20_000)
              + space("knobs { name: 'k%d' range { max: 1 } }", 256);
      hoarder.delete();
      calls(client, "large0").delete();
      assertRefused(Reason.INPUT_TOO_LARGE, () -> calls(client, "huge").create(huge));

      assertThat(bystander.actions(3)).hasSize(3);
    }
  }

  @Test
  void learnersThatHoldMoreThanTheySaveDoNotExhaustASmallHeap() throws Exception {
    List<String> jvm = List.of("-Xmx48m", "-XX:+ExitOnOutOfMemoryError");
    try (ServerProcess server =
            new ServerProcess("fitted-curves", jvm, List.of("--data-dir=" + directory));
        PickmixClient client = PickmixClient.connect(server.address())) {
      server.start();
      server.awaitHealth(200);
      // Each keeps its fitted curves, which are a few times the size of its stored state.
      String weekly =
          space("items { name: '%d' amount { max: 1 } }", 8) + "carry_over: true seed: 1";

      List<Decision> decisions =
          IntStream.range(0, 250)
              .mapToObj(i -> calls(client, "weekly" + i).create(weekly).decide())
              .toList();

      Calls first = calls(client, "weekly0");
      first.observe(decisions.get(0), "reward: 3");
      assertThat(first.get().getStats().getRewardSum()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLearnerThatOutgrowsTheHeapAtARestartFailsAloneAndIsLogged(boolean postgres)
      throws Exception {
    String store =
        postgres
            ? "--store="
                + TestPostgres.shared().newUrl()
                + "&password="
                + URLEncoder.encode(TestPostgres.PASSWORD, UTF_8)
            : "--data-dir=" + directory;
    String label = "context { key: 'f' value { label: '" + "x".repeat(4 << 20) + "' } }";
    TestClock past = new TestClock();
    past.advance(Duration.ofDays(-36_500));
    try (TestServer roomy = TestServer.start(past, store, "--max-label-length=5000000")) {
      Calls.to(roomy, "small").create(EXP3S);
      // Its decisions are overdue, so the next server loads it with no client connected.
      Calls large = Calls.to(roomy, "large").create(Calls.SPACE + " default_reward: 0");
      IntStream.range(0, 7).forEach(i -> large.decide(label));
      large.update("max_move: 1"); // It puts them all in one snapshot.
    }

    try (ServerProcess server = new ServerProcess("outgrown", List.of("-Xmx32m"), List.of(store));
        PickmixClient client = PickmixClient.connect(server.address())) {
      server.start();
      await().atMost(ServerProcess.PATIENCE).until(() -> server.log().contains("ERROR"));
      assertThat(server.log()).contains("A call to \"large\" failed");
      server.awaitHealth(200);

      assertRefused(Reason.MEMORY_FULL, calls(client, "large")::decide);
      assertThat(calls(client, "small").actions(3)).hasSize(3);
      assertRefused(Reason.INPUT_TOO_LARGE, () -> calls(client, "small").decide(label))
          .contains("-Xmx");
      calls(client, "large").delete();
    }
  }

  private static String space(String element, int count) {
    return IntStream.range(0, count)
        .mapToObj(element::formatted)
        .collect(Collectors.joining(" ", "space { ", " } "));
  }

  private static Calls calls(PickmixClient client, String learner) {
    return new Calls(OptimizerServiceGrpc.newBlockingStub(client.channel()), learner);
  }

  private static String output(Map<String, String> environment, String... arguments)
      throws IOException {
    ProcessBuilder command = new ProcessBuilder(ServerProcess.pickmix(List.of(), arguments));
    command.environment().putAll(environment);
    Process process = command.redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
