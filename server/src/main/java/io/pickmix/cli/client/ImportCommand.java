package io.pickmix.cli.client;

import io.pickmix.cli.CommandFailure;
import io.pickmix.cli.ExitCode;
import io.pickmix.cli.Progress;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.PickmixException;
import io.pickmix.table.DecimalMark;
import io.pickmix.table.TextFile;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pickmix import}. */
@Command(
    name = "import",
    description = "Teaches a learner past rounds from a table: all of them, or none.")
public final class ImportCommand extends LearnerCommand {
  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "A row a round, oldest first, with a column for each item, each knob and 'reward'. Or what export wrote.")
  private Path path = Path.of("");

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Settles numbers such as 1.234, where the file does not.")
  private DecimalMark decimalMark = DecimalMark.AUTO;

  @Option(
      names = "--dry-run",
      description = "Read the file and import nothing. With --json, print the rounds.")
  private boolean dryRun;

  @Override
  Duration defaultDeadline() {
    return Duration.ofMinutes(10);
  }

  @Override
  void run(LearnerHandle learner) throws IOException {
    TextFile file = TextFile.read(path);
    Space space = learner.get().getSpec().getSpace();
    History history =
        HistoryLines.recognises(file)
            ? HistoryLines.read(file, space)
            : HistoryTable.read(file, space, decimalMark);
    history.notices().forEach(this::notice);
    List<PastRound> rounds = history.rounds();
    if (dryRun) {
      report(
          ImportHistoryRequest.newBuilder().setLearner(learner.name()).addAllRounds(rounds),
          "Read " + Wording.count(rounds.size(), "round") + ", and imported nothing.");
      return;
    }
    try {
      ImportHistoryResponse result =
          Progress.during(
              err(),
              "Learning from " + Wording.count(rounds.size(), "round"),
              () -> learner.importHistory(rounds));
      String skipped =
          result.getSkipped() == 0 ? "" : "; skipped " + result.getSkipped() + " imported before";
      report(result, "Imported " + Wording.count(result.getImported(), "round") + skipped + ".");
    } catch (PickmixException.InvalidRequest e) {
      throw new CommandFailure(
          ExitCode.INVALID_INPUT, history.locate(String.valueOf(e.getMessage())));
    } catch (PickmixException.LimitExceeded e) {
      // gRPC refuses an oversized message before the server can give a reason.
      String fix = e.reason().isEmpty() ? "; split the file, and import the oldest part first" : "";
      throw new CommandFailure(ExitCode.INVALID_INPUT, path + ": " + e.getMessage() + fix);
    }
  }
}
