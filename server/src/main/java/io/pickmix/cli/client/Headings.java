package io.pickmix.cli.client;

import io.pickmix.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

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

  private static final int SHORTEST_WITH_SLIPS = 5;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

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

  /**
   * Whether a heading is a name with more words, as in "Search ($)", or with a slip of the fingers.
   * Names in a series, such as "site 1" and "site 12" or "plan_a" and "plan_b", are not alike.
   */
  static boolean resembles(String heading, String name) {
    String written = words(heading);
    String meant = words(name);
    if (meant.isEmpty()) {
      return false;
    }
    return (" " + written + " ").contains(" " + meant + " ")
        || isSlip(written.replace(" ", ""), meant.replace(" ", ""));
  }

  /** At most one letter is added or missing, or two are swapped. */
  private static boolean isSlip(String written, String meant) {
    if (meant.length() < SHORTEST_WITH_SLIPS
        || !written.replaceAll("\\D", "").equals(meant.replaceAll("\\D", ""))) {
      return written.equals(meant);
    }
    int distance = LevenshteinDistance.getDefaultInstance().apply(written, meant);
    return written.length() == meant.length()
        ? distance <= 2
            && Arrays.equals(written.chars().sorted().toArray(), meant.chars().sorted().toArray())
        : distance == 1;
  }

  private static String words(String text) {
    return PUNCTUATION.matcher(Column.fold(text)).replaceAll(" ").strip();
  }
}
