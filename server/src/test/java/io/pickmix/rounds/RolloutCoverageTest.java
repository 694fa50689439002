package io.pickmix.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.learn.Reward;
import io.pickmix.v1.Holdout;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Lift;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The lift's interval with units, with a ramp, and with both. */
class RolloutCoverageTest {
  private static final int RUNS = Integer.getInteger("pickmix.seeds", 30);
  private static final int ROUNDS = 6000;
  private static final int ROUNDS_A_LOOK = 10;
  private static final int WAIT_IN_ROUNDS = 1000;

  /** Who comes next. */
  enum Traffic {
    ANONYMOUS,
    /** Visits of 10 rounds in a row on average, each by a new unit. */
    VISITS,
    /** 500 units, of which the busiest has 100 times the rounds of the quietest. */
    REGULARS,
    /** The same, and half of the rounds have no unit. */
    MIXED;

    /** 0 for no unit. */
    int next(int previous, Random random) {
      return switch (this) {
        case ANONYMOUS -> 0;
        case VISITS -> previous == 0 || random.nextInt(10) == 0 ? previous + 1 : previous;
        case REGULARS -> (int) (5 * Math.pow(101, random.nextDouble()));
        case MIXED -> random.nextBoolean() ? 0 : REGULARS.next(previous, random);
      };
    }
  }

  enum Rewards {
    STEADY,
    NO_LIFT,
    /** The level drifts and jumps, and the lift turns negative half way. */
    TURNING,
    /** Clicks at about 10%, whose absence shows only when a long wait ends. */
    LATE_CLICKS;

    double lift(int round) {
      return switch (this) {
        case STEADY -> 0.5;
        case NO_LIFT -> 0;
        case TURNING -> round < ROUNDS / 2 ? 1 : -1;
        case LATE_CLICKS -> 0.08;
      };
    }

    /** The unit's taste is uniform in [-1, 1]. */
    double draw(int round, boolean holdout, double taste, Random random) {
      double lift = holdout ? 0 : lift(round);
      if (this == LATE_CLICKS) {
        return random.nextDouble() < 0.1 * (1 + taste) + lift ? 1 : 0;
      }
      double level = this == TURNING ? round / 2000.0 + (round < ROUNDS / 3 ? 0 : 2) : 100;
      return level + 2 * taste + lift + random.nextGaussian();
    }
  }

  enum World {
    VISITS(Traffic.VISITS, Rewards.STEADY, false),
    REGULARS(Traffic.REGULARS, Rewards.STEADY, false),
    SOME_WITHOUT_A_UNIT(Traffic.MIXED, Rewards.STEADY, false),
    VISITS_AND_A_TURN(Traffic.VISITS, Rewards.TURNING, false),
    VISITS_AND_LATE_CLICKS(Traffic.VISITS, Rewards.LATE_CLICKS, false),
    RAMP(Traffic.ANONYMOUS, Rewards.STEADY, true),
    RAMP_AND_NO_LIFT(Traffic.ANONYMOUS, Rewards.NO_LIFT, true),
    RAMP_AND_A_TURN(Traffic.ANONYMOUS, Rewards.TURNING, true),
    RAMP_AND_LATE_CLICKS(Traffic.ANONYMOUS, Rewards.LATE_CLICKS, true),
    RAMP_AND_VISITS(Traffic.VISITS, Rewards.STEADY, true),
    RAMP_AND_REGULARS(Traffic.REGULARS, Rewards.STEADY, true),
    RAMP_AND_VISITS_AND_A_TURN(Traffic.VISITS, Rewards.TURNING, true);

    private final Traffic traffic;
    private final Rewards rewards;
    private final boolean ramp;

    World(Traffic traffic, Rewards rewards, boolean ramp) {
      this.traffic = traffic;
      this.rewards = rewards;
      this.ramp = ramp;
    }
  }

  /** At a true rate of 5%, chance alone passes the allowance in under one world of a hundred. */
  @ParameterizedTest
  @EnumSource
  void theIntervalHoldsTheTrueLiftAtEveryLook(World world) {
    long missed = missedRuns(world, true);

    System.out.printf("%s: the interval ever missed in %d of %d runs%n", world, missed, RUNS);
    assertThat((double) missed).isLessThanOrEqualTo(0.05 * RUNS + 3 * Math.sqrt(0.0475 * RUNS));
  }

  @Test
  void takingAUnitsRoundsAsIndependentWouldMissOften() {
    long missed = missedRuns(World.REGULARS, false);

    System.out.printf("Blind to units, it ever missed in %d of %d runs%n", missed, RUNS);
    assertThat(missed).isGreaterThan(RUNS / 5);
  }

  private static long missedRuns(World world, boolean seesUnits) {
    return IntStream.range(0, RUNS).filter(seed -> everMisses(world, seesUnits, seed)).count();
  }

  private static boolean everMisses(World world, boolean seesUnits, int seed) {
    Random random = new Random(seed * 7919L + 1);
    var holdout = Holdout.newBuilder().setShare(0.1).setRamp(world.ramp);
    HoldoutTrial trial = new HoldoutTrial(LearnerSpec.newBuilder().setHoldout(holdout).build(), 0);
    int wait = world.rewards == Rewards.LATE_CLICKS ? WAIT_IN_ROUNDS : 0;
    Assignment[] awaited = new Assignment[ROUNDS + 1];
    double[] liftSums = new double[ROUNDS + 1];
    int unit = 0;
    for (int round = 1; round <= ROUNDS; round++) {
      unit = world.traffic.next(unit, random);
      Ticket ticket =
          unit == 0 ? new Ticket(random.nextDouble(), Ticket.NO_UNIT) : Ticket.of("u" + unit, seed);
      Assignment side =
          trial.assign(seesUnits ? ticket : new Ticket(ticket.position(), Ticket.NO_UNIT));
      double taste = unit == 0 ? 0 : new SplittableRandom(100_000L * seed + unit).nextDouble(-1, 1);
      double reward = world.rewards.draw(round, side.holdout(), taste, random);
      liftSums[round] = liftSums[round - 1] + world.rewards.lift(round);
      if (wait > 0 && reward == 0) {
        awaited[round] = side;
      } else {
        trial.add(round, side, Reward.of(reward));
      }
      if (round > wait) {
        int ended = round - wait;
        if (awaited[ended] != null) {
          trial.add(ended, awaited[ended], Reward.of(0));
        }
        trial.releaseBefore(ended + 1);
        if (round % ROUNDS_A_LOOK == 0 && misses(trial.toMessage(), liftSums[ended] / ended)) {
          return true;
        }
      }
    }
    assertThat(trial.toMessage().hasLower()).isTrue();
    return false;
  }

  private static boolean misses(Lift lift, double truth) {
    return lift.hasLower() && (truth < lift.getLower() || truth > lift.getUpper());
  }
}
