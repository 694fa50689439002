package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.v1.Action;
import io.pickmix.v1.Feature;
import io.pickmix.v1.ForecastRequest;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Pick;
import io.pickmix.v1.RoundRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecentRoundTest {
  private final Learner.Builder learner = Learner.newBuilder();
  private final List<ForecastRequest> asked = new ArrayList<>();

  private static Action action(String item, double amount) {
    return Action.newBuilder()
        .addPicks(Pick.newBuilder().setItem(item).setAmount(amount))
        .putChoices("solver", "kept")
        .build();
  }

  private static RoundRecord.Builder round(double amount, double hour) {
    return RoundRecord.newBuilder()
        .setAction(action("a", amount))
        .putContext("hour", Feature.newBuilder().setNumber(hour).build());
  }

  /** A model that expects the amount plus the hour. */
  private ForecastResponse forecast(ForecastRequest request) {
    asked.add(request);
    double hour = request.getContextOrThrow("hour").getNumber();
    ForecastResponse.Builder response = ForecastResponse.newBuilder();
    for (Action plan : request.getActionsList()) {
      response.addActionsBuilder().getRewardBuilder().setValue(plan.getPicks(0).getAmount() + hour);
    }
    return response.build();
  }

  private List<Double> predictions(Stream<RoundRecord.Builder> rounds) {
    var space = learner.getSpecBuilder().getSpaceBuilder();
    space.addItemsBuilder().setName("a");
    space.addKnobsBuilder().setName("solver").addChoices("kept");
    learner.getInsightBuilder().addItemsBuilder().setItem("a");
    return RecentRound.of(
            learner.build(), rounds.map(RoundRecord.Builder::build).toList(), this::forecast)
        .stream()
        .map(recent -> recent.predicted() == null ? Double.NaN : recent.predicted().getValue())
        .toList();
  }

  @Test
  void eachRoundIsPredictedAsPlayedAndInItsOwnContext() {
    var rounds = Stream.of(round(1, 10), round(2, 20), round(9, 10).setPlayed(action("a", 3)));

    assertThat(predictions(rounds)).containsExactly(13.0, 22.0, 11.0);
    assertThat(asked).hasSize(2);
  }

  @Test
  void failuresRetiredItemsAndRemovedChoicesGetNoPrediction() {
    var rounds =
        Stream.of(
            round(1, 0),
            round(1, 0).setFailed(true),
            round(1, 0).setAction(action("retired", 1)),
            round(1, 0).setAction(action("a", 1).toBuilder().putChoices("solver", "removed")));

    assertThat(predictions(rounds)).containsExactly(Double.NaN, Double.NaN, Double.NaN, 1.0);
  }

  @Test
  void onlyTheLatestContextsAreAskedAbout() {
    var rounds = IntStream.rangeClosed(1, RecentRound.MOST).mapToObj(hour -> round(0, hour));

    assertThat(predictions(rounds)).startsWith(100.0, 99.0).endsWith(Double.NaN);
    assertThat(asked).hasSize(RecentRound.MOST_CONTEXTS);
  }

  @Test
  void aLargeLearnerIsAskedAboutFewer() {
    for (int item = 0; item < 200; item++) {
      learner.getSpecBuilder().getSpaceBuilder().addItemsBuilder().setName("i" + item);
      learner.getInsightBuilder().addItemsBuilder().setItem("i" + item);
    }

    assertThat(predictions(IntStream.rangeClosed(1, 50).mapToObj(hour -> round(0, hour))))
        .startsWith(50.0, 49.0, 48.0, 47.0, Double.NaN);
  }
}
