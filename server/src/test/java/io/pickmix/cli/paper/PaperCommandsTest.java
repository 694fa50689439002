package io.pickmix.cli.paper;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.Pickmix;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperCommandsTest {
  @TempDir Path directory;

  private record Result(int exitCode, String out, String err) {}

  private static Result run(String words, Path... paths) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of(words.split(" ")), Stream.of(paths).map(Path::toString))
            .toArray(String[]::new);
    int exitCode = Pickmix.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Result(exitCode, out.toString(), err.toString());
  }

  @Test
  void boundsListsTheVariantsThatSuitTheProblem() {
    Result result =
        run("bounds --horizon 100 --dimension 1 --inner-radius 2 --lipschitz 3 --path-length 5");
    assertThat(result.out())
        .containsPattern("Algorithm 2 \\(b\\) +Proposition 2 \\(b\\) +0.1 +0.2 +- +- +395 +3.95")
        .contains("Algorithm 2 (a)", "as published")
        .doesNotContain("Algorithm 2 (c)", "Algorithm 3");
  }

  @ParameterizedTest
  @CsvSource({"--curvature 1, 0.632", "--concavity-ratio 0.5, 0.442", "'--slopes 1:2,3:4', 0.393"})
  void boundsGivesAlphaFromWhatIsKnown(String option, String alpha) {
    assertThat(run("bounds " + option).out()).contains(alpha);
  }

  @Test
  void boundsGivesTheExactShapeOfASpreadsheetsSetFunction() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("f.csv"),
            "a;b;Value;Note\r\n1;;2,5;new\r\n0;1;2;\r\n1;1;3,5;\r\n",
            UTF_16);
    assertThat(run("bounds --set-function", file).out()).containsPattern("1 +0.5 +0.78\\d* +exact");
  }

  @Test
  void aMissingSetIsNamed() throws IOException {
    Result result =
        run(
            "bounds --set-function",
            Files.writeString(directory.resolve("f.csv"), "a,b,value\n1,0,2\n0,1,2\n"));
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("has none for {a, b}");
  }

  @ParameterizedTest
  @CsvSource({
    "bounds --horizon 1 --items 2, 3, --horizon: must be from 2",
    "bounds --horizon 9 --items 2 --max-picks 3, 3, --max-picks: must be from 1 to 2",
    "bounds --horizon 9 --dimension 2, 2, --dimension needs --inner-radius",
    "bounds --curvature NaN, 3, --curvature: must be from 0 to 1",
    "bounds --slopes 3, 2, --slopes takes LEAST:GREATEST",
    "bounds --curvature 1 --concavity-ratio 1, 2, give just one of",
    "reproduce --out unused --runs 0, 3, --runs: must be from 1"
  })
  void aBadOptionIsNamed(String words, int exitCode, String message) {
    Result result = run(words);
    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.err()).contains(message);
  }

  @Test
  void reproduceWritesTheSameFiveFiguresEachTime() throws IOException {
    Path first = directory.resolve("new/first");
    Path second = directory.resolve("second");
    assertThat(run("reproduce --runs 3 --max-horizon 500 --out", first).out())
        .contains("default learner");
    run("reproduce --runs 3 --max-horizon 500 --out", second);
    for (String name : List.of("figure-1a", "figure-1b", "figure-2a", "figure-2b", "comparison")) {
      assertThat(first.resolve(name + ".svg")).content().contains("<polygon").doesNotContain("NaN");
      assertThat(first.resolve(name + ".csv"))
          .hasSameTextualContentAs(second.resolve(name + ".csv"));
    }
    assertThat(Files.readAllLines(first.resolve("figure-2b.csv")))
        .hasSize(4)
        .last()
        .asString()
        .startsWith("Algorithm 4,500,");
  }
}
