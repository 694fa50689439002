package io.pickmix.rounds;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.wire.Reason;
import io.pickmix.wire.Refusal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A learner whose ten rounds are all in stored chunks. */
class ExportPagesTest {
  private final LearnerState state =
      LearnerState.create(parse(LearnerSpec.newBuilder(), EXP3S).build(), 7, 1, 0);

  @BeforeEach
  void sealTenRounds() {
    state.history().resumeAt(10);
  }

  @Test
  void anExportWhoseRemainingRoundsWereAllDroppedFailsAndDoesNotEndShort() {
    assertRefused(
        Reason.EXPORT_OVERTAKEN, "cursor { incarnation: 7 after: 4 through: 10 }", List.of());
  }

  @Test
  void anExportThatFindsNothingRetainedAtItsStartIsEmpty() {
    assertThat(read("", List.of())).isEqualTo(Page.getDefaultInstance());
  }

  @Test
  void aDamagedChunkRefusesTheExportAndIsNoFaultOfTheLearner() {
    assertRefused(Reason.STATE_CORRUPT, "", List.of(new HistoryChunk(10, new byte[20])));
  }

  private void assertRefused(Reason reason, String query, List<HistoryChunk> stored) {
    assertThatThrownBy(() -> read(query, stored))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.failure().getReason()).isEqualTo(reason.name()));
  }

  private Page read(String query, List<HistoryChunk> stored) {
    Optional<HistoryChunk> first = stored.stream().findFirst();
    return HistoryPages.read(
        state, parse(PageQuery.newBuilder(), query).build(), 100, after -> first);
  }
}
