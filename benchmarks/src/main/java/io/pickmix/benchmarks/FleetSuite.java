package io.pickmix.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import io.pickmix.bench.Load;
import io.pickmix.bench.Pace;
import io.pickmix.v1.CreateLearnerRequest;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.OptimizerServiceGrpc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A server with a 1 GiB heap and many stored learners, of which a few are in use. */
record FleetSuite(Path jar) {
  private static final int STORED = 100_000;
  private static final int ACTIVE = 1000;
  private static final int AT_ONCE = 500;

  void run(Report report) throws IOException {
    try (Scratch full = Scratch.beside(jar);
        Scratch empty = Scratch.beside(jar)) {
      try (Target server = Target.pickmix(jar, full.flag())) {
        populate(server);
        try (Load load = Load.open(server.channel(), "active/", ServedSuites.DEFAULT, ACTIVE)) {
          ServedSuites.checked(load.run(new Pace.ClosedLoop(1), Duration.ofSeconds(40)));
          report.once(
              "100,000 stored, 1,000 active : heap", "MiB live", liveMebibytes(server), 1024);
        }
      }
      report.compare(
          "start with 100,000 stored : with none",
          "ms",
          () -> millisToServe(full),
          () -> millisToServe(empty));
    }
  }

  /** Each stored learner has a decision pending, so each has a log and an expiry to keep. */
  private static void populate(Target server) {
    var stub = OptimizerServiceGrpc.newFutureStub(server.channel());
    LearnerSpec spec = ServedSuites.DEFAULT.spec(1);
    for (int first = 0; first < STORED; first += AT_ONCE) {
      callEach(
          first,
          i ->
              stub.createLearner(
                  CreateLearnerRequest.newBuilder().setName("stored/" + i).setSpec(spec).build()));
      callEach(
          first, i -> stub.decide(DecideRequest.newBuilder().setLearner("stored/" + i).build()));
    }
  }

  private static void callEach(int first, IntFunction<ListenableFuture<?>> call) {
    Futures.getUnchecked(
        Futures.allAsList(IntStream.range(first, first + AT_ONCE).mapToObj(call).toList()));
  }

  private double millisToServe(Scratch data) {
    long start = System.nanoTime();
    try (Target server = Target.pickmix(jar, data.flag())) {
      OptimizerServiceGrpc.newBlockingStub(server.channel())
          .listLearners(ListLearnersRequest.getDefaultInstance());
      return (System.nanoTime() - start) / 1e6;
    }
  }

  /** A class histogram collects first, and ends with the total of what is left. */
  private static double liveMebibytes(Target server) throws IOException {
    Process jcmd =
        new ProcessBuilder(
                Target.jdkTool("jcmd"), Long.toString(server.process().pid()), "GC.class_histogram")
            .start();
    String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
    Matcher total = Pattern.compile("Total\\s+\\d+\\s+(\\d+)").matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd printed no total: " + histogram);
    }
    return Long.parseLong(total.group(1)) / (double) (1 << 20);
  }
}
