package io.pickmix.rounds;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.learn.Context;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.Reward;
import io.pickmix.space.Action;
import io.pickmix.space.InvalidInputException;
import io.pickmix.space.Space;
import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.PastRound;
import io.pickmix.wire.ActionMessages;
import io.pickmix.wire.ContextMessages;
import io.pickmix.wire.Fields;
import io.pickmix.wire.NumberChecks;
import io.pickmix.wire.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An import under way. It goes a round at a time, and teaches a copy of the model, so that the
 * learner gets all of it or none.
 */
final class HistoryImport implements LongCall<ImportHistoryResponse> {
  private static final double SECONDS_A_DAY = 86_400;

  /** A past round in the learner's terms, with its rewards as reported. */
  private record Lesson(
      Action action, @Nullable Action probe, Context context, Reward reward, double day) {}

  private final LearnerState state;
  private final Journal journal;
  private final List<PastRound> rounds;
  private final Function<PageQuery, Page> retained;
  private final ModelLearner copy;
  private final KnownRounds known;

  /** The rounds learned from, as serialized records. */
  private final List<byte[]> learned = new ArrayList<>();

  private @Nullable PageQuery ownRoundsLeft = PageQuery.getDefaultInstance();
  private int checked;
  private int next;

  HistoryImport(
      LearnerState state,
      Journal journal,
      List<PastRound> rounds,
      Function<PageQuery, Page> retained) {
    this.state = state;
    this.journal = journal;
    this.rounds = rounds;
    this.retained = retained;
    copy = (ModelLearner) state.definition().restoreLearner(Encoding.saved(state.model("rounds")));
    known = new KnownRounds(state);
  }

  @Override
  public boolean step() {
    if (checked < rounds.size()) {
      check(checked++);
    } else if (ownRoundsLeft != null && known.mayHaveOwn()) {
      Page page = retained.apply(ownRoundsLeft);
      page.getRoundsList().forEach(known::showOwn);
      ownRoundsLeft =
          page.hasNext() ? PageQuery.newBuilder().setCursor(page.getNext()).build() : null;
    } else if (next < rounds.size()) {
      learnIfNew(next++);
    } else {
      return false;
    }
    return true;
  }

  /** Gives the learner what was learned. */
  @Override
  public ImportHistoryResponse finish() {
    if (known.remember()) {
      journal.requireSnapshot();
    }
    if (!learned.isEmpty()) {
      state.adopt(copy, learned.size());
      journal.recordImport(learned);
    }
    return ImportHistoryResponse.newBuilder()
        .setImported(learned.size())
        .setSkipped(rounds.size() - learned.size())
        .build();
  }

  private void check(int index) {
    PastRound round = rounds.get(index);
    if (!known.hasKnownKey(round)) {
      Lesson lesson = read(index);
      if (round.getKey().isEmpty()) {
        known.show(index, round, plain(round, lesson));
      }
    }
  }

  // It is read a second time, since to keep every lesson would take many times the request's size.
  private void learnIfNew(int index) {
    PastRound round = rounds.get(index);
    if (known.hasKnownKey(round)) {
      return;
    }
    Lesson lesson = read(index);
    if (known.isKnown(index, plain(round, lesson))) {
      return;
    }
    try {
      copy.check(lesson.context());
    } catch (InvalidInputException e) {
      throw Reason.INVALID_ARGUMENT.refusal("rounds[%d].%s", index, String.valueOf(e.getMessage()));
    }
    Definition definition = state.definition();
    copy.learnFrom(
        lesson.action(), lesson.context(), definition.gain(lesson.reward()), lesson.day());
    Action probe = lesson.probe();
    if (probe != null && !probe.equals(lesson.action())) {
      Reward probed = definition.gain(Reward.of(round.getProbeReward()));
      copy.learnFrom(probe, lesson.context(), probed, lesson.day());
    }
    learned.add(RoundRecords.of(round).toByteArray());
  }

  private Lesson read(int index) {
    PastRound round = rounds.get(index);
    String path = "rounds[" + index + "].";
    Space space = state.definition().space();
    Action action = ActionMessages.toAction(space, round.getAction(), path + "action");
    Action probe = null;
    if (round.hasProbe() || round.hasProbeReward()) {
      Fields.require(path + "probe", round.hasProbe());
      NumberChecks.required(path + "probe_reward", round.hasProbeReward(), round.getProbeReward());
      probe = ActionMessages.toAction(space, round.getProbe(), path + "probe");
    }
    return new Lesson(
        action,
        probe,
        ContextMessages.toContext(round.getContextMap(), path + "context"),
        new Reports(state, path).toReward(round, action),
        round.hasTime() ? day(round.getTime(), path + "time") : Double.NaN);
  }

  private PastRound plain(PastRound round, Lesson lesson) {
    if (lesson.action().items().length == round.getAction().getPicksCount()) {
      return round;
    }
    Space space = state.definition().space();
    return round.toBuilder().setAction(ActionMessages.toMessage(space, lesson.action())).build();
  }

  private static double day(Timestamp time, String field) {
    if (!Timestamps.isValid(time)) {
      throw new InvalidInputException(
          field,
          "must be in the years 1 to 9999, but is %d s and %d ns from 1970"
              .formatted(time.getSeconds(), time.getNanos()));
    }
    return time.getSeconds() / SECONDS_A_DAY;
  }
}
