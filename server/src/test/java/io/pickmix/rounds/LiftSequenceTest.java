package io.pickmix.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.learn.Reward;
import io.pickmix.v1.Holdout;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Lift;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LiftSequenceTest {
  private static final int RUNS = 400;
  private static final int ROUNDS = 4000;
  private static final double FAILURE_RATE = 0.2;

  enum Noise {
    NORMAL,
    HEAVY_TAILED,
    CLICKS;

    double around(double mean, Random random) {
      return switch (this) {
        case NORMAL -> mean + random.nextGaussian();
        // Pareto with index 2.5, less its mean.
        case HEAVY_TAILED -> mean + Math.pow(1 - random.nextDouble(), -0.4) - 5.0 / 3;
        case CLICKS -> random.nextDouble() < mean ? 1 : 0;
      };
    }
  }

  enum World {
    NO_LIFT(0.1, Noise.NORMAL, t -> 1e6, t -> 0),
    DRIFT_AND_A_LEARNER_THAT_IMPROVES(0.1, Noise.NORMAL, t -> t / 200.0, t -> 1 - 50.0 / (t + 25)),
    DAILY_SWINGS(0.05, Noise.NORMAL, t -> 5 * Math.sin(t / 4.0), t -> 1 + Math.sin(t / 4.0)),
    A_LIFT_THAT_TURNS(0.5, Noise.NORMAL, t -> t < 2000 ? 0 : 20, t -> t < 2000 ? 1 : -2),
    HEAVY_TAILS(0.2, Noise.HEAVY_TAILED, t -> t / 1000.0, t -> 0.3),
    RARE_CLICKS(0.1, Noise.CLICKS, t -> 0.02 + t / 4e5, t -> 0.01),
    FAILURES(0.2, Noise.NORMAL, t -> 10, t -> 1),
    A_TYPO(0.2, Noise.NORMAL, t -> 10, t -> 1);

    private final double share;
    private final Noise noise;

    @SuppressWarnings("ImmutableEnumChecker")
    private final IntToDoubleFunction baseline;

    @SuppressWarnings("ImmutableEnumChecker")
    private final IntToDoubleFunction lift;

    World(double share, Noise noise, IntToDoubleFunction baseline, IntToDoubleFunction lift) {
      this.share = share;
      this.noise = noise;
      this.baseline = baseline;
      this.lift = lift;
    }
  }

  @ParameterizedTest
  @EnumSource
  void lookingAfterEveryRoundMissesTheTrueLiftInAtMostOneRunOfTwenty(World world) {
    long missed = IntStream.range(0, RUNS).filter(seed -> everMisses(world, seed)).count();

    System.out.printf("%s: the interval ever missed in %d of %d runs%n", world, missed, RUNS);
    assertThat(missed).isLessThanOrEqualTo(RUNS / 20);
  }

  @Test
  void theIntervalOpensLateAndNarrowsEnoughToProveASmallLift() {
    Random random = new Random(1);
    LiftSequence sequence = new LiftSequence(Holdout.newBuilder().setShare(0.2).build());
    for (int t = 0; t < 20_000; t++) {
      boolean holdout = random.nextDouble() < 0.2;
      sequence.add(
          Cohort.of(Assignment.plain(holdout), 1000 + (holdout ? 0 : 0.2) + random.nextGaussian()));
      assertThat(sequence.toMessage().hasLower())
          .isEqualTo(sequence.toMessage().getHoldoutRounds() >= 20);
    }

    assertThat(sequence.toMessage().getEstimate()).isCloseTo(0.2, within(0.05));
    assertThat(sequence.toMessage().getLower()).isGreaterThan(0.1);
  }

  @Test
  void rewardsThatOverflowGiveNoFigureAndNeverAWrongOne() {
    LiftSequence sequence = new LiftSequence(Holdout.newBuilder().setShare(0.5).build());
    for (int t = 0; t < 100; t++) {
      sequence.add(
          Cohort.of(
              Assignment.plain(t % 2 == 0), t % 3 == 0 ? Double.MAX_VALUE : -Double.MAX_VALUE));
    }

    assertThat(sequence.toMessage())
        .returns(false, Lift::hasEstimate)
        .returns(false, Lift::hasLower);
  }

  private static boolean everMisses(World world, int seed) {
    Random random = new Random(seed * 7919L + 1);
    HoldoutTrial trial =
        new HoldoutTrial(
            LearnerSpec.newBuilder().setHoldout(Holdout.newBuilder().setShare(world.share)).build(),
            0);
    double liftSum = 0;
    for (int t = 0; t < ROUNDS; t++) {
      boolean holdout = random.nextDouble() < world.share;
      double lift = world.lift.applyAsDouble(t);
      double mean = world.baseline.applyAsDouble(t) + (holdout ? 0 : lift);
      double reward = world.noise.around(mean, random);
      boolean fails = world == World.FAILURES && !holdout && random.nextDouble() < FAILURE_RATE;
      boolean slips = world == World.A_TYPO && t == seed;
      trial.add(
          t + 1,
          Assignment.plain(holdout),
          fails ? Reward.FAILED : Reward.of(slips ? 1e9 : reward));
      trial.releaseBefore(Long.MAX_VALUE);
      liftSum +=
          lift
              - (world == World.FAILURES
                  ? FAILURE_RATE * (world.baseline.applyAsDouble(t) + lift)
                  : 0);
      Lift seen = trial.toMessage();
      double truth = liftSum / (t + 1);
      if (seen.hasLower() && (truth < seen.getLower() || truth > seen.getUpper())) {
        return true;
      }
    }
    assertThat(trial.toMessage().hasLower()).isTrue();
    return false;
  }
}
