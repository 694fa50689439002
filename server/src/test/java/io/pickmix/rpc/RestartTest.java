package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.ITEMS;
import static io.pickmix.rpc.Calls.RANGE;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.v1.Outcome.OUTCOME_DUPLICATE;
import static io.pickmix.v1.Outcome.OUTCOME_EXPIRED;
import static io.pickmix.v1.Outcome.OUTCOME_LEARNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Learner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartTest {
  private static final String KNOB = " knobs { name: 'k' range { max: 1 } } ";
  private static final String SINGLE =
      "space { " + ITEMS + KNOB + "} algorithm: ALGORITHM_OMDCO_SINGLE" + RANGE;

  private final TestClock clock = new TestClock();
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPACE + " holdout { baseline { picks { item: 'c' amount: 1 } } share: 0.1 }",
        "space { " + ITEMS + KNOB + "} feedback: FEEDBACK_TWO_POINT goal: GOAL_MINIMIZE",
        EXP3S,
        "space { " + KNOB + "} algorithm: ALGORITHM_BANDIT_GRADIENT",
        SINGLE,
        SINGLE
            + " feedback: FEEDBACK_TWO_POINT limited_switching: true"
            + " assumptions { strong_concavity: 2 }",
        SUBSET
      })
  void aSeededLearnerGoesOnAsAnUnbrokenOneWould(String spec) {
    // The second stretch passes a snapshot, so both a log and a snapshot with a log are recovered.
    int[] stretches = {25, LateRewards.SNAPSHOT_ROUND, 40};
    LateRewards unbroken = new LateRewards();
    Learner expected;
    try (TestServer server = TestServer.start(clock)) {
      Calls learner = Calls.to(server, "ads").create(spec + " seed: 7");
      for (int rounds : stretches) {
        unbroken.play(learner, rounds);
      }
      expected = learner.get();
    }

    LateRewards restarted = new LateRewards();
    for (int rounds : stretches) {
      try (TestServer server = start()) {
        restarted.play(Calls.to(server, "ads").create(spec + " seed: 7"), rounds);
      }
    }

    assertThat(restarted.actions).isEqualTo(unbroken.actions);
    try (TestServer server = start()) {
      assertThat(Calls.to(server, "ads").get()).isEqualTo(expected);
    }
  }

  @Test
  void pendingDecisionsRepeatsAndUpdatesAreRemembered() {
    Decision observed;
    Decision cancelled;
    Decision pending;
    try (TestServer server = start()) {
      Calls learner = Calls.to(server, "ads").create(SPACE);
      observed = learner.play(1, Calls::worth).get(0);
      pending = learner.decide("request_id: 'r'");
      learner.update("space { items { name: 'new' } }");
      cancelled = learner.decide();
      learner.cancel(cancelled);
    }

    try (TestServer server = start()) {
      Calls learner = Calls.to(server, "ads").create(SPACE);
      assertThat(learner.decide("request_id: 'r'")).isEqualTo(pending);
      assertThat(learner.observe(observed, "reward: 1")).isEqualTo(OUTCOME_DUPLICATE);
      assertThat(learner.observe(cancelled, "reward: 1")).isEqualTo(OUTCOME_EXPIRED);
      assertThat(learner.observe(pending, "reward: 1")).isEqualTo(OUTCOME_LEARNED);
      assertThat(learner.decide().getAction().getPicks(0).getItem()).isEqualTo("new");
      assertThat(learner.export(0)).hasSize(2);
    }
  }

  @Test
  void aTimeoutFiresAfterARestartThoughNobodyCallsTheLearner() {
    try (TestServer server = start()) {
      Calls.to(server, "ads").create(SPACE + " default_reward: 0").decide();
    }
    clock.advance(Duration.ofDays(7));

    try (TestServer server = start()) {
      await()
          .untilAsserted(
              () ->
                  assertThat(server.http("/metrics").body())
                      .contains("pickmix_learner_expired_total{learner=\"ads\"} 1"));
    }
  }

  private TestServer start() {
    return TestServer.start(clock, "--data-dir=" + directory, "--no-sync");
  }

  /** Keeps a few decisions pending, and rewards them out of order. */
  private static final class LateRewards {
    static final int SNAPSHOT_ROUND = 250;

    final List<Action> actions = new ArrayList<>();
    private final List<Decision> pending = new ArrayList<>();
    private final Random random = new Random(1);

    void play(Calls learner, int rounds) {
      for (int i = 0; i < rounds; i++) {
        Decision decision = learner.decide();
        actions.add(decision.getAction());
        pending.add(decision);
        if (pending.size() > 5) {
          learner.observe(pending.remove(random.nextInt(pending.size())), Calls::worth);
        }
        if (decision.getRound() == SNAPSHOT_ROUND) { // Any update writes one.
          learner.update("holdout { share: 0.2 baseline { " + learner.get().getBest() + " } }");
        }
      }
    }
  }
}
