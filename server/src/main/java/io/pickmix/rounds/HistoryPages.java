package io.pickmix.rounds;

import com.google.protobuf.util.Timestamps;
import io.pickmix.internal.v1.Cursor;
import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.learn.CorruptStateException;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Paging;
import io.pickmix.wire.Reason;
import io.pickmix.wire.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Reads a learner's retained rounds a page at a time, so that an export never holds its shard. */
final class HistoryPages {
  private HistoryPages() {}

  /**
   * Returns the page that the query asks for. One that passes over imported rounds may be empty,
   * and yet have a next.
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
    chunk = chunk.or(() -> history.peek(state.definition().space()));
    // A cursor is given out only while rounds remain.
    if (query.hasCursor() && chunk.isEmpty()) {
      throw overtaken();
    }
    return chunk
        .map(found -> page(state, found, cursor, query.hasCursor()))
        .orElse(Page.getDefaultInstance());
  }

  private static Cursor start(LearnerState state, PageQuery query, int retained) {
    RoundHistory history = state.history();
    long after = history.retainedAfter(retained);
    long last = query.getLast();
    if (last > 0) {
      long wanted = query.getIncludeImported() ? history.beforeAll(last) : history.beforeOwn(last);
      after = Math.max(after, wanted);
    }
    return Cursor.newBuilder()
        .setIncarnation(state.incarnation())
        .setAfter(after)
        .setThrough(history.position())
        .setIncludeImported(query.getIncludeImported())
        .build();
  }

  private static Page page(
      LearnerState state, HistoryChunk chunk, Cursor cursor, boolean continues) {
    List<RoundRecord> records = decode(() -> RoundChunk.decode(chunk));
    long first = chunk.endPosition() - records.size();
    if (continues && first > cursor.getAfter()) {
      throw overtaken();
    }
    long end = Math.min(chunk.endPosition(), cursor.getThrough());
    Page.Builder page = Page.newBuilder();
    long at = Math.max(first, cursor.getAfter());
    for (int bytes = 0; at < end && bytes < Paging.BYTES; at++) {
      RoundRecord stored = records.get((int) (at - first));
      if (!stored.getImported()
          || (cursor.getIncludeImported() && !state.history().isReplaced(at))) {
        RoundRecord record = stored.getImported() ? stored : decode(() -> completed(stored, state));
        page.addRounds(record);
        bytes += record.getSerializedSize();
      }
    }
    if (at < cursor.getThrough() && at > cursor.getAfter()) {
      page.setNext(cursor.toBuilder().setAfter(at));
    }
    return page.build();
  }

  private static RoundRecord completed(RoundRecord own, LearnerState state) {
    return own.toBuilder()
        .setKey(state.ids().of(Timestamps.toMillis(own.getTime()), own.getRound()))
        .setReward(state.history().reward(own))
        .build();
  }

  // A refusal, since a fault would also fail the rewards that share this call's turn.
  static <T> T decode(Supplier<T> reader) {
    try {
      return CorruptStateException.whileDecoding(reader);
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
