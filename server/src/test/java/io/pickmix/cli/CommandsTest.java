package io.pickmix.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.faults.Ports;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Learner;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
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
    succeed("create", "copy", "-f", write("spec.yaml", SPEC));

    assertThat(succeed("import", "copy", file)).contains("Imported 2 rounds.");
    assertThat(succeed("import", "copy", file)).contains("Imported 0 rounds; skipped 2");
    assertThat(succeed("import", "ads", file)).contains("Imported 0 rounds; skipped 2");
  }

  @Test
  void anExportSaysWhenItReplacesAFile() {
    String file = directory.resolve("rounds.csv").toString();

    assertThat(run("export", "ads", "-o", file).err()).doesNotContain("replaced");
    assertThat(run("export", "ads", "-o", file).succeeded().err()).contains("replaced");
  }

  @Test
  void overlappingWindowsCountEachDayOnceAndEqualDaysApart() throws IOException {
    String first = "date,tv,reward\n2025-01-01,5,1\n2025-01-02,5,1\n2025-01-03,5,1\n";
    String second = "date,tv,reward\n2025-01-03,5,1\n2025-01-04,5,1\n";

    assertThat(succeed("import", "ads", write("1.csv", first))).contains("Imported 3 rounds.");
    assertThat(succeed("import", "ads", write("2.csv", second))).contains("1 round; skipped 1");
  }

  @Test
  void askTellAndBestAreCommandsAndAnAmountOfZeroIsNoDash() throws IOException {
    String spec = "space: {items: {tv: [0, 0], sign: }, min_picks: 2, max_picks: 2}";
    succeed("create", "zero", "-f", write("zero.yaml", spec));

    String asked = succeed("ask", "zero");

    assertThat(asked).containsPattern("tv +0\\R").containsPattern("sign +-");
    assertThat(succeed("tell", "zero", idIn(asked), "1")).contains("Learned");
    assertThat(succeed("best", "zero")).containsPattern("tv +0\\R");
  }

  @Test
  void aPendingDecisionIsListedWithItsContext() {
    String id =
        idIn(
            succeed(
                "decide",
                "ads",
                "--request-id=w1",
                "--context=heat=3",
                "--context=sky=rain",
                "--label=zip=02134"));

    assertThat(succeed("pending", "ads")).containsPattern(id + " +1 .* w1 ");
    assertThat(succeed("pending", "ads", "--json"))
        .contains("\"number\": 3", "\"label\": \"rain\"", "\"label\": \"02134\"");
    succeed("observe", "ads", id, "--failed");
    assertThat(succeed("pending", "ads")).contains("No decision");
    assertThat(succeed("show", "ads")).containsPattern("Failed +1");
  }

  @Test
  void aRepeatThatDiffersIsToldAndMayCorrectTheFirst() throws IOException {
    succeed("create", "weekly", "-f", write("w.yaml", SPEC + "carry_over: true"));
    String id = idIn(succeed("decide", "weekly"));
    succeed("observe", "weekly", id, "7", "--played=tv=12");

    Invocation differing = run("observe", "weekly", id, "70");
    assertThat(differing.exitCode()).isEqualTo(5);
    assertThat(differing.err()).contains("discarded", "differs", "reward 7");
    assertThat(succeed("observe", "weekly", id, "70", "--correct")).contains("Corrected");
    assertThat(succeed("export", "weekly")).contains("played,played:tv", ",70,", ",true,12");
  }

  @Test
  void aRewardThatComesTooLateIsAFailure() throws IOException {
    String id = decide();
    succeed("cancel", "ads", id);

    Invocation late = run("observe", "ads", id, "1", "--json");

    assertThat(late.exitCode()).isEqualTo(5);
    assertThat(late.out()).contains("OUTCOME_EXPIRED");
    assertThat(late.err()).contains("discarded");
  }

  @Test
  void theWaitIsSetAndRemoved() throws IOException {
    succeed(
        "update", "ads", "--default-reward=-1.5", "-f", write("wait.yaml", "reward_timeout: 2h"));
    assertThat(show().getSpec().getRewardTimeout().getSeconds()).isEqualTo(7200);
    assertThat(show().getSpec().getDefaultReward()).isEqualTo(-1.5);

    succeed("update", "ads", "--reward-timeout=none", "--default-reward=none");
    assertThat(show().getSpec().hasRewardTimeout() || show().getSpec().hasDefaultReward())
        .isFalse();
    assertThat(run("update", "ads", "--reward-timeout=30").exitCode()).isEqualTo(2);
  }

  @Test
  void anImportSaysHowManyRoundsItReplacedAndRefusesOtherData() throws IOException {
    String days = "date,tv,reward\n2025-01-01,%d,%d\n2025-01-02,%1$d,%d\n";
    succeed("import", "ads", write("1.csv", days.formatted(50, 1, 2)));

    assertThat(succeed("import", "ads", write("2.csv", days.formatted(50, 1, 3))))
        .contains("Imported 0 rounds; replaced 1 whose numbers had changed; skipped 1");
    Invocation other = run("import", "ads", write("south.csv", days.formatted(9, 7, 8)));
    assertThat(other.exitCode()).isEqualTo(5);
    assertThat(other.err()).contains("south.csv, row 2", "other data");
  }

  @Test
  void aGuardrailNeedsItsMeasure() throws IOException {
    succeed(
        "create", "safe", "-f", write("g.yaml", SPEC + "guardrails: {complaints: {at_most: 3}}"));
    String id = idIn(succeed("decide", "safe"));

    assertThat(run("observe", "safe", id, "1").err()).contains("complaints");
    succeed("observe", "safe", id, "1", "--measure=complaints=2.5");
    assertThat(succeed("export", "safe")).contains("measure:complaints", ",2.5");
  }

  @Test
  void maxMoveIsSetAndLifted() throws IOException {
    succeed("update", "ads", "-f", write("move.yaml", "max_move: 5"));
    assertThat(show().getSpec().getMaxMove()).isEqualTo(5);

    succeed("update", "ads", "--max-move=inf");
    assertThat(show().getSpec().hasMaxMove()).isFalse();
  }

  @Test
  void aForecastComparesPlansAndBudgets() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .map(i -> i * 37 % 101)
            .mapToObj(tv -> tv + "," + (500 + 3 * tv + tv % 7) + "\n")
            .collect(joining());
    succeed(
        "create",
        "tv",
        "-f",
        write("tv.yaml", "space: {items: {tv: [0, 100]}, budget: {total: 50, spend_all: true}}"));
    succeed("import", "tv", write("tv.csv", "tv,reward\n" + rows));

    assertThat(succeed("forecast", "tv", "--budget=+20%", "--plan=tv=10", "--plan=tv=90"))
        .containsPattern("tv +60 +10 +90 +50")
        .contains("best plan beats plan 1", "best plan loses to plan 2", "90% interval");
    assertThat(run("forecast", "tv", "--plan=tv=1,200").exitCode()).isEqualTo(3);
  }

  @Test
  void aTableIsReadOnlyUpToTheServersLimitOnRounds() throws IOException {
    try (TestServer strict = TestServer.start("--max-import-rounds=2")) {
      address = strict.address();
      succeed("create", "ads", "-f", write("spec.yaml", SPEC));

      Invocation refused = run("import", "ads", write("h.csv", "tv,reward\n" + "1,2\n".repeat(3)));

      assertThat(refused.exitCode()).isEqualTo(3);
      assertThat(refused.err()).contains("h.csv", "limit of 2 (--max-import-rounds)");
    }
  }

  @Test
  void aBadCellImportsNothing() throws IOException {
    Invocation result = run("import", "ads", write("h.csv", "tv,reward\n1,2\n3,oops\n"));

    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("row 3, column B");
    assertThat(show().getStats().getImported()).isZero();
  }

  @Test
  void aDecisionBringsItsOwnBaselineAndShowSaysWhereTheRampStands() throws IOException {
    succeed("update", "ads", "-f", write("watch.yaml", "holdout: {share: 1}"));
    assertThat(succeed("decide", "ads", "--baseline", "tv=37", "--unit", "ann"))
        .contains("this is the baseline", "37");

    succeed("update", "ads", "-f", write("ramp.yaml", "holdout: {share: 0.05, ramp: true}"));
    assertThat(succeed("show", "ads")).contains("90% held out now, and 5% at the least");
  }

  @Test
  void reportsWithIdsOfTheirOwnAddUp() throws IOException {
    succeed(
        "create", "sums", "-f", write("sums.yaml", SPEC + "sum_rewards: true\nreward_timeout: 1h"));
    String id = succeed("decide", "sums").split("\\s+", 3)[1];

    assertThat(succeed("observe", "sums", id, "1", "--report-id", "a")).contains("Learned");
    assertThat(succeed("observe", "sums", id, "1", "--report-id", "b")).contains("Learned");
    assertThat(succeed("observe", "sums", id, "1", "--report-id", "a")).contains("Already");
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
  void anItemCanBeRetiredWhereEveryItemWasPicked() throws IOException {
    String spec =
        """
        space:
          items: {a: [0, 90], b: [0, 90], c: [0, 90]}
          min_picks: 3
          max_picks: 3
          budget: {total: 90, spend_all: true}
        start: {picks: {a: 30, b: 30, c: 30}}
        max_move: 5
        """;
    succeed("create", "all", "-f", write("all.yaml", spec));

    assertThat(succeed("update", "all", "--retire", "b")).contains("revision 2");
    assertThat(succeed("decide", "all", "--json"))
        .contains("\"a\"", "\"c\"")
        .doesNotContain("\"b\"");
  }

  @Test
  void anUpdateOfWhatCannotChangeIsRefused() throws IOException {
    Invocation result = run("update", "ads", "-f", write("new.yaml", SPEC + "goal: minimize"));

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

    Invocation result = run("list");

    assertThat(result.exitCode()).isEqualTo(6);
    assertThat(result.err())
        .hasLineCount(1)
        .startsWith("pickmix: cannot reach the server at " + address);
  }

  @Test
  void theHttpPortIsToldFromTheGrpcOne() {
    address = URI.create(server.httpUrl()).getAuthority();

    Invocation result = run("list");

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

  private static String idIn(String decision) {
    return decision.lines().findFirst().orElseThrow().replaceFirst("Decision +", "");
  }

  private String succeed(String... args) {
    return run(args).succeeded().out();
  }

  private Invocation run(String... args) {
    return Invocation.of(
        Stream.concat(Stream.of(args), Stream.of("--server", address)).toArray(String[]::new));
  }
}
