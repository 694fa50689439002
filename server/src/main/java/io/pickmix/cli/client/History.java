package io.pickmix.cli.client;

import io.pickmix.v1.PastRound;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The past rounds read from a file, with where each stood and what the user should know. */
final class History {
  private static final Pattern ROUND_FIELD = Pattern.compile("rounds\\[(\\d{1,9})]\\.?");

  private final String place;
  private final List<PastRound> rounds = new ArrayList<>();
  private final List<Long> positions = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Map<String, Integer> leftOutByItem = new LinkedHashMap<>();

  /** {@code place} comes before a position in a message, as in "spend.csv, row ". */
  History(String place) {
    this.place = place;
  }

  void add(long position, PastRound round) {
    rounds.add(round);
    positions.add(position);
  }

  /** Counts a round that picked a retired item. Its reward would be credited to the other picks. */
  void leaveOut(String item) {
    leftOutByItem.merge(item, 1, Integer::sum);
  }

  void notice(String notice) {
    notices.add(notice);
  }

  List<PastRound> rounds() {
    return rounds;
  }

  List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    leftOutByItem.forEach(
        (item, count) ->
            all.add(
                "left out %s that picked \"%s\", which is not an item of this learner"
                    .formatted(Wording.count(count, "round"), item)));
    return all;
  }

  /** Puts the file's own position in a message of the server's about {@code rounds[i]}. */
  String locate(String message) {
    Matcher field = ROUND_FIELD.matcher(message);
    if (!field.lookingAt() || Integer.parseInt(field.group(1)) >= positions.size()) {
      return message;
    }
    return place
        + positions.get(Integer.parseInt(field.group(1)))
        + ", "
        + message.substring(field.end());
  }
}
