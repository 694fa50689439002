package io.pickmix.benchmarks;

import io.pickmix.bench.Workload;
import io.pickmix.rounds.HostedLearner;
import io.pickmix.rounds.RoundRules;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import io.pickmix.wire.Limit;
import java.time.Duration;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jol.info.GraphLayout;

/**
 * Plays a learner as a shard does, with ids, statistics, log and snapshots, but no store or gRPC.
 */
final class HostedPlayer {
  private static final Limit AMPLE = new Limit("none", Integer.MAX_VALUE);
  private static final RoundRules RULES =
      new RoundRules(AMPLE, Long.MAX_VALUE, AMPLE, AMPLE, Duration.ofDays(1), 100_000);
  private static final DecideRequest DECIDE = DecideRequest.getDefaultInstance();

  private final SplittableRandom random = new SplittableRandom(1);
  private final HostedLearner learner;
  private @Nullable Decision played;

  HostedPlayer(Workload workload) {
    learner = create(workload.spec(1));
    learner.takeChange();
  }

  static HostedLearner create(LearnerSpec spec) {
    return HostedLearner.create("bench", spec, RULES, 1, 1, 0);
  }

  StreamRoundsResponse round() {
    long now = System.currentTimeMillis();
    StreamRoundsRequest request = Workload.round(DECIDE, played, random);
    StreamRoundsResponse.Builder response = StreamRoundsResponse.newBuilder();
    if (request.hasObserve()) {
      response.setObserve(learner.play().observe(request.getObserve(), now));
    }
    played = learner.play().decide(DECIDE, now);
    response.getDecideBuilder().setDecision(played);
    learner.takeChange();
    return response.build();
  }

  /** Returns the mean time of a round, in microseconds. */
  double play(int rounds) {
    long start = System.nanoTime();
    for (int i = 0; i < rounds; i++) {
      round();
    }
    return (System.nanoTime() - start) / 1e3 / rounds;
  }

  /** The most that the learner holds over its next rounds, since its log fills and empties. */
  double peakKibibytes() {
    long peak = 0;
    for (int look = 0; look < 8; look++) {
      peak = Math.max(peak, GraphLayout.parseInstance(learner).totalSize());
      play(128);
    }
    return peak / 1024.0;
  }
}
