package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.v1.Action;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static RoundRecord.Builder round(int round, String item, double amount, double reward) {
    return RoundRecord.newBuilder()
        .setRound(round)
        .setReward(reward)
        .setAction(Action.newBuilder().addPicks(Pick.newBuilder().setItem(item).setAmount(amount)));
  }

  private static Timeline of(int first, int last) {
    return Timeline.of(
        IntStream.rangeClosed(first, last)
            .mapToObj(i -> round(i, "item " + i % 20, 2, i).build())
            .toList(),
        List.of(),
        false);
  }

  @Test
  void heldOutRoundsCountOnlyTowardsTheBaselineAndTheLift() {
    Timeline timeline =
        Timeline.of(
            List.of(
                round(2, "usual", 1, 4).setHoldout(true).build(), round(1, "new", 3, 10).build()),
            List.of(),
            false);

    assertThat(timeline.rounds()).containsExactly(1L, 2L);
    assertThat(timeline.reward()).containsExactly(10.0, Double.NaN);
    assertThat(timeline.baseline()).containsExactly(Double.NaN, 4.0);
    assertThat(timeline.lift()).containsExactly(Double.NaN, 6.0);
    assertThat(timeline.items()).extracting(Timeline.PickHistory::name).containsExactly("new");
  }

  @Test
  void whenMinimizingALowerRewardIsLiftAndAHigherOneIsRegret() {
    Timeline timeline =
        Timeline.of(
            List.of(
                round(1, "a", 1, 5).setBestReward(3).build(),
                round(2, "b", 1, 9).setHoldout(true).build()),
            List.of(),
            true);

    assertThat(timeline.regret()).startsWith(2.0);
    assertThat(timeline.lift()).endsWith(4.0);
  }

  @Test
  void itemsPastTheColoursAreShownTogetherAndNoAmountIsLost() {
    Timeline timeline = of(1, 2000);

    assertThat(timeline.rounds()).hasSizeBetween(60, 160);
    assertThat(timeline.items()).hasSize(Timeline.MOST_LINES);
    assertThat(timeline.otherItems().name()).isEqualTo("8 more");
    double shown = timeline.items().stream().mapToDouble(item -> item.amount().get(7)).sum();
    assertThat(shown + timeline.otherItems().amount().get(7)).isEqualTo(2);
  }

  @Test
  void pointsKeepTheirValuesAsTheWindowMovesOn() {
    List<Double> later = of(38, 2037).reward();

    assertThat(of(1, 2000).reward()).containsSequence(later.subList(1, later.size() - 4));
  }

  @Test
  void noRoundsMakeNoPoints() {
    assertThat(of(1, 0).rounds()).isEmpty();
  }
}
