package io.pickmix.cli.simulate;

import io.pickmix.cli.Terminal;
import io.pickmix.space.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Checks the numbers that options give. */
final class Ranges {
  private Ranges() {}

  /** Refuses a value outside the range. An option that was not given passes. */
  static void check(String option, @Nullable Number value, double min, double max) {
    if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max)) {
      throw new InvalidInputException(
          option,
          "must be from %s to %s, but is %s"
              .formatted(Terminal.number(min), Terminal.number(max), value));
    }
  }
}
