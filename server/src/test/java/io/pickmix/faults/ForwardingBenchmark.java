package io.pickmix.faults;

import static org.awaitility.Awaitility.await;

import com.google.common.math.Quantiles;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.StreamRoundsRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Measures a round on a server that is alone, on the node that owns the learner, and on one that
 * forwards it: in alternation, on one PostgreSQL. It runs only when named with {@code -Dit.test}.
 */
class ForwardingBenchmark {
  private static final int LEARNERS = 16;
  private static final int WARM_UP_TURNS = 30;
  private static final int TURNS = 30;
  private static final Duration TURN = Duration.ofMillis(250);

  private final List<ServerProcess> servers = new ArrayList<>();

  @AfterEach
  void stop() {
    servers.forEach(ServerProcess::close);
  }

  @Test
  void measure() throws Exception {
    TestPostgres postgres = TestPostgres.shared();
    String shared = "--store=" + postgres.newUrl();
    ServerProcess alone = start("--store=" + postgres.newUrl());
    ServerProcess owner = start(shared, "--cluster-address=127.0.0.1:" + Ports.free());
    ServerProcess other = start(shared, "--cluster-address=127.0.0.1:" + Ports.free());
    try (Caller toAlone = connect(alone);
        Caller toOwner = connect(owner);
        Caller toOther = connect(other)) {
      for (int i = 0; i < 4 * LEARNERS; i++) {
        Specs.create(toAlone, "shared/" + i, Specs.ALL.get(0));
        Specs.create(toOwner, "shared/" + i, Specs.ALL.get(0));
      }
      await() // Until the slots have stopped moving.
          .pollDelay(Duration.ofSeconds(20))
          .atMost(ServerProcess.PATIENCE)
          .until(() -> !TestCluster.learnersOf(other).isEmpty());
      List<String> owned = TestCluster.learnersOf(owner);
      List<Caller> callers = List.of(toAlone, toOwner, toOther);
      compare(callers, owned.subList(0, 1));
      compare(callers, owned.subList(0, LEARNERS));
    }
  }

  private static void compare(List<Caller> callers, List<String> learners)
      throws InterruptedException {
    List<List<Long>> nanos = callers.stream().<List<Long>>map(caller -> new ArrayList<>()).toList();
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      for (int i = 0; i < callers.size(); i++) {
        List<Long> times = playTurn(callers.get(i), learners);
        if (turn >= 0) {
          nanos.get(i).addAll(times);
        }
      }
    }
    double[] millis =
        nanos.stream().mapToDouble(times -> Quantiles.median().compute(times) / 1e6).toArray();
    System.out.printf(
        "%d in flight, median ms: alone %.2f, owner %.2f (%.2f of alone), forwarded %.2f (%.2f of owner)%n",
        learners.size(),
        millis[0],
        millis[1],
        millis[1] / millis[0],
        millis[2],
        millis[2] / millis[1]);
  }

  /** The time of each trip, which is one round of every learner. */
  private static List<Long> playTurn(Caller caller, List<String> learners)
      throws InterruptedException {
    Map<String, Decision> pending = new HashMap<>();
    List<Long> times = new ArrayList<>();
    long end = System.nanoTime() + TURN.toNanos();
    for (long start = System.nanoTime(); start - end < 0; start = System.nanoTime()) {
      var answers =
          caller.exchange(learners.stream().map(name -> round(name, pending.get(name))).toList());
      times.add(System.nanoTime() - start);
      IntStream.range(0, learners.size())
          .forEach(
              i -> pending.put(learners.get(i), answers.get(i).value().getDecide().getDecision()));
    }
    return times;
  }

  private static StreamRoundsRequest round(String learner, Decision last) {
    StreamRoundsRequest.Builder request =
        StreamRoundsRequest.newBuilder().setDecide(DecideRequest.newBuilder().setLearner(learner));
    if (last != null) {
      request.setObserve(Specs.reward(learner, last, last.getAction().getPicks(0).getAmount()));
    }
    return request.build();
  }

  private ServerProcess start(String... flags) throws IOException {
    ServerProcess server =
        new ServerProcess(
            "forwarding-" + servers.size(), List.of("-XX:TieredStopAtLevel=4"), List.of(flags));
    servers.add(server);
    server.start();
    server.awaitHealth(200);
    return server;
  }

  private static Caller connect(ServerProcess server) {
    return new Caller(List.of(server.address()), 0);
  }
}
