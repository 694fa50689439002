package io.pickmix.wire;

import com.google.common.base.CharMatcher;
import io.pickmix.space.InvalidInputException;

/** What a learner may be called. */
public final class LearnerNames {
  public static final String ALPHABET = "ASCII letters, digits, '-', '_', '.' and '/'";

  private static final CharMatcher ALLOWED =
      CharMatcher.inRange('a', 'z')
          .or(CharMatcher.inRange('A', 'Z'))
          .or(CharMatcher.inRange('0', '9'))
          .or(CharMatcher.anyOf("-_./"))
          .precomputed();

  private LearnerNames() {}

  /** Whether a name could start with this, as every name does with the empty text. */
  public static boolean isPrefix(String text) {
    return ALLOWED.matchesAllOf(text);
  }

  public static void checkPrefix(String field, String text, Limit length) {
    length.checkLength(field, text);
    if (!isPrefix(text)) {
      throw new InvalidInputException(
          field, "may have only " + ALPHABET + ", but is " + UserText.quote(text));
    }
  }

  public static void check(String field, String name, Limit length) {
    Fields.requireText(field, name);
    checkPrefix(field, name, length);
  }
}
