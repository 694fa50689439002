package io.pickmix.rounds;

import io.pickmix.internal.v1.Cursor;
import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.learn.CorruptStateException;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Reason;
import io.pickmix.wire.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** Reads a learner's retained rounds a page at a time, so that an export never holds its shard. */
final class HistoryPages {
  /** Well below the 4 MiB that gRPC clients accept by default. */
  private static final int PAGE_BYTES = 1 << 20;

  private HistoryPages() {}

  /**
   * Returns the page that the query asks for.
   *
   * @param stored finds the earliest stored chunk that ends after a position
   */
  static Page read(
      LearnerState state,
      PageQuery query,
      int retained,
      LongFunction<Optional<HistoryChunk>> stored) {
    Cursor cursor = query.hasCursor() ? query.getCursor() : start(state, query, retained);
    if (cursor.getIncarnation() != state.incarnation()) {
      throw Reason.LEARNER_NOT_FOUND.refusal("learner: it was deleted during the export");
    }
    RoundHistory history = state.history();
    Optional<HistoryChunk> chunk =
        cursor.getAfter() < history.sealedPosition()
            ? stored.apply(cursor.getAfter())
            : Optional.empty();
    Page page =
        chunk
            .or(() -> history.peek(state.definition().space()))
            .map(found -> page(found, cursor, query.hasCursor()))
            .orElse(Page.getDefaultInstance());
    // A cursor is given out only while rounds remain.
    if (query.hasCursor() && page.getRoundsCount() == 0) {
      throw overtaken();
    }
    return page;
  }

  private static Cursor start(LearnerState state, PageQuery query, int retained) {
    long end = state.history().position();
    long wanted = query.getLast() > 0 ? Math.min(query.getLast(), retained) : retained;
    return Cursor.newBuilder()
        .setIncarnation(state.incarnation())
        .setAfter(Math.max(0, end - wanted))
        .setThrough(end)
        .build();
  }

  private static Page page(HistoryChunk chunk, Cursor cursor, boolean continues) {
    List<RoundRecord> records = decode(chunk);
    long first = chunk.endPosition() - records.size();
    if (continues && first > cursor.getAfter()) {
      throw overtaken();
    }
    long end = Math.min(chunk.endPosition(), cursor.getThrough());
    Page.Builder page = Page.newBuilder();
    long at = Math.max(first, cursor.getAfter());
    for (int bytes = 0; at < end && bytes < PAGE_BYTES; at++) {
      RoundRecord record = records.get((int) (at - first));
      page.addRounds(record);
      bytes += record.getSerializedSize();
    }
    if (at < cursor.getThrough() && page.getRoundsCount() > 0) {
      page.setNext(cursor.toBuilder().setAfter(at));
    }
    return page.build();
  }

  // A refusal, since a fault would also fail the rewards that share this call's turn.
  private static List<RoundRecord> decode(HistoryChunk chunk) {
    try {
      return RoundHistory.decode(chunk);
    } catch (CorruptStateException e) {
      throw Reason.STATE_CORRUPT.refusal(
          "learner: some of its retained rounds will not decode (%s); it can still play",
          String.valueOf(e.getMessage()));
    }
  }

  private static Refusal overtaken() {
    return Reason.EXPORT_OVERTAKEN.refusal(
        "new rounds pushed the next ones out of retention (--retain-rounds); export again");
  }
}
