package io.pickmix.cli.serve;

import io.pickmix.space.InvalidInputException;
import io.pickmix.wire.Limit;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks on the values of flags. */
final class Flags {
  private static final Pattern DURATION = Pattern.compile("([1-9]\\d{0,4})(ms|s|m|h|d)");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ms", ChronoUnit.MILLIS,
          "s", ChronoUnit.SECONDS,
          "m", ChronoUnit.MINUTES,
          "h", ChronoUnit.HOURS,
          "d", ChronoUnit.DAYS);

  private Flags() {}

  static int between(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InvalidInputException(
          flag, "must be from %d to %d, but is %d".formatted(least, most, value));
    }
    return value;
  }

  static Limit limit(String flag, int value) {
    return new Limit(flag, between(flag, value, 1, 1_000_000_000));
  }

  static Duration duration(String flag, String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException(
          flag, "must be 1 to 99999 with a unit (ms, s, m, h or d), such as 30s, but is " + text);
    }
    return Duration.of(Long.parseLong(parts.group(1)), UNITS.get(parts.group(2)));
  }
}
