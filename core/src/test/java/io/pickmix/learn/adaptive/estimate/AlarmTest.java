package io.pickmix.learn.adaptive.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.learn.adaptive.Seeds;
import io.pickmix.learn.adaptive.model.Tolerance;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlarmTest {
  private static final int AGE = 1000;

  private final Alarm alarm = new Alarm();
  private final Random random = new Random(1);

  @Test
  void ringsLessThanOnceInFiveThousandQuietRounds() {
    long alarms =
        IntStream.range(0, 200_000)
            .filter(
                tick -> alarm.record(tick, random.nextGaussian(), tick, Tolerance.USUAL) != null)
            .count();

    assertThat(alarms).isLessThan(40);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.001, 0.95})
  void ringsLessThanOnceInFiveThousandRoundsOfSteadyClicks(double rate) {
    double deviation = Math.sqrt(rate * (1 - rate));
    long alarms =
        IntStream.range(0, 200_000)
            .filter(
                tick ->
                    alarm.record(
                            tick,
                            ((random.nextDouble() < rate ? 1 : 0) - rate) / deviation,
                            tick,
                            Tolerance.AMONG_LUMPS)
                        != null)
            .count();

    assertThat(alarms).isLessThan(40);
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 8", "-3, 1, 8", "0, 5, 15", "-0.4, 1, 250"})
  void ringsSoonAfterAShiftOrAWidening(double shift, double deviation, int within) {
    double delay =
        Seeds.most(
            noise -> {
              Alarm fresh = new Alarm();
              int rounds = 1;
              while (fresh.record(
                      rounds, shift + deviation * noise.nextGaussian(), AGE, Tolerance.USUAL)
                  == null) {
                rounds++;
              }
              return rounds;
            });

    assertThat(delay).isLessThanOrEqualTo(within);
  }

  @Test
  void saysWhenTheShiftBeganAndHowLargeItIs() {
    assertThat(
            IntStream.range(0, 54)
                .mapToObj(tick -> alarm.record(tick, tick < 50 ? 0 : -3, AGE, Tolerance.USUAL))
                .filter(Objects::nonNull))
        .containsExactly(new Alarm.Suspicion(50, -3));
  }

  @Test
  void oneOutlierAndARunOfThreeHitsAreNoAlarm() {
    assertThat(new Alarm().record(0, 20, AGE, Tolerance.USUAL)).isNull();
    assertThat(
            IntStream.range(0, 3).mapToObj(hit -> alarm.record(hit, 5, AGE, Tolerance.AMONG_LUMPS)))
        .containsOnlyNulls();
  }
}
