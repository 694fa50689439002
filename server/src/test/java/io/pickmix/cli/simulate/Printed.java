package io.pickmix.cli.simulate;

import io.pickmix.cli.Pickmix;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** How a command ended. */
record Printed(int exitCode, String out, String err) {
  /** Runs the words, split at their spaces, followed by further arguments as they are. */
  static Printed by(String words, String... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray(String[]::new);
    int exitCode = Pickmix.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Printed(exitCode, out.toString(), err.toString());
  }
}
