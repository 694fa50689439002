package io.pickmix.cli.advice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.faults.ServerProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: a heap that can run out. */
class AdviseIT {
  private static final int ITEMS = 20;

  @Test
  void aHistoryThatIsTooLargeForOneRequestIsAdvised(@TempDir Path directory) throws Exception {
    Path file = directory.resolve("spend.csv");
    write(file, 15_000);
    List<String> command =
        ServerProcess.pickmix(List.of("-Xmx96m"), "advise", file.toString(), "--reward=sales");

    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains("item19");
  }

  private static void write(Path file, int rows) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int item = 0; item < ITEMS; item++) {
        out.write("item" + item + ",");
      }
      out.write("sales\n");
      for (int row = 0; row < rows; row++) {
        double sales = random.nextGaussian();
        for (int item = 0; item < ITEMS; item++) {
          int spend = 1 + random.nextInt(100);
          sales += item * Math.sqrt(spend);
          out.write(spend + ",");
        }
        out.write(Math.round(sales) + "\n");
      }
    }
  }
}
