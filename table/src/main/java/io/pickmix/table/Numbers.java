package io.pickmix.table;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads a table's cells as numbers. Where "1.234" could be two numbers, the other cells of its
 * column decide, then those of the whole table; failing both, it is an error.
 */
final class Numbers {
  private static final String OPTION = "--decimal-mark point or --decimal-mark comma";

  private final List<Line> lines;
  private final int width;
  private final DecimalMark stated;
  private final char delimiter;

  /** By column: for each mark, the first line whose cell can only be read with it. */
  private final Map<Integer, Map<DecimalMark, Line>> proofs = new ConcurrentHashMap<>();

  Numbers(List<Line> lines, int width, DecimalMark stated, char delimiter) {
    this.lines = lines;
    this.width = width;
    this.stated = stated;
    this.delimiter = delimiter;
  }

  /** {@code typed} says that a workbook stores the cell as a number, so its mark is a point. */
  double read(Row row, Column column, boolean typed) {
    String text = row.text(column);
    if (row.isEmpty(column)) {
      String written = text.isEmpty() ? "" : " (" + Cells.quote(text) + ")";
      throw row.error(column, "is empty" + written + ", and needs a number");
    }
    if (text.equals(Cells.UNCALCULATED)) {
      throw row.error(
          column,
          "is a formula that was never calculated; open the workbook in a spreadsheet, calculate it and save it");
    }
    Numeral numeral =
        Numeral.parse(text)
            .orElseThrow(
                () -> row.error(column, Cells.quote(text) + " is not a number; correct the cell"));
    DecimalMark known = typed ? DecimalMark.POINT : stated;
    DecimalMark mark = known == DecimalMark.AUTO ? infer(row, column, numeral) : known;
    double value = mark == DecimalMark.COMMA ? numeral.withComma() : numeral.withPoint();
    if (Double.isNaN(value)) {
      String rule = " is not a number with a decimal " + nameOf(mark);
      throw row.error(column, Cells.quote(text) + rule + "; correct the cell, or --decimal-mark");
    }
    if (Double.isInfinite(value)) {
      throw row.error(column, Cells.quote(text) + " is too large a number");
    }
    return value;
  }

  private DecimalMark infer(Row row, Column column, Numeral numeral) {
    Map<DecimalMark, Line> proof = proofsIn(column.index());
    DecimalMark own = numeral.proves();
    if (own != DecimalMark.AUTO) {
      Line other = proof.get(own == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT);
      if (other != null && other.number() < row.position()) {
        throw row.error(
            column,
            "%s has a decimal %s, unlike %s in row %d; write the column one way"
                .formatted(
                    Cells.quote(row.text(column)),
                    nameOf(own),
                    Cells.quote(other.cell(column.index())),
                    other.number()));
      }
      return own;
    }
    if (!numeral.isAmbiguous()) {
      return DecimalMark.POINT;
    }
    return only(proof.keySet())
        .or(() -> commaSeparated(row.text(column)))
        .or(() -> only(marksInTable()))
        .orElseThrow(
            () ->
                row.error(
                    column,
                    "%s could be %s or %s; say which with %s"
                        .formatted(
                            Cells.quote(row.text(column)),
                            plain(numeral.withPoint()),
                            plain(numeral.withComma()),
                            OPTION)));
  }

  /** Between commas, 1.234 is what programs write, unless the table shows decimal commas. */
  private Optional<DecimalMark> commaSeparated(String text) {
    return delimiter == ',' && text.contains(".") && !marksInTable().contains(DecimalMark.COMMA)
        ? Optional.of(DecimalMark.POINT)
        : Optional.empty();
  }

  private Set<DecimalMark> marksInTable() {
    Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    for (int column = 0; column < width; column++) {
      marks.addAll(proofsIn(column).keySet());
    }
    return marks;
  }

  private Map<DecimalMark, Line> proofsIn(int column) {
    return proofs.computeIfAbsent(column, this::findProofs);
  }

  private Map<DecimalMark, Line> findProofs(int column) {
    Map<DecimalMark, Line> found = new EnumMap<>(DecimalMark.class);
    for (Line line : lines) {
      String cell = line.cell(column);
      if (!line.isTyped(column) && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
        Numeral.parse(cell).ifPresent(numeral -> found.putIfAbsent(numeral.proves(), line));
      }
    }
    found.remove(DecimalMark.AUTO);
    return found;
  }

  private static Optional<DecimalMark> only(Set<DecimalMark> marks) {
    return marks.size() == 1 ? marks.stream().findFirst() : Optional.empty();
  }

  private static String nameOf(DecimalMark mark) {
    return mark == DecimalMark.COMMA ? "comma" : "point";
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "too large";
  }
}
