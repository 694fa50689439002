package io.pickmix.cli.advice;

import io.pickmix.cli.client.MessageJson;
import io.pickmix.cli.client.ReportingCommand;
import io.pickmix.cli.console.Flags;
import io.pickmix.cli.history.FoundItems;
import io.pickmix.cli.history.HistoryOptions;
import io.pickmix.cli.history.ParsedHistory;
import io.pickmix.cli.serve.EmbeddedServer;
import io.pickmix.cli.serve.ServeOptions;
import io.pickmix.cli.spec.SpecText;
import io.pickmix.client.Action;
import io.pickmix.client.LearnerHandle;
import io.pickmix.table.Table;
import io.pickmix.table.UserFile;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.Insight;
import io.pickmix.v1.Item;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Space;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pickmix advise}. */
@Command(
    name = "advise",
    description =
        "Advises a plan from a spreadsheet of past spending. It needs no server and no spec.")
public final class AdviseCommand extends ReportingCommand {
  private static final int MAX_CURVES = 100;
  private static final int MAX_ITEMS = 1000;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV or .xlsx: a row a period, and a column an item.")
  private Path path = Path.of("");

  @Mixin private HistoryOptions reading = new HistoryOptions();
  @Mixin private DraftOptions drafting = new DraftOptions();

  @Option(
      names = "--save-spec",
      paramLabel = "FILE",
      description = "Write the drafted spec, for create.")
  private @Nullable Path specFile;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the curves.")
  private @Nullable Path pageFile;

  @Override
  public Integer call() throws IOException {
    drafting.check();
    requireDistinctFiles();
    Table table =
        reading.table(
            UserFile.read(path), Space.getDefaultInstance(), HistoryOptions.USUAL_MAX_ROUNDS);
    if (table.rows().isEmpty()) {
      throw table.error("has no rows below its header");
    }
    FoundItems found = reading.items(table);
    List<Item> items = found.items();
    if (items.size() > MAX_ITEMS) {
      throw table.error(
          "has %d items, past the limit of %d for advice; choose some with --items"
              .formatted(items.size(), MAX_ITEMS));
    }
    ParsedHistory history =
        reading.history(
            table,
            LearnerSpec.newBuilder().setSpace(Space.newBuilder().addAllItems(items)).build());
    history.notices().forEach(this::notice);
    if (history.rounds().isEmpty()) {
      throw table.error("has no round to learn from");
    }
    Draft draft = new Draft(found, history.rounds(), reading.reward(), drafting);
    Advice advice = learn(draft, history);
    if (specFile != null) {
      String text =
          specFile.toString().endsWith(".json")
              ? MessageJson.indented(draft.spec())
              : SpecText.of(draft.spec());
      save("the spec", specFile, file -> file.write(text));
    }
    if (pageFile != null) {
      String page = AdvicePage.of(String.valueOf(path.getFileName()), reading.reward(), advice);
      save("the report", pageFile, file -> file.write(page));
    }
    report(advice.forecast(), advice.text());
    return 0;
  }

  /** A server of its own gives just the answers that the saved spec would get from any other. */
  private Advice learn(Draft draft, ParsedHistory history) throws IOException {
    ServeOptions flags = ServeOptions.parse("--in-memory", "--shards=1", "--retain-rounds=0");
    try (EmbeddedServer server = new EmbeddedServer(flags, Duration.ofHours(1))) {
      LearnerSpec spec = draft.spec();
      LearnerHandle learner = server.client().create("advice", spec);
      history.teachInParts(learner, err());
      ForecastResponse forecast = learner.forecast(Action.fromProto(spec.getStart()));
      Insight insight = learner.get(pageFile == null ? 0 : MAX_CURVES).getInsight();
      return new Advice(
          spec,
          forecast.toBuilder().addAllCautions(draft.doubts()).build(),
          insight,
          draft.assumptions());
    }
  }

  private void requireDistinctFiles() throws IOException {
    List<Path> files =
        Stream.of(path, specFile, pageFile)
            .filter(Objects::nonNull)
            .map(p -> p.toAbsolutePath().normalize())
            .toList();
    for (int i = 0; i < files.size(); i++) {
      for (Path earlier : files.subList(0, i)) {
        Path file = files.get(i);
        if (file.equals(earlier)
            || (Files.exists(file) && Files.exists(earlier) && Files.isSameFile(file, earlier))) {
          throw Flags.usage("FILE, --save-spec and --report must differ, but two are " + file);
        }
      }
    }
  }
}
