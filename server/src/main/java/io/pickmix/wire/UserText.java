package io.pickmix.wire;

/** Puts a user's text into a message, so that it can neither swamp it nor forge a line of a log. */
public final class UserText {
  private static final int MAX_QUOTED_LENGTH = 80;

  private UserText() {}

  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    shorten(text, MAX_QUOTED_LENGTH)
        .codePoints()
        .forEach(
            c -> {
              if (Character.isISOControl(c)) {
                quoted.append("\\u%04x".formatted(c));
              } else {
                quoted.appendCodePoint(c);
              }
            });
    return quoted.append('"').toString();
  }

  static String shorten(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length;
    return text.substring(0, end) + "...";
  }
}
