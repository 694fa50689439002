package io.pickmix.cli.paper;

import io.pickmix.cli.CommandFailure;
import io.pickmix.cli.ExitCode;
import io.pickmix.cli.Terminal;

/** Refuses an option whose number is out of range. */
final class Limits {
  private Limits() {}

  static void require(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw usage(
          "%s must be from %s to %s, but is %s"
              .formatted(
                  option, Terminal.number(least), Terminal.number(most), Terminal.number(value)));
    }
  }

  static CommandFailure usage(String message) {
    return new CommandFailure(ExitCode.USAGE, message);
  }
}
