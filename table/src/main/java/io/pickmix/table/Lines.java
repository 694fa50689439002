package io.pickmix.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into lines of cells, leaving out the empty lines. */
final class Lines {
  /** Bounds the memory of a table, as the file's size alone does not. */
  static final int MAX_FILLED_CELLS = 5_000_000;

  private static final int SAMPLE_LINES = 200;

  private Lines() {}

  /** The first lines, up to any that will not parse, since the delimiter may be the wrong one. */
  static List<Line> sample(String text, char delimiter) {
    List<Line> lines = new ArrayList<>();
    scan(text, delimiter, line -> lines.add(line) && lines.size() < SAMPLE_LINES);
    return lines;
  }

  static List<Line> all(String name, String text, char delimiter) {
    List<Line> lines = new ArrayList<>();
    int[] filled = {0};
    long brokenRow =
        scan(
            text,
            delimiter,
            line -> {
              filled[0] += line.filled();
              return lines.add(line) && filled[0] <= MAX_FILLED_CELLS;
            });
    if (brokenRow > 0) {
      throw new TableException(
          name + ", row " + brokenRow,
          "a quoted cell is not closed, or has text after its closing quote");
    }
    if (filled[0] > MAX_FILLED_CELLS) {
      throw new TableException(name, "has more than the limit of 5,000,000 filled cells");
    }
    return lines;
  }

  /** Returns the row that would not parse, or 0. Stops early if the sink answers false. */
  private static long scan(String text, char delimiter, Predicate<Line> sink) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    long row = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Line line = new Line(row++, cellsOf(record, delimiter));
        if (line.filled() > 0 && !sink.test(line)) {
          break;
        }
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      return row;
    }
  }

  private static List<String> cellsOf(CSVRecord record, char delimiter) {
    // A run of spaces is one delimiter.
    return delimiter == ' '
        ? record.stream().filter(cell -> !cell.isEmpty()).toList()
        : Arrays.asList(record.values());
  }
}
