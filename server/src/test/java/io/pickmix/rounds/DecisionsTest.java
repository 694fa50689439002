package io.pickmix.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.learn.Context;
import io.pickmix.learn.Draw;
import io.pickmix.rounds.Event.Decided;
import io.pickmix.space.Action;
import io.pickmix.v1.Outcome;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecisionsTest {
  private static final Action ACTION = new Action(new int[0], new double[0], new double[] {1});

  private final Decisions decisions = new Decisions();

  @Test
  void onlyTheLatestEndingsAreRememberedInMemoryThatDoesNotGrow() {
    for (int i = 0; i < 3 * Decisions.REMEMBERED; i++) {
      decisions.end(issue(), Outcome.OUTCOME_DUPLICATE);
    }
    long oldestRemembered = 2L * Decisions.REMEMBERED + 1;

    assertThat(decisions.ending(oldestRemembered)).isEqualTo(Outcome.OUTCOME_DUPLICATE);
    assertThat(decisions.ending(oldestRemembered - 1)).isEqualTo(Outcome.OUTCOME_EXPIRED);
    assertThat(decisions.heapBytes()).isLessThan(20_000);
  }

  @Test
  void aVeryLateRewardDoesNotPassForTheDecisionThatTookItsPlaceInTheRing() {
    long ancient = issue();
    for (int i = 0; i < Decisions.REMEMBERED; i++) {
      decisions.end(issue(), Outcome.OUTCOME_EXPIRED);
    }

    decisions.end(ancient, Outcome.OUTCOME_DUPLICATE);

    assertThat(decisions.ending(ancient + Decisions.REMEMBERED)).isEqualTo(Outcome.OUTCOME_EXPIRED);
  }

  @Test
  void aPendingContextCountsTowardsTheHeapUntilItsDecisionEnds() {
    long round = issue(Context.of(Map.of(), Map.of("page", "x".repeat(50_000))));
    assertThat(decisions.heapBytes()).isGreaterThan(50_000);

    decisions.end(round, Outcome.OUTCOME_EXPIRED);
    assertThat(decisions.heapBytes()).isLessThan(100);
  }

  private long issue() {
    return issue(Context.NONE);
  }

  private long issue(Context context) {
    Draw draw = new Draw(decisions.issued() + 1, ACTION, null, Double.NaN, new double[0], context);
    decisions.issue(new Decided(draw, 0, "", null, false, null));
    return draw.round();
  }
}
