package io.pickmix.wire;

import static io.pickmix.wire.UserText.quote;

import io.pickmix.space.Action;
import io.pickmix.space.Conditions;
import io.pickmix.space.Feasibility;
import io.pickmix.space.InvalidInputException;
import io.pickmix.space.Item;
import io.pickmix.space.Knob;
import io.pickmix.space.Range;
import io.pickmix.space.Space;
import io.pickmix.v1.Pick;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * An action, whose items, knobs and choices are numbered, and its message, where they are named.
 */
public final class ActionMessages {
  private ActionMessages() {}

  public static io.pickmix.v1.Action toMessage(Space space, Action action) {
    var message = picks(action, item -> space.items().get(item).name());
    for (int k = 0; k < action.knobs().length; k++) {
      Knob knob = space.knobs().get(k);
      if (knob.hasChoices()) {
        message.putChoices(knob.name(), knob.choices().get((int) action.knobs()[k]));
      } else {
        message.putKnobs(knob.name(), action.knobs()[k]);
      }
    }
    return message.build();
  }

  /** The start of an action's message: its picks, without its knobs. */
  public static io.pickmix.v1.Action.Builder picks(Action action, IntFunction<String> itemName) {
    var message = io.pickmix.v1.Action.newBuilder();
    for (int i = 0; i < action.items().length; i++) {
      message.addPicks(
          Pick.newBuilder()
              .setItem(itemName.apply(action.items()[i]))
              .setAmount(action.amounts()[i]));
    }
    return message;
  }

  /**
   * The action that a message describes. It must name the space's items and knobs, and need not be
   * feasible. An amount of 0 that the item's range does not hold means that it was not picked.
   *
   * @param field the message's path, for errors
   */
  public static Action toAction(Space space, io.pickmix.v1.Action message, String field) {
    return toAction(space, message, field, false);
  }

  /** The same for an action that must obey the space and the conditions. */
  public static Action toFeasibleAction(
      Space space, Conditions conditions, io.pickmix.v1.Action message, String field) {
    Action action = toAction(space, message, field);
    Feasibility.violation(space, conditions, action)
        .ifPresent(
            cause -> {
              throw new InvalidInputException(field, "must be an action of the space: " + cause);
            });
    return action;
  }

  /** The same for what was played after a decision, whose items may have been retired since. */
  public static Action toPlayedAction(Space space, io.pickmix.v1.Action message, String field) {
    return toAction(space, message, field, true);
  }

  private static Action toAction(
      Space space, io.pickmix.v1.Action message, String field, boolean takesRetired) {
    int[] items = new int[message.getPicksCount()];
    double[] amounts = new double[items.length];
    BitSet named = new BitSet();
    int picks = 0;
    for (int i = 0; i < items.length; i++) {
      Pick pick = message.getPicks(i);
      String path = field + ".picks[" + i + "]";
      int item = space.indexOf(pick.getItem());
      if (item < 0 || (space.items().get(item).retired() && !takesRetired)) {
        throw SpaceMessages.unknownItem(path + ".item", pick.getItem());
      }
      if (named.get(item)) {
        throw new InvalidInputException(path + ".item", quote(pick.getItem()) + " is picked twice");
      }
      named.set(item);
      if (isPicked(space.items().get(item), pick.getAmount(), path + ".amount")) {
        items[picks] = item;
        amounts[picks++] = pick.getAmount();
      }
    }
    return new Action(
        Arrays.copyOf(items, picks),
        Arrays.copyOf(amounts, picks),
        knobs(space.knobs(), message, field));
  }

  private static boolean isPicked(Item item, double amount, String field) {
    NumberChecks.finite(field, amount);
    Range range = item.amount();
    if (range == null) {
      if (amount != 0) {
        throw new InvalidInputException(
            field,
            "must be 0, as %s takes no amount, but is %s".formatted(quote(item.name()), amount));
      }
      return true;
    }
    if (amount == 0) {
      return range.min() <= 0 && range.max() >= 0;
    }
    checkScale(range, amount, field);
    return true;
  }

  private static double[] knobs(List<Knob> knobs, io.pickmix.v1.Action message, String field) {
    refuseStray(knobs, false, message.getKnobsMap().keySet(), field + ".knobs");
    refuseStray(knobs, true, message.getChoicesMap().keySet(), field + ".choices");
    double[] values = new double[knobs.size()];
    for (int k = 0; k < values.length; k++) {
      Knob knob = knobs.get(k);
      values[k] = knob.hasChoices() ? choice(knob, message, field) : number(knob, message, field);
    }
    return values;
  }

  private static double number(Knob knob, io.pickmix.v1.Action message, String field) {
    String path = Fields.entry(field + ".knobs", knob.name());
    double value = message.getKnobsOrDefault(knob.name(), 0);
    NumberChecks.required(path, message.containsKnobs(knob.name()), value);
    checkScale(knob.range(), value, path);
    return value;
  }

  private static int choice(Knob knob, io.pickmix.v1.Action message, String field) {
    String path = Fields.entry(field + ".choices", knob.name());
    Fields.require(path, message.containsChoices(knob.name()));
    String choice = message.getChoicesOrThrow(knob.name());
    int index = knob.choices().indexOf(choice);
    if (index < 0) {
      throw new InvalidInputException(
          path,
          "must be one of %s, but is %s"
              .formatted(quote(String.join(", ", knob.choices())), quote(choice)));
    }
    return index;
  }

  private static void checkScale(Range range, double value, String field) {
    if (range.log() && value <= 0) {
      throw new InvalidInputException(field, "must be above 0 on a log scale, but is " + value);
    }
  }

  private static void refuseStray(
      List<Knob> knobs, boolean withChoices, Set<String> given, String field) {
    Set<String> stray = new HashSet<>(given);
    for (Knob knob : knobs) {
      if (stray.remove(knob.name()) && knob.hasChoices() != withChoices) {
        throw new InvalidInputException(
            field, quote(knob.name()) + " belongs under " + (withChoices ? "knobs" : "choices"));
      }
    }
    if (!stray.isEmpty()) {
      throw new InvalidInputException(
          field, quote(Collections.min(stray)) + " is not a knob of the space");
    }
  }
}
