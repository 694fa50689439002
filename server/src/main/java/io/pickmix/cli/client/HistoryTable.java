package io.pickmix.cli.client;

import com.google.common.collect.Lists;
import io.pickmix.table.Column;
import io.pickmix.table.DecimalMark;
import io.pickmix.table.Row;
import io.pickmix.table.Table;
import io.pickmix.table.TableReader;
import io.pickmix.table.TextFile;
import io.pickmix.v1.Action;
import io.pickmix.v1.Item;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Space;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads past rounds from a table with a row a round, and a column an item or knob. */
final class HistoryTable {
  private static final Set<String> PICKED = Set.of("x", "y", "yes", "true", "✓", "✔");
  private static final Set<String> NOT_PICKED = Set.of("n", "no", "false");

  /** Accounting formats show nothing spent as a dash, beside the currency's symbol. */
  private static final Pattern NOTHING =
      Pattern.compile("|(?:[A-Z]{0,2}\\p{Sc}\\h*)?[-–—](?:\\h*\\p{Sc})?");

  private HistoryTable() {}

  static History read(TextFile file, Space space, DecimalMark mark) {
    Table table =
        new TableReader().decimalMark(mark).expecting(HistoryColumns.headings(space)).read(file);
    HistoryColumns columns = new HistoryColumns(table, space);
    if (!file.notices().isEmpty()) {
      columns.requireNoneGarbled();
    }
    columns.requireNoneMisnamed();
    History history = new History(file.name() + ", row ");
    table.notices().forEach(history::notice);
    columns.tell(history::notice);
    List<Row> rows = table.rows();
    if (Chronology.isNewestFirst(rows, columns.ignored())) {
      history.notice("the dates run newest first, so the rows were taken from the bottom up");
      rows = Lists.reverse(rows);
    }
    for (Row row : rows) {
      PastRound round = round(row, columns);
      columns.foreignItems().stream()
          .filter(column -> !row.isEmpty(column))
          .map(column -> column.name().substring(Headings.ITEM.length()))
          .findFirst()
          .ifPresentOrElse(history::leaveOut, () -> history.add(row.position(), round));
    }
    return history;
  }

  private static PastRound round(Row row, HistoryColumns columns) {
    Action.Builder action = Action.newBuilder();
    columns
        .items()
        .forEach(
            (item, column) ->
                amount(item, row, column)
                    .ifPresent(
                        amount ->
                            action.addPicksBuilder().setItem(item.getName()).setAmount(amount)));
    columns.knobs().forEach((knob, column) -> action.putKnobs(knob, row.number(column)));
    return PastRound.newBuilder().setAction(action).setReward(row.number(columns.reward())).build();
  }

  /** Empty if the item was not picked. */
  private static OptionalDouble amount(Item item, Row row, Column column) {
    if (NOTHING.matcher(row.text(column)).matches()) {
      return OptionalDouble.empty();
    }
    if (!item.hasAmount()) {
      return isMarked(row, column) ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    double amount = row.number(column);
    boolean unspent = amount == 0 && item.getAmount().getMin() > 0;
    return unspent ? OptionalDouble.empty() : OptionalDouble.of(amount);
  }

  private static boolean isMarked(Row row, Column column) {
    String word = row.text(column).toLowerCase(Locale.ROOT);
    if (PICKED.contains(word) || NOT_PICKED.contains(word)) {
      return PICKED.contains(word);
    }
    double value = row.isNumber(column) ? row.number(column) : Double.NaN;
    if (value != 0 && value != 1) {
      throw row.error(
          column,
          "the item has no amount, so write 1, x or yes if it was picked, and 0, no or nothing if not");
    }
    return value == 1;
  }
}
