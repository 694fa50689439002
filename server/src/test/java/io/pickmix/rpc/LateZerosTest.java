package io.pickmix.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Learner;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clicks are reported at once, and a miss is known only when the server's wait for it ends. */
class LateZerosTest {
  private static final int ROUNDS = 4000;
  private static final int WAIT = 400;
  private static final double[] RATES = {0.04, 0.06, 0.15, 0.05, 0.08, 0.03};

  private final TestClock clock = new TestClock();
  @AutoClose private final TestServer server = TestServer.start(clock);

  @ParameterizedTest
  @CsvSource({"GOAL_MAXIMIZE, 1, 0", "GOAL_MINIMIZE, 0, 1"})
  void zerosThatComeFromTimeoutsTeachTheBestItemAndRaiseNoAlarm(String goal, int hit, int miss) {
    String items =
        IntStream.range(0, RATES.length)
            .mapToObj("items { name: '%d' }"::formatted)
            .collect(Collectors.joining());
    Calls learner =
        Calls.to(server, "clicks")
            .create(
                "seed: 1 goal: %s default_reward: %d reward_timeout { seconds: %d } space { %s }"
                    .formatted(goal, miss, WAIT, items));
    Random random = new Random(1);
    double regret = 0;
    int clicks = 0;

    for (int round = 0; round < ROUNDS; round++) {
      Decision decision = learner.decide();
      double rate = RATES[Integer.parseInt(decision.getAction().getPicks(0).getItem())];
      regret += RATES[2] - rate;
      if (random.nextDouble() < rate) {
        learner.observe(decision, "reward: " + hit);
        clicks++;
      }
      clock.advance(Duration.ofSeconds(1));
    }
    clock.advance(Duration.ofSeconds(WAIT));

    Learner after = learner.get();
    double randomRegret = ROUNDS * (RATES[2] - Arrays.stream(RATES).average().orElseThrow());
    assertThat(after.getStats().getExpired()).isEqualTo(ROUNDS - clicks);
    assertThat(after.getBest().getPicks(0).getItem()).isEqualTo("2");
    assertThat(after.getInsight().getChangesList()).isEmpty();
    assertThat(regret / randomRegret).isLessThan(0.3);
  }

  @Test
  void missesAreStillLearnedAfterTheClockHasSteppedBack() {
    Calls learner =
        Calls.to(server, "clicks")
            .create(Calls.SPACE + " seed: 1 default_reward: 0 reward_timeout { seconds: 60 }");
    learner.decide();
    clock.advance(Duration.ofDays(-365));
    learner.decide();
    clock.advance(Duration.ofSeconds(59));
    learner.decide();
    assertThat(learner.get().getStats().getExpired()).isZero();

    clock.advance(Duration.ofSeconds(1));

    assertThat(learner.get().getStats().getExpired()).isEqualTo(2);
    assertThat(learner.get().getStats().getPending()).isOne();
  }
}
