package io.pickmix.cli.client;

import static io.pickmix.cli.Terminal.number;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.ProtocolMessageEnum;
import io.pickmix.cli.TextTable;
import io.pickmix.v1.Action;
import io.pickmix.v1.Budget;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Pick;
import io.pickmix.v1.Space;
import io.pickmix.v1.Stats;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** How the commands put the contract's values to people. */
final class Wording {
  private Wording() {}

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "omdco_single" for ALGORITHM_OMDCO_SINGLE. */
  static String label(EnumValueDescriptor value) {
    return value.getName().substring(value.getName().indexOf('_') + 1).toLowerCase(Locale.ROOT);
  }

  static String label(ProtocolMessageEnum value) {
    return label(value.getValueDescriptor());
  }

  static String meanReward(Stats stats) {
    return stats.getObservations() == 0
        ? "-"
        : number(stats.getRewardSum() / stats.getObservations());
  }

  static String summary(Space space) {
    List<String> parts = new ArrayList<>();
    if (space.getItemsCount() > 0) {
      parts.add(
          "up to "
              + Math.max(1, space.getMaxPicks())
              + " of "
              + count(space.getItemsCount(), "item"));
    }
    if (space.getKnobsCount() > 0) {
      parts.add(count(space.getKnobsCount(), "knob"));
    }
    if (space.hasBudget()) {
      Budget budget = space.getBudget();
      parts.add(
          "spending "
              + (budget.getSpendAll() ? "exactly " : "at most ")
              + number(budget.getTotal()));
    }
    return String.join(", ", parts);
  }

  static String sentence(Outcome outcome) {
    return switch (outcome) {
      case OUTCOME_LEARNED -> "Learned.";
      case OUTCOME_DUPLICATE -> "Already observed; nothing changed.";
      case OUTCOME_EXPIRED -> "The decision had expired or been cancelled; nothing changed.";
      case OUTCOME_CANCELLED -> "Cancelled.";
      default -> outcome.name();
    };
  }

  /** Values are shown in full: someone is about to play them, and rounding could break a budget. */
  static TextTable table(Action action) {
    TextTable table = new TextTable("KIND", "NAME", "VALUE");
    boolean amounts = action.getPicksList().stream().anyMatch(pick -> pick.getAmount() != 0);
    for (Pick pick : action.getPicksList()) {
      table.row("item", pick.getItem(), amounts ? exact(pick.getAmount()) : "-");
    }
    new TreeMap<>(action.getKnobsMap())
        .forEach((knob, value) -> table.row("knob", knob, exact(value)));
    return table;
  }

  private static String exact(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
