package io.pickmix.cli.client;

import java.util.List;
import java.util.Locale;

/**
 * The headings of a table of rounds. An item or a knob is headed by its name, or by {@code
 * item:NAME} or {@code knob:NAME} where the name alone would be mistaken.
 */
final class Headings {
  static final String ITEM = "item:";
  static final String KNOB = "knob:";
  static final String REWARD = "reward";

  /** Export's own columns, before and after those of the action. */
  static final List<String> LEADING = List.of("round", "time");

  static final List<String> TRAILING =
      List.of(REWARD, "holdout", "probability", "defaulted", "best_reward");

  private Headings() {}

  /** The heading that export gives to a name, whose kind is {@link #ITEM} or {@link #KNOB}. */
  static String of(String kind, String name) {
    return isOwn(name) || isQualified(name) || name.isBlank() ? kind + name : name;
  }

  static boolean isOwn(String name) {
    return LEADING.contains(plain(name)) || TRAILING.contains(plain(name));
  }

  static boolean isReward(String name) {
    return plain(name).equals(REWARD);
  }

  static boolean isQualified(String name) {
    return plain(name).startsWith(ITEM) || plain(name).startsWith(KNOB);
  }

  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
