package io.pickmix.cli.client;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.client.PickmixClient;
import io.pickmix.v1.Learner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell blocks of docs/guide.md as they stand, and checks what the guide claims. */
@DisabledOnOs(OS.WINDOWS)
class GuideIT {
  private static final Path ROOT = Path.of(System.getProperty("pickmix.root"));
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```");
  private static final List<String> LINKED = List.of("docs", "examples", "server");

  @TempDir private Path directory;

  /** JUnit warns about links that it has to remove itself. */
  @AfterEach
  void unlink() throws IOException {
    for (String linked : LINKED) {
      Files.deleteIfExists(directory.resolve(linked));
    }
  }

  @Test
  void theGuideEndsWithAProvenLift() throws Exception {
    String script =
        SHELL_BLOCK
            .matcher(Files.readString(ROOT.resolve("docs/guide.md")))
            .results()
            .map(block -> block.group(1))
            .collect(joining());

    try (TestServer server = TestServer.start();
        PickmixClient client = PickmixClient.connect(server.address())) {
      String output = runAsInCheckout(script, server.address());

      assertThat(output).contains("Imported 365 rounds", "skipped 365", "Learned.", "95% interval");
      Learner learner = client.learner("ads").get();
      assertThat(learner.getLift().getLower()).isPositive();
      assertThat(client.learner("ads").best().picks()).containsKey("podcasts");
      assertThat(Files.readAllLines(directory.resolve("rounds.csv")))
          .hasSize((int) learner.getStats().getObservations() + 1);
    }
  }

  private String runAsInCheckout(String script, String address) throws Exception {
    for (String linked : LINKED) {
      Files.createSymbolicLink(directory.resolve(linked), ROOT.resolve(linked));
    }
    // The real launcher might start Maven, inside the build that is running this test.
    Path launcher =
        Files.writeString(
            directory.resolve("pickmix"),
            "#!/bin/sh\nexec java -XX:TieredStopAtLevel=1 -jar server/target/pickmix.jar \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path log = directory.resolve("log");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", script)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().put("PICKMIX_SERVER", address);
    shell
        .environment()
        .merge("PATH", System.getProperty("java.home") + "/bin", (path, jdk) -> jdk + ":" + path);
    Process process = shell.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    return Files.readString(log);
  }
}
