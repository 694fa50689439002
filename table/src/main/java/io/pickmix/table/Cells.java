package io.pickmix.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for a cell's text that the reader and the writer share. */
final class Cells {
  /**
   * Where a formula could start. A spreadsheet set to another delimiter honours no quotes within a
   * line, so it starts a cell after each semicolon, tab and line break. Apostrophes count too, so
   * that guarding is undone exactly.
   */
  private static final String CELL_START = "(?:^|(?<=[;\\t\\r\\n]))";

  private static final String FORMULA = "(?='*+[ \"]*+[-=+@＝＋－＠])";
  private static final String CONTROL = "(?='*+[\\t\\r\\n])";
  private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA + "|^" + CONTROL);
  private static final Pattern GUARDED =
      Pattern.compile(CELL_START + "'" + FORMULA + "|^'" + CONTROL);

  /** Stands for a workbook's formula that has no result. */
  static final String UNCALCULATED = "#UNCALCULATED FORMULA";

  /** How R and people write that a value is not known. */
  private static final Set<String> UNKNOWN = Set.of("NA", "N/A", "n/a");

  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final int SHOWN_LENGTH = 60;

  private Cells() {}

  /** Puts an apostrophe before whatever a spreadsheet might run as a formula. */
  static String guard(String text) {
    return UNGUARDED.matcher(text).replaceAll("'");
  }

  static String unguard(String cell) {
    return cell.indexOf('\'') < 0 ? cell : GUARDED.matcher(cell).replaceAll("");
  }

  /** For a cell without stray spaces. */
  static boolean isEmpty(String cell) {
    return cell.isEmpty() || cell.equals("--") || isUnknown(cell);
  }

  static boolean isUnknown(String cell) {
    return UNKNOWN.contains(cell);
  }

  /** Like {@link String#strip}, and also drops no-break and zero-width spaces. */
  static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** The same for names that differ only in case, spacing, or how their letters are encoded. */
  static String fold(String name) {
    String composed = Normalizer.normalize(strip(name), Normalizer.Form.NFKC);
    return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** For a message. */
  static String quote(String text) {
    return '"'
        + (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text)
        + '"';
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }
}
