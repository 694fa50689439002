package io.pickmix.cli.client;

import static java.util.stream.Collectors.toSet;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.pickmix.space.InvalidInputException;
import io.pickmix.table.TextFile;
import io.pickmix.v1.Item;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Space;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads past rounds from JSON Lines: a RoundRecord a line, as export writes them. */
final class HistoryLines {
  private static final Pattern START = Pattern.compile("\\s*\\[?\\s*\\{\\s*\"");

  private static final Pattern NULL_AMOUNT = Pattern.compile("\"amount\"\\s*:\\s*null");

  private HistoryLines() {}

  static boolean recognises(TextFile file) {
    return START.matcher(file.text()).lookingAt();
  }

  static History read(TextFile file, Space space) {
    if (file.text().stripLeading().startsWith("[")) {
      throw new InvalidInputException(
          file.name(), "is a JSON array; give one round a line, without the brackets and commas");
    }
    Set<String> items = space.getItemsList().stream().map(Item::getName).collect(toSet());
    String place = file.name() + ", line ";
    History history = new History(place);
    file.notices().forEach(history::notice);
    List<String> lines = file.text().lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      if (!line.isBlank()) {
        long position = number;
        PastRound round = parse(line, place + number);
        round.getAction().getPicksList().stream()
            .map(Pick::getItem)
            .filter(item -> !items.contains(item))
            .findFirst()
            .ifPresentOrElse(history::leaveOut, () -> history.add(position, round));
      }
    }
    return history;
  }

  private static PastRound parse(String line, String place) {
    PastRound.Builder round = PastRound.newBuilder();
    try {
      // A RoundRecord knows every key, but only a PastRound tells a missing reward from 0.
      JsonFormat.parser().merge(line, RoundRecord.newBuilder());
      JsonFormat.parser().ignoringUnknownFields().merge(line, round);
    } catch (InvalidProtocolBufferException e) {
      String why = String.valueOf(e.getMessage()).replaceAll("(\\w+\\.)+\\w+Exception: |\\R.*", "");
      throw new InvalidInputException(
          place, "is not one round in JSON, as export writes it: " + why);
    }
    if (!round.hasAction() || !round.hasReward()) {
      throw new InvalidInputException(place, "needs both an \"action\" and a \"reward\"");
    }
    if (NULL_AMOUNT.matcher(line).find()) {
      throw new InvalidInputException(place, "an amount is null; give it, or remove the pick");
    }
    return round.build();
  }
}
