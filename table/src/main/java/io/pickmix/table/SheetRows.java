package io.pickmix.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;

/** Writes a workbook's cells as text: a number in full however it is shown, and a date as ISO. */
final class SheetRows {
  /** What a number format shows as it stands: quotes, escapes, colours and locales. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[yd]|mmm");
  private static final double LAST_DAY = 2_958_465; // 9999-12-31

  /** A double has no more digits before its point. */
  private static final int MOST_DIGITS = 309;

  private final boolean zerosAreUncalculated;

  SheetRows(boolean zerosAreUncalculated) {
    this.zerosAreUncalculated = zerosAreUncalculated;
  }

  void read(Sheet sheet, Lines lines) throws IOException {
    try (var rows = sheet.openStream()) {
      Iterator<Line> remaining = rows.map(this::toLine).iterator();
      while (!lines.isFull() && remaining.hasNext()) {
        lines.add(remaining.next());
      }
    }
  }

  private Line toLine(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = new ArrayList<>(row.getCellCount());
    BitSet typed = new BitSet();
    for (Cell cell : row) {
      if (cell == null) {
        cells.add("");
      } else if (cell.getFormula() != null && (cell.getValue() == null || zerosAreUncalculated)) {
        cells.add(Cells.UNCALCULATED);
      } else if (!(cell.getValue() instanceof BigDecimal number)) {
        cells.add(text(cell));
      } else if (isDate(cell, number.doubleValue())) {
        cells.add(date(cell.asDate()));
      } else {
        typed.set(cells.size());
        cells.add(text(number));
      }
    }
    return new Line(row.getRowNum(), cells, typed);
  }

  private static String text(Cell cell) {
    return cell.getType() == CellType.ERROR
        ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
        : cell.getText();
  }

  /** Google Sheets writes 32 as 32.0, and 20250110 as 2.025011E7. */
  private static String text(BigDecimal number) {
    if (number.precision() > MOST_DIGITS || Math.abs((long) number.scale()) > MOST_DIGITS) {
      return number.toString();
    }
    return number.stripTrailingZeros().toPlainString();
  }

  private static boolean isDate(Cell cell, double days) {
    Integer id = cell.getDataFormatId();
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    // These are the built-in formats of East Asian dates, which a file does not spell out.
    boolean builtIn = id != null && ((id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58));
    return days >= 1
        && days <= LAST_DAY
        && (builtIn || DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  private static String date(LocalDateTime time) {
    return (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString();
  }
}
