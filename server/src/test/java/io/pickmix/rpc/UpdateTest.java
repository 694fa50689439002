package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.ITEMS;
import static io.pickmix.rpc.Calls.SPACE;
import static io.pickmix.rpc.Calls.SUBSET;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Action;
import io.pickmix.v1.Decision;
import io.pickmix.v1.ItemInsight;
import io.pickmix.v1.Learner;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.Pick;
import io.pickmix.wire.Reason;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class UpdateTest {
  private static final String WITHOUT_A =
      "space { items { name: 'c' amount { max: 1 } } items { name: 'b' amount { max: 2 } } }";

  @AutoClose private final TestServer server = TestServer.start();
  private final Calls learner = Calls.to(server, "ads");

  @Test
  void whatWasLearnedIsKeptAndARetiredItemIsNeverPicked() {
    learner.create(SPACE + " seed: 1").play(200, Calls::worth);

    Learner updated = learner.update(WITHOUT_A);

    assertThat(updated.getRevision()).isEqualTo(2);
    assertThat(items(updated.getBest())).containsExactly("b");
    assertThat(updated.getInsight().getItemsList())
        .extracting(ItemInsight::getItem)
        .containsExactly("c", "b");
    assertThat(learner.actions(50))
        .allSatisfy(action -> assertThat(items(action)).hasSize(1).doesNotContain("a"));
  }

  @Test
  void aNewItemThatIsBetterIsFound() {
    learner.create(SPACE + " seed: 2").play(300, Calls::worth);

    learner.update("space { " + ITEMS + " items { name: 'd' amount { max: 1 } } max_picks: 2 }");
    learner.play(300, action -> Calls.worth(action) + (items(action).contains("d") ? 2 : 0));

    assertThat(items(learner.get().getBest())).containsOnly("a", "d");
  }

  @Test
  void aPendingDecisionOutlivesItsItemHoweverManyOthersRetire() {
    Decision pending = learner.create(SPACE).decide("request_id: 'r' excluded_items: ['b', 'c']");
    for (String generation : List.of("x", "y", "z")) {
      learner.update(
          IntStream.range(0, 80)
              .mapToObj(i -> "items { name: '" + generation + i + "' }")
              .collect(Collectors.joining(" ", "space { ", " }")));
    }

    assertThat(learner.decide("request_id: 'r'")).isEqualTo(pending);
    assertThat(learner.observe(pending, "reward: 1")).isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(learner.export(0).get(0).getAction()).isEqualTo(pending.getAction());
  }

  @Test
  void creatingAgainMatchesTheFirstSpecEvenAfterAnUpdate() {
    learner.create(SPACE).update(WITHOUT_A);

    assertThat(learner.create(SPACE).get().getRevision()).isEqualTo(2);
    assertRefused(Reason.LEARNER_EXISTS, () -> learner.create(WITHOUT_A));
  }

  @Test
  void aStaleRevisionIsRefusedButARepeatIsNot() {
    learner.create(SPACE).update(WITHOUT_A + " expected_revision: 1");

    assertThat(learner.update(WITHOUT_A + " expected_revision: 1").getRevision()).isEqualTo(2);
    assertRefused(Reason.REVISION_MISMATCH, () -> learner.update(SPACE + " expected_revision: 1"));
  }

  @Test
  void aRefusedUpdateChangesNothing() {
    Learner before = learner.create(SPACE).get();

    assertRefused(Reason.INVALID_ARGUMENT, () -> learner.update("space { items { name: 'a' } }"))
        .contains("\"a\" cannot lose an amount");
    assertRefused(
            Reason.INVALID_ARGUMENT,
            () -> learner.update("space { " + ITEMS + " knobs { name: 'k' range { max: 1 } } }"))
        .startsWith("space.knobs");
    assertRefused(
        Reason.INVALID_ARGUMENT,
        () -> learner.update("space { " + ITEMS + " budget { total: 9 spend_all: true } }"));
    assertThat(learner.get()).isEqualTo(before);
  }

  @Test
  void aPublishedLearnerCannotChangeItsSpace() {
    assertRefused(Reason.UNSUPPORTED_BY_ALGORITHM, () -> learner.create(SUBSET).update(WITHOUT_A))
        .isEqualTo("space: ALGORITHM_OMDCO_SUBSET cannot honour this; ALGORITHM_ADAPTIVE can");
  }

  private static List<String> items(Action action) {
    return action.getPicksList().stream().map(Pick::getItem).toList();
  }
}
