package io.pickmix.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Makes names and numbers fit to show. */
public final class Terminal {
  private static final MathContext DIGITS = new MathContext(6);

  private Terminal() {}

  /** Spells out the characters that would move the cursor, recolour or reorder the screen. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        case '\t' -> safe.append("\\t");
        default -> safe.append(isControl(c) ? String.format("\\u%04x", (int) c) : c);
      }
    }
    return safe.toString();
  }

  /** The line that tells a user what was assumed or left out. */
  public static String note(String notice) {
    return "note: " + escape(notice);
  }

  /** A number to six significant digits, or to the unit if it has more before the point. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e15 || (size > 0 && size < 1e-9)) {
      return String.format(Locale.ROOT, "%.5e", value);
    }
    return size >= 1e6
        ? Long.toString(Math.round(value))
        : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  private static boolean isControl(char c) {
    boolean separatorOrOverride = c >= 0x2028 && c <= 0x202E;
    boolean isolate = c >= 0x2066 && c <= 0x2069;
    return Character.isISOControl(c) || separatorOrOverride || isolate;
  }
}
