package io.pickmix.learn.adaptive.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.space.Action;
import org.junit.jupiter.api.Test;

class ScoutingTest {
  private static final double PARABOLA = 0.5;
  private static final double CONE = 1;
  private static final double PLATEAU = 2;

  private static int roundsTaken(int dimensions, double levelling, int age) {
    Scouting scouting = new Scouting(dimensions);
    int taken = 0;
    for (; scouting.isDue(age, levelling, taken); ) {
      taken++;
    }
    return taken;
  }

  private static MeasuredPoint found(double reward) {
    return new MeasuredPoint(
        new Action(new int[0], new double[0], new double[] {reward}), reward, 1, 0, 0);
  }

  @Test
  void itsRoundsGrowWithTheLogarithmOfTheAge() {
    assertThat(roundsTaken(2, PLATEAU, 100)).isZero();
    assertThat(roundsTaken(2, PLATEAU, 1000)).isBetween(10, 20);
    assertThat(roundsTaken(2, PLATEAU, 1_000_000)).isBetween(50, 80);
  }

  @Test
  void spendsNextToNothingWhereASecondPeakIsUnlikelyToBeFound() {
    assertThat(roundsTaken(2, PARABOLA, 1000)).isBetween(1, 2);
    assertThat(roundsTaken(6, CONE, 10_000)).isZero();
  }

  @Test
  void followsASurpriseUntilItStopsImproving() {
    Scouting scouting = new Scouting(2);
    scouting.review(found(0.2), 0);
    assertThat(scouting.lead()).isNull();
    scouting.review(found(0.3), 3);
    scouting.review(found(0.4), 0);
    scouting.review(found(0.1), 0);
    assertThat(scouting.lead()).isEqualTo(found(0.4).action());
    assertThat(scouting.isDue(100, PARABOLA, 0)).isTrue();
    scouting.review(found(0.1), 0);
    scouting.review(found(0.1), 0);
    assertThat(scouting.isDue(100, PARABOLA, 0)).isFalse();
  }
}
