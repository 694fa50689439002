package io.pickmix.rounds;

import static io.pickmix.rpc.Calls.parse;

import io.pickmix.v1.LearnerSpec;
import java.util.random.RandomGenerator;

/** Hosted learners that have no shard. */
final class TestLearners {
  private TestLearners() {}

  /** From a spec in text format. Its incarnation and its default seed are drawn, in that order. */
  static HostedLearner create(String spec, RoundRules rules, RandomGenerator random) {
    LearnerSpec parsed = parse(LearnerSpec.newBuilder(), spec).build();
    return HostedLearner.create("ads", parsed, rules, random.nextLong(), random.nextLong(), 0);
  }
}
