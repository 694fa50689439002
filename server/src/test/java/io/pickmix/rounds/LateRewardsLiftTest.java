package io.pickmix.rounds;

import static io.pickmix.rpc.Calls.EXP3S;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.store.Change;
import io.pickmix.store.StoredLearner;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Lift;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.wire.Limit;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A round a millisecond. A click is reported at once; its absence, by a long timeout. */
class LateRewardsLiftTest {
  private static final double TRUE_LIFT = 0.2;
  private static final Limit AMPLE = new Limit("--ample", 1_000_000);
  private static final RoundRules RULES =
      new RoundRules(AMPLE, Long.MAX_VALUE, AMPLE, AMPLE, Duration.ofSeconds(3), 0);

  @Test
  void clicksThatComeBeforeTheirZerosDoNotBiasTheLift() {
    List<Lift> lifts =
        IntStream.range(0, 20)
            .mapToObj(seed -> play(seed).describe(0).complete().getLift())
            .toList();

    assertThat(lifts)
        .allMatch(lift -> lift.getLower() < TRUE_LIFT && TRUE_LIFT < lift.getUpper())
        .allMatch(lift -> lift.getLower() > 0);
  }

  @Test
  void heldRewardsSurviveASnapshot() {
    HostedLearner unbroken = play(1);
    Change.Checkpoint stored = (Change.Checkpoint) unbroken.takeChange();
    HostedLearner restored =
        HostedLearner.restore(new StoredLearner(stored.head(), stored.snapshot(), List.of()), RULES)
            .complete();

    expire(unbroken, Long.MAX_VALUE / 2);
    expire(restored, Long.MAX_VALUE / 2);

    Lift lift = restored.describe(0).complete().getLift();
    assertThat(lift).isEqualTo(unbroken.describe(0).complete().getLift());
    assertThat(lift.getLearnerRounds() + lift.getHoldoutRounds()).isEqualTo(5000);
  }

  private static HostedLearner play(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String spec =
        EXP3S + "default_reward: 0 holdout { baseline { picks { item: 'a' } } share: 0.2 }";
    HostedLearner learner = TestLearners.create(spec, RULES, random);
    learner.takeChange();
    for (int now = 0; now < 5000; now++) {
      expire(learner, now);
      Decision decision = learner.play().decide(DecideRequest.getDefaultInstance(), now);
      if (random.nextDouble() < 0.1 + (decision.getHoldout() ? 0 : TRUE_LIFT)) {
        var click = ObserveRequest.newBuilder().setDecisionId(decision.getId()).setReward(1);
        learner.play().observe(click.build(), now);
      }
    }
    return learner;
  }

  private static void expire(HostedLearner learner, long now) {
    boolean more = true;
    while (more) {
      more = learner.play().expireOne(now);
    }
  }
}
