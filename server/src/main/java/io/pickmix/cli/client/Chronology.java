package io.pickmix.cli.client;

import com.google.common.collect.Comparators;
import io.pickmix.table.Column;
import io.pickmix.table.Row;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Tells which way a table runs in time. A learner trusts the last rounds most, so it matters. */
final class Chronology {
  private static final List<DateTimeFormatter> SPELLINGS =
      Stream.of("uuuu-M-d", "uuuu/M/d", "d/M/u", "M/d/u", "d.M.u", "d-M-u")
          .map(DateTimeFormatter::ofPattern)
          .toList();

  private Chronology() {}

  /** Whether some of the columns hold dates, and those fall however they can be read. */
  static boolean isNewestFirst(List<Row> rows, List<Column> columns) {
    List<List<LocalDate>> readings =
        columns.stream()
            .flatMap(column -> SPELLINGS.stream().map(spelling -> dates(rows, column, spelling)))
            .filter(dates -> !dates.isEmpty())
            .toList();
    return !readings.isEmpty() && readings.stream().allMatch(Chronology::falls);
  }

  /** None unless every cell starts with a date in that spelling. */
  private static List<LocalDate> dates(List<Row> rows, Column column, DateTimeFormatter spelling) {
    List<LocalDate> dates = new ArrayList<>();
    try {
      for (Row row : rows) {
        dates.add(LocalDate.from(spelling.parse(row.text(column), new ParsePosition(0))));
      }
      return dates;
    } catch (DateTimeException e) {
      return List.of();
    }
  }

  private static boolean falls(List<LocalDate> dates) {
    return dates.get(0).isAfter(dates.get(dates.size() - 1))
        && Comparators.isInOrder(dates, Comparator.reverseOrder());
  }
}
