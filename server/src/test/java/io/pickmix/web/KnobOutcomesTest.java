package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.client.SpaceBuilder;
import io.pickmix.v1.Knob;
import io.pickmix.v1.RoundRecord;
import io.pickmix.web.KnobOutcomes.Choice;
import io.pickmix.web.KnobOutcomes.Dot;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnobOutcomesTest {
  private static final List<Knob> KNOBS =
      new SpaceBuilder()
          .knob("rate", 0, 1000)
          .choices("solver", "broken", "sound", "untried")
          .knob("depth", 0, 9)
          .onlyWith("depth", "tree")
          .knob("added", 0, 9)
          .build()
          .getKnobsList();

  /** The first eight fail, and none picks the tree. */
  private final List<KnobOutcomes> outcomes =
      KnobOutcomes.of(KNOBS, IntStream.range(0, 1000).mapToObj(KnobOutcomesTest::round).toList());

  private static RoundRecord round(int index) {
    RoundRecord.Builder round =
        RoundRecord.newBuilder().setFailed(index < 8).setReward(index < 8 ? 0 : 3);
    round
        .getActionBuilder()
        .putKnobs("rate", index)
        .putKnobs("depth", 1)
        .putChoices("solver", index < 8 ? "broken" : "sound");
    return round.build();
  }

  @Test
  void choicesAreCountedOverAllTheRounds() {
    assertThat(outcomes.get(1).choices())
        .containsExactly(
            new Choice("sound", 992, 0, 3),
            new Choice("broken", 8, 8, Double.NaN),
            new Choice("untried", 0, 0, Double.NaN));
  }

  @Test
  void aRangesSampleSpansTheRoundsAndLosesNoRareFailure() {
    KnobOutcomes rate = outcomes.get(0);

    assertThat(rate.dots())
        .hasSize(KnobOutcomes.MOST_DOTS)
        .startsWith(new Dot(8, 3))
        .endsWith(new Dot(995, 3));
    assertThat(rate.failures()).hasSize(8);
  }

  @Test
  void aKnobThatWasIdleOrNotYetThereHasNoRounds() {
    assertThat(outcomes).map(KnobOutcomes::rounds).containsExactly(1000, 1000, 0, 0);
  }
}
