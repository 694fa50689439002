package io.pickmix.benchmarks;

import static io.pickmix.v1.Algorithm.ALGORITHM_ADAPTIVE;

import io.pickmix.bench.Workload;
import java.util.List;

/** How a hosted default learner's time and memory grow, in this process. */
final class GrowthSuites {
  /** Each timed stretch covers two snapshots. */
  private static final int STRETCH = 2048;

  private GrowthSuites() {}

  static void age(Report report) {
    HostedPlayer old = aged(ServedSuites.DEFAULT, 1_000_000);
    String name = "round 1,000,000 : round 1,000";
    report.compare(
        name, "µs", () -> old.play(STRETCH), () -> aged(ServedSuites.DEFAULT, 1000).play(STRETCH));
    report.once(name, "KiB", old.peakKibibytes(), aged(ServedSuites.DEFAULT, 1000).peakKibibytes());
  }

  static void items(Report report) {
    aged(ServedSuites.DEFAULT, 100_000);
    HostedPlayer fewer = aged(new Workload(ALGORITHM_ADAPTIVE, 100, 5), 20_000);
    for (int items : List.of(1000, 10_000)) {
      HostedPlayer smaller = fewer;
      HostedPlayer larger = aged(new Workload(ALGORITHM_ADAPTIVE, items, 5), 20_000);
      String name = "%,d items : %,d".formatted(items, items / 10);
      report.compare(name, "µs", () -> larger.play(STRETCH), () -> smaller.play(STRETCH));
      report.once(name, "KiB", larger.peakKibibytes(), smaller.peakKibibytes());
      fewer = larger;
    }
  }

  private static HostedPlayer aged(Workload workload, int rounds) {
    HostedPlayer player = new HostedPlayer(workload);
    player.play(rounds);
    return player;
  }
}
