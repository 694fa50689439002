package io.pickmix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          help                                | 0 | Exit codes:
          help create                         | 0 | Usage: pickmix create
          craete ads                          | 2 | did you mean 'pickmix create'?
          --json bounds                       | 2 | the command comes first
          bounds --items 3                    | 2 | pickmix: Missing required
          bounds --items 3 --horizon 1e5      | 0 | C T = 100,000
          bounds --items 3 --horizon 10,000   | 2 | must be a whole number such as 1200
          bounds --items 2.5 --horizon 9      | 2 | must be a whole number such as 1200
          bounds --items 1e10 --horizon 9     | 2 | '1e10' is out of range
          bounds --curvature 1d               | 2 | must be a number such as 1200 or 0.5
          simulate sum --csv out --html out   | 2 | both name out
          """)
  void aSlipGetsAnAnswerInTheUsersOwnTerms(String words, int exitCode, String answer) {
    StringWriter printed = new StringWriter();
    PrintWriter writer = new PrintWriter(printed);

    assertThat(Pickmix.run(writer, writer, words.split(" "))).isEqualTo(exitCode);
    assertThat(printed.toString()).contains(answer);
  }
}
