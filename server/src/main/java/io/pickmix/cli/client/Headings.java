package io.pickmix.cli.client;

import io.pickmix.table.Column;
import java.util.List;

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
    return isOwn(name) || needsQualifying(name) ? kind + name : name;
  }

  static boolean isOwn(String name) {
    return LEADING.contains(Column.fold(name)) || TRAILING.contains(Column.fold(name));
  }

  /** Whether a name cannot head its column alone, even in a user's own table. */
  static boolean needsQualifying(String name) {
    String folded = Column.fold(name);
    return folded.isEmpty()
        || folded.equals(REWARD)
        || folded.startsWith(ITEM)
        || folded.startsWith(KNOB);
  }
}
