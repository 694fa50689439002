package io.pickmix.rpc;

import com.google.protobuf.Message;
import io.pickmix.space.InvalidInputException;
import io.pickmix.v1.Space;
import io.pickmix.wire.Limit;
import java.util.List;
import java.util.Set;

/**
 * The limits on a request's size, which are checked before it takes a place in a queue.
 *
 * @param nameLength of a learner, an item or a knob, in characters
 */
public record RequestLimits(
    Limit nameLength, Limit items, Limit knobs, Limit constraints, Limit importRounds) {
  private static final int MAX_CURVES = 100;

  void check(Space space) {
    items.check("space.items", space.getItemsCount(), "items");
    knobs.check("space.knobs", space.getKnobsCount(), "knobs");
    constraints.check("space.constraints", space.getConstraintsCount(), "constraints");
    for (int i = 0; i < space.getItemsCount(); i++) {
      nameLength.checkLength("space.items[" + i + "].name", space.getItems(i).getName());
    }
    for (int k = 0; k < space.getKnobsCount(); k++) {
      nameLength.checkLength("space.knobs[" + k + "].name", space.getKnobs(k).getName());
    }
  }

  /** A field from a later release would be ignored now, and would take effect after an upgrade. */
  static void checkNoUnknownFields(Message message) {
    Set<Integer> unknown = message.getUnknownFields().asMap().keySet();
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          message.getDescriptorForType().getFullName(),
          "has field number %d, which this server does not know"
              .formatted(unknown.iterator().next()));
    }
    for (Object value : message.getAllFields().values()) {
      for (Object each : value instanceof List<?> list ? list : List.of(value)) {
        if (each instanceof Message child) {
          checkNoUnknownFields(child);
        }
      }
    }
  }

  static void checkCurves(int curves) {
    if (Integer.compareUnsigned(curves, MAX_CURVES) > 0) {
      throw new InvalidInputException(
          "curves",
          "must be at most %d, but is %s".formatted(MAX_CURVES, Integer.toUnsignedString(curves)));
    }
  }
}
