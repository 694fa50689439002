package io.pickmix.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.pickmix.cli.Pickmix;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.faults.Ports;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Learner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String SPEC =
      """
      seed: 1
      space:
        items: [{name: tv, amount: [0, 100]}, {name: "=web\\e[2J", amount: [0, 100]}]
        max_picks: 2
        budget: 100
      """;

  private record Result(int exitCode, String out, String err) {}

  @TempDir private Path directory;
  private TestServer server;
  private String address;

  @BeforeEach
  void start() throws Exception {
    server = TestServer.start();
    address = server.address();
    succeed("create", "ads", "-f", write("spec.yaml", SPEC));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aRoundIsPlayedAndShown() throws IOException {
    String id = decide();

    assertThat(succeed("observe", "ads", id, "-2.5")).contains("Learned");
    assertThat(succeed("observe", "ads", id, "-2.5")).contains("Already observed");
    assertThat(succeed("cancel", "ads", decide())).contains("Cancelled");
    assertThat(succeed("show", "ads"))
        .contains("2 (1 observed, 0 pending, 0 expired, 1 cancelled)");
    assertThat(succeed("list")).containsPattern("ads +adaptive +2 +0 +0 +-2.5");
  }

  @Test
  void controlCharactersInNamesNeverReachTheTerminal() {
    assertThat(succeed("decide", "ads", "--exclude", "tv") + succeed("show", "ads"))
        .contains("=web\\u001b[2J")
        .doesNotContain("\33");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rounds.csv", "rounds.jsonl"})
  void anExportIsImportedOnce(String name) throws IOException {
    succeed("observe", "ads", decide(), "0");
    succeed("observe", "ads", decide(), "1.234");
    String file = directory.resolve(name).toString();
    succeed("export", "ads", "-o", file);

    assertThat(succeed("import", "ads", file)).contains("Imported 2 rounds.");
    assertThat(succeed("import", "ads", file)).contains("Imported 0 rounds; skipped 2");
  }

  @Test
  void aBadCellImportsNothing() throws IOException {
    Result result = run("import", "ads", write("h.csv", "tv,reward\n1,2\n3,oops\n"));

    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("row 3, column B");
    assertThat(show().getStats().getImported()).isZero();
  }

  @Test
  void updatingWithTheSameFileTwiceChangesNothingTheSecondTime() throws IOException {
    String file =
        write(
            "new.yaml", SPEC + "goal: maximize\nholdout: {share: 0.5, baseline: {picks: {tv: 5}}}");

    assertThat(succeed("update", "ads", "-f", file, "--budget", "50"))
        .contains("revision 2", "at most 50");
    assertThat(succeed("update", "ads", "-f", file, "--budget", "50")).contains("unchanged");
  }

  @Test
  void anUpdateOfWhatCannotChangeIsRefused() throws IOException {
    Result result = run("update", "ads", "-f", write("new.yaml", SPEC + "goal: minimize"));

    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("goal");
  }

  @Test
  void anUpdateThatRulesOutTheBaselineSaysWhatToDo() throws IOException {
    succeed(
        "update",
        "ads",
        "-f",
        write("held.yaml", "holdout: {share: 0.5, baseline: {picks: {tv: 90}}}"));

    assertThat(run("update", "ads", "--budget", "50").err()).contains("--end-holdout");
    assertThat(succeed("update", "ads", "--budget", "50", "--end-holdout")).contains("at most 50");
  }

  @Test
  void anExportNeverWearsAnotherFormatsName() throws IOException {
    succeed("observe", "ads", decide(), "1");
    Path json = directory.resolve("rounds.json");
    Path workbook = directory.resolve("rounds.xlsx");

    succeed("export", "ads", "-o", json.toString());

    assertThat(json).content().startsWith("{");
    assertThat(run("export", "ads", "-o", workbook.toString()).exitCode()).isEqualTo(2);
    assertThat(workbook).doesNotExist();
  }

  @Test
  void exitCodesTellFailuresApart() throws IOException {
    assertThat(run("observe", "ads", decide()).exitCode()).isEqualTo(2);
    assertThat(run("import", "ads", directory.resolve("missing.csv").toString()).exitCode())
        .isEqualTo(3);
    assertThat(run("create", "ads", "-f", write("other.yaml", "space: {items: [a]}")).exitCode())
        .isEqualTo(5);
    succeed("delete", "ads");
    assertThat(run("show", "ads").exitCode()).isEqualTo(4);
  }

  @Test
  void aServerThatIsDownGivesOneLine() {
    address = "127.0.0.1:" + Ports.free();

    Result result = run("list");

    assertThat(result.exitCode()).isEqualTo(6);
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith("pickmix: cannot reach the server at " + address);
  }

  @Test
  void theHttpPortIsToldFromTheGrpcOne() {
    address = URI.create(server.httpUrl()).getAuthority();

    Result result = run("list");

    assertThat(result.exitCode()).isEqualTo(6);
    assertThat(result.err()).startsWith("pickmix: cannot reach the server at " + address);
  }

  private String decide() throws IOException {
    Decision.Builder decision = Decision.newBuilder();
    JsonFormat.parser().merge(succeed("decide", "ads", "--json"), decision);
    return decision.getId();
  }

  private Learner show() throws IOException {
    Learner.Builder learner = Learner.newBuilder();
    JsonFormat.parser().merge(succeed("show", "ads", "--json"), learner);
    return learner.build();
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  private String succeed(String... args) {
    Result result = run(args);
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out();
  }

  private Result run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] line =
        Stream.concat(Stream.of(args), Stream.of("--server", address)).toArray(String[]::new);
    int exitCode = Pickmix.run(new PrintWriter(out), new PrintWriter(err), line);
    return new Result(exitCode, out.toString(), err.toString());
  }
}
