package io.pickmix.cli.history;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import io.pickmix.cli.console.Flags;
import io.pickmix.export.Headings;
import io.pickmix.table.Column;
import io.pickmix.table.DateOrder;
import io.pickmix.table.DecimalMark;
import io.pickmix.table.Table;
import io.pickmix.table.TableReader;
import io.pickmix.table.UserFile;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Space;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin with the options that say how to read a table of past rounds. */
public final class HistoryOptions {
  /** A server's own limit on one import, unless its operator has set another. */
  public static final int USUAL_MAX_ROUNDS = 100_000;

  @Option(
      names = "--reward",
      paramLabel = "COLUMN",
      description = "The column of what each row earned (default: ${DEFAULT-VALUE}).")
  String reward = Headings.REWARD;

  @Option(
      names = "--items",
      paramLabel = "NAMES",
      description = "The items' columns, with commas between; * stands for any text.")
  List<String> items = new ArrayList<>();

  @Option(
      names = "--context",
      paramLabel = "COLUMNS",
      description = "What else moved the reward, such as holidays and prices; a list like --items.")
  List<String> context = new ArrayList<>();

  @Option(
      names = "--item-column",
      paramLabel = "COLUMN",
      description =
          "For a report with a row for each item and day: the column that names the item.")
  @Nullable String itemColumn;

  @Option(
      names = "--amount-column",
      paramLabel = "COLUMN",
      description = "With --item-column: the column of what was spent.")
  @Nullable String amountColumn;

  @Option(
      names = "--date-column",
      paramLabel = "COLUMN",
      description = "The column of dates, where the file has several.")
  @Nullable String dateColumn;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Settles dates such as 01/02/2025, where the file does not.")
  DateOrder dateOrder = DateOrder.AUTO;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Settles numbers such as 1.234, where the file does not.")
  private DecimalMark decimalMark = DecimalMark.AUTO;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private String sheet = "";

  /** The heading of the rewards. */
  public String reward() {
    return reward;
  }

  /** Whether the table has a row for each item and day, where otherwise it has one a round. */
  boolean isReport() {
    if ((itemColumn == null) != (amountColumn == null)) {
      throw Flags.usage("--item-column and --amount-column go together");
    }
    return itemColumn != null;
  }

  /** Reads the table of a history for this space, which may be empty if it is not known yet. */
  public Table table(UserFile file, Space space, int maxRounds) {
    TableReader reader = new TableReader().decimalMark(decimalMark).sheet(sheet);
    List<String> expected = new ArrayList<>(List.of(reward));
    Stream.of(itemColumn, amountColumn, dateColumn).filter(Objects::nonNull).forEach(expected::add);
    if (isReport()) {
      return reader.expecting(expected).read(file);
    }
    expected.addAll(HistoryColumns.headings(space));
    return reader
        .expecting(expected)
        .atMost(maxRounds, ParsedHistory.tooLong(maxRounds))
        .read(file);
  }

  /** Reads a table's rounds, for a learner with this spec. */
  public ParsedHistory history(Table table, LearnerSpec spec) {
    HistoryColumns columns = new HistoryColumns(table, spec, this);
    ParsedHistory history = new ParsedHistory(table.file() + ", row ");
    table.notices().forEach(history::notice);
    columns.tell(history::notice);
    if (isReport()) {
      new ItemReport(table, this).read(columns, spec.getSpace(), history);
    } else {
      HistoryTable.read(table, columns, history);
    }
    return history;
  }

  /** The items of a table that has no learner yet. */
  public FoundItems items(Table table) {
    return isReport()
        ? new FoundItems(new ItemReport(table, this).items(), false)
        : ItemColumns.find(table, this);
  }

  /** Splits lists at their commas, unless the whole of one is a name. */
  static List<String> patterns(List<String> lists, Collection<String> names) {
    Set<String> folded = names.stream().map(Column::fold).collect(toSet());
    return lists.stream()
        .flatMap(
            list ->
                folded.contains(Column.fold(list))
                    ? Stream.of(list)
                    : Splitter.on(',').trimResults().omitEmptyStrings().splitToStream(list))
        .toList();
  }

  static List<String> patterns(List<String> lists, Table table) {
    return patterns(lists, table.columns().stream().map(Column::name).toList());
  }
}
