package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Timestamps;
import io.pickmix.v1.Action;
import io.pickmix.v1.Knob;
import io.pickmix.v1.Pick;
import io.pickmix.v1.Range;
import io.pickmix.v1.RoundRecord;
import java.util.ArrayList;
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
    assertThat(timeline.otherCount()).isEqualTo(8);
    double shown = timeline.items().stream().mapToDouble(item -> item.amount().get(7)).sum();
    assertThat(shown + timeline.otherItems().amount().get(7)).isEqualTo(2);
  }

  @Test
  void pointsKeepTheirValuesAsTheWindowMovesOn() {
    List<Double> later = of(38, 2037).reward();

    assertThat(of(1, 2000).reward()).containsSequence(later.subList(1, later.size() - 4));
  }

  @Test
  void importedRoundsComeFirstInTheOrderOfTheirDates() {
    Timeline timeline =
        Timeline.of(
            List.of(
                round(1, "a", 1, 30).setTime(Timestamps.fromSeconds(300)).build(),
                round(0, "a", 1, 20).setImported(true).setTime(Timestamps.fromSeconds(200)).build(),
                round(0, "a", 1, 10)
                    .setImported(true)
                    .setTime(Timestamps.fromSeconds(100))
                    .build()),
            List.of(),
            false);

    assertThat(timeline.rounds()).containsExactly(-2L, -1L, 1L);
    assertThat(timeline.times()).containsExactly(100.0, 200.0, 300.0);
    assertThat(timeline.imported()).containsExactly(10.0, 20.0, Double.NaN);
    assertThat(timeline.reward()).containsExactly(Double.NaN, Double.NaN, 30.0);
  }

  @Test
  void aLongHistoryNeitherHidesTheFirstOwnRoundNorCountsTowardsTheLift() {
    List<RoundRecord> rounds = new ArrayList<>();
    for (int i = 0; i < 1999; i++) {
      rounds.add(round(0, "a", 1, 100).setImported(true).build());
    }
    rounds.add(round(1, "a", 1, 7).build());
    rounds.add(round(2, "b", 1, 4).setHoldout(true).build());

    Timeline timeline = Timeline.of(rounds, List.of(), false);

    assertThat(timeline.rounds()).hasSizeBetween(60, 160).isSorted().endsWith(-1L, 2L);
    assertThat(timeline.reward()).endsWith(7.0);
    assertThat(timeline.lift()).endsWith(3.0);
  }

  @Test
  void aFailureIsNoRewardOfZero() {
    Timeline timeline =
        Timeline.of(
            List.of(round(1, "a", 1, 5).build(), round(2, "a", 1, 0).setFailed(true).build()),
            List.of(),
            false);

    assertThat(timeline.reward()).containsExactly(5.0, Double.NaN);
    assertThat(timeline.failed()).containsExactly(0.0, 1.0);
  }

  @Test
  void aHeldOutRoundsFailureIsTheBaselines() {
    RoundRecord failed = round(2, "b", 1, 0).setHoldout(true).setFailed(true).build();

    Timeline timeline = Timeline.of(List.of(round(1, "a", 1, 5).build(), failed), List.of(), false);

    assertThat(timeline.failed()).containsExactly(0.0, Double.NaN);
    assertThat(timeline.baselineFailed()).containsExactly(Double.NaN, 1.0);
  }

  @Test
  void whatWasPlayedStandsInPlaceOfWhatWasDecided() {
    RoundRecord overridden =
        round(1, "decided", 9, 5).setPlayed(round(1, "played", 2, 5).getAction()).build();

    Timeline timeline = Timeline.of(List.of(Timeline.plottedPart(overridden)), List.of(), false);

    assertThat(timeline.items())
        .containsExactly(new Timeline.PickHistory("played", List.of(1.0), List.of(2.0)));
  }

  @Test
  void aKnobHasNoValueWhileItIsIdle() {
    Knob depth =
        Knob.newBuilder()
            .setName("depth")
            .setRange(Range.newBuilder().setMax(9))
            .addOnlyWith("tree")
            .build();
    List<RoundRecord.Builder> rounds = List.of(round(1, "tree", 0, 1), round(2, "line", 0, 1));
    rounds.forEach(round -> round.getActionBuilder().putKnobs("depth", 3));

    Timeline timeline =
        Timeline.of(
            rounds.stream().map(RoundRecord.Builder::build).toList(), List.of(depth), false);

    assertThat(timeline.knobs().get(0).values()).containsExactly(3.0, Double.NaN);
  }

  @Test
  void noRoundsMakeNoPoints() {
    assertThat(of(1, 0).rounds()).isEmpty();
  }
}
