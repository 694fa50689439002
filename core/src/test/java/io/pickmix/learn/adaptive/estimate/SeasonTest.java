package io.pickmix.learn.adaptive.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.learn.adaptive.Seeds;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeasonTest {
  @ParameterizedTest
  @ValueSource(ints = {7, 24, 168})
  void forecastsASwingThatRepeats(int period) {
    Random random = new Random(1);
    Season season = new Season();
    int rounds = 6 * period + 100;
    for (int round = 1; round <= rounds; round++) {
      season.record(round, Math.sin(2 * Math.PI * round / period) + 0.1 * random.nextGaussian());
    }
    // A sine lies 2 / pi from its mean on average, and a swing is counted in such distances.
    double squaredError =
        IntStream.rangeClosed(rounds + 1, rounds + period)
            .mapToDouble(
                round ->
                    Math.pow(
                        season.swing(round) * 2 / Math.PI - Math.sin(2 * Math.PI * round / period),
                        2))
            .average()
            .orElseThrow();
    assertThat(squaredError).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void seldomFindsOneInNoiseOrARandomWalk(double step) {
    double found =
        Seeds.share(
            random -> {
              Season season = new Season();
              double level = 0;
              for (int round = 1; round <= 2000; round++) {
                level += step * random.nextGaussian();
                season.record(round, level + random.nextGaussian());
              }
              return !Double.isNaN(season.swing(2001));
            });
    assertThat(found).isLessThanOrEqualTo(0.1);
  }

  @Test
  void aRoundsOwnRewardIsNoPartOfItsForecast() {
    Season season = new Season();
    for (int round = 1; round <= 300; round++) {
      season.record(round, round % 10 < 5 ? 1 : -1);
    }
    season.record(301, -3);
    assertThat(season.swing(301)).isPositive();
  }
}
