package io.pickmix.learn.adaptive.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.learn.adaptive.model.Lesson;
import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.learn.adaptive.window.Round;
import io.pickmix.learn.adaptive.window.Source;
import io.pickmix.space.Action;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private static final Action ACTION = new Action(new int[0], new double[0], new double[0]);

  private final Scale scale = new Scale();
  private final Random random = new Random(1);
  private long tick;

  @Test
  void findsTheUnitAndOffsetDespiteOneAbsurdReward() {
    add(1e300);
    addNormal(60, 500, 20);

    assertThat(scale.units().unit()).isBetween(8.0, 50.0);
    assertThat(scale.units().standardise(500)).isCloseTo(0, within(1.5));
    assertThat(scale.isAbsurd(1e300)).isTrue();
    assertThat(scale.oftenTies()).isFalse();
  }

  @Test
  void knowsNothingWhileRewardsAreEqual() {
    addNormal(100, 3, 0);

    assertThat(scale.units()).isNull();
  }

  @Test
  void knowsClicksByTheirTies() {
    IntStream.range(0, 200).forEach(round -> add(round % 10 == 0 ? 1 : 0));

    assertThat(scale.oftenTies()).isTrue();
    assertThat(scale.units().unit()).isBetween(0.2, 0.6);
  }

  @Test
  void takesNewUnitsWhenAbsurdRewardsKeepComing() {
    addNormal(100, 0, 1);
    addNormal(16, 0, 1e9);

    assertThat(scale.units().unit()).isBetween(2e8, 5e9);
    assertThat(scale.start()).isEqualTo(100);
  }

  private void addNormal(int count, double mean, double deviation) {
    IntStream.range(0, count).forEach(round -> add(mean + deviation * random.nextGaussian()));
  }

  private void add(double value) {
    scale.record(
        new Lesson(tick++, ACTION, Features.NONE, value, 1, Round.NO_PARTS, Source.ELSEWHERE));
  }
}
