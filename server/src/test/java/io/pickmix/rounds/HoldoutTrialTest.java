package io.pickmix.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.v1.Holdout;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Lift;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoldoutTrialTest {
  private static final double SHARE = 0.3;
  private static final LearnerSpec SPEC =
      LearnerSpec.newBuilder().setHoldout(Holdout.newBuilder().setShare(SHARE)).build();

  /** A round's report, given a draw of unit noise. A reward of NaN is a failure. */
  private interface World {
    double reward(int round, boolean holdout, double noise);
  }

  private static final World PLAIN = (round, holdout, noise) -> (holdout ? 100 : 102) + noise;

  @ParameterizedTest
  @CsvSource({"1, 1e12", "1, -1e300", "500, 1e5", "990, -1e5"})
  void oneAbsurdRewardIsLeftOut(int when, double absurd) {
    HoldoutTrial trial = play(1000, with(when, absurd));

    assertThat(trial.toMessage().getLower()).isBetween(1.5, 2.0);
    assertThat(trial.toMessage().getUpper()).isBetween(2.0, 2.5);
    assertThat(trial.cautions(SPEC)).singleElement().asString().contains("far from all others (1)");
  }

  @Test
  void rareLumpsAllCountOnceThreeHaveCome() {
    HoldoutTrial trial =
        play(
            2000,
            (round, holdout, noise) ->
                round % 600 == 0 ? 1e4 : PLAIN.reward(round, holdout, noise));

    assertThat(trial.toMessage().getLearnerRounds() + trial.toMessage().getHoldoutRounds())
        .isEqualTo(2000);
    assertThat(trial.cautions(SPEC)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {150, 1e12})
  void aCorrectedRewardCountsAsIfItHadBeenRight(double wrong) {
    HoldoutTrial trial = play(600, with(400, wrong));
    Lift before = trial.toMessage();

    assertThat(trial.canCorrect(400)).isTrue();
    trial.correct(400, 101);

    assertThat(trial.toMessage())
        .isEqualTo(play(600, with(400, 101)).toMessage())
        .isNotEqualTo(before);
    assertThat(trial.canCorrect(100)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 0, -100})
  void aSideThatFailsWhereItWouldDoBadlyDoesNotLookTheBetter(double level) {
    Lift lift =
        play(2000, (round, holdout, noise) -> !holdout && noise < 0 ? Double.NaN : level + noise)
            .toMessage();

    assertThat(lift.getUpper()).isNegative();
  }

  @Test
  void withPositiveRewardsAFailureEarnsNothing() {
    Lift lift =
        play(4000, (round, holdout, noise) -> holdout ? 10 : noise < 0 ? Double.NaN : 12)
            .toMessage();

    assertThat(lift.getEstimate()).isCloseTo(-4, within(0.5));
  }

  @Property(seed = "1", tries = 20)
  void lookingAndRestoringChangeNothing(
      @ForAll long seed, @ForAll boolean ramp, @ForAll boolean units) {
    Random random = new Random(seed);
    LearnerSpec spec =
        SPEC.toBuilder().setHoldout(SPEC.getHoldout().toBuilder().setRamp(ramp)).build();
    HoldoutTrial watched = new HoldoutTrial(spec, 0);
    HoldoutTrial unwatched = new HoldoutTrial(spec, 0);
    for (int round = 1; round <= 700; round++) {
      int bucket = units ? random.nextInt(Ticket.BUCKETS) : Ticket.NO_UNIT;
      Assignment side = watched.assign(new Ticket(random.nextDouble(), bucket));
      double wild = random.nextGaussian() * Math.pow(10, random.nextInt(9));
      Reward reward =
          switch (random.nextInt(100)) {
            case 0 -> Reward.FAILED;
            case 1 -> Reward.of(wild);
            default -> Reward.of(round / 100.0 + (side.holdout() ? 0 : 2) + random.nextGaussian());
          };
      int released = round - random.nextInt(5);
      for (HoldoutTrial trial : new HoldoutTrial[] {watched, unwatched}) {
        trial.add(round, side, reward);
        trial.notePenaltyThreshold(-1e3 * (1 + Math.floorDiv(round, 200)));
        trial.releaseBefore(released);
      }
      watched.toMessage();
      if (random.nextInt(50) == 0) {
        unwatched = HoldoutTrial.read(StateReader.of(unwatched::write), spec);
      }
    }

    assertThat(watched.toMessage()).isEqualTo(unwatched.toMessage());
    assertThat(watched.share()).isEqualTo(unwatched.share());
    assertThat(watched.cautions(SPEC)).isEqualTo(unwatched.cautions(SPEC));
  }

  private static World with(int when, double reward) {
    return (round, holdout, noise) -> round == when ? reward : PLAIN.reward(round, holdout, noise);
  }

  private static HoldoutTrial play(int rounds, World world) {
    Random random = new Random(1);
    HoldoutTrial trial = new HoldoutTrial(SPEC, 0);
    for (int round = 1; round <= rounds; round++) {
      boolean holdout = random.nextDouble() < SHARE;
      double reward = world.reward(round, holdout, random.nextGaussian());
      trial.add(
          round,
          Assignment.plain(holdout),
          Double.isNaN(reward) ? Reward.FAILED : Reward.of(reward));
      trial.releaseBefore(Long.MAX_VALUE);
    }
    return trial;
  }
}
