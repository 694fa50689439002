package io.pickmix.rounds;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.learn.Context;
import io.pickmix.learn.HistoryOrder;
import io.pickmix.learn.ModelLearner;
import io.pickmix.learn.Reward;
import io.pickmix.rounds.KnownRounds.Standing;
import io.pickmix.space.Action;
import io.pickmix.space.InvalidInputException;
import io.pickmix.space.Space;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.ActionMessages;
import io.pickmix.wire.ContextMessages;
import io.pickmix.wire.Fields;
import io.pickmix.wire.NumberChecks;
import io.pickmix.wire.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An import under way. It goes a round at a time, and teaches a copy of the model, so that the
 * learner gets all of it or none.
 */
final class HistoryImport implements LongCall<ImportHistoryResponse> {
  static final double SECONDS_A_DAY = 86_400;

  /** A past round in the learner's terms, with its rewards as reported. */
  private record Lesson(
      Action action, @Nullable Action probe, Context context, Reward reward, double day) {
    long fingerprint() {
      return Objects.hash(
          action,
          context,
          reward.value(),
          Arrays.hashCode(reward.items()),
          Arrays.hashCode(reward.measures()));
    }
  }

  /** A round that is new to the learner. */
  private record Fresh(int index, double day, long fingerprint) {}

  private final LearnerState state;
  private final Journal journal;
  private final List<PastRound> rounds;
  private final Function<PageQuery, Page> retained;
  private final ModelLearner copy;
  private final KnownRounds known;
  private final EarlierImports earlier;

  /** The rounds learned from, as serialized records. */
  private final List<byte[]> learned = new ArrayList<>();

  /** The positions before the retained rounds that some of those replace. */
  private final List<Long> replaced = new ArrayList<>();

  private @Nullable PageQuery ownRoundsLeft = PageQuery.getDefaultInstance();
  private final List<Fresh> fresh = new ArrayList<>();
  private PrimitiveIterator.@Nullable OfInt untaught;
  private int checked;
  private int paired;
  private int next;
  private int tooOld;

  HistoryImport(
      LearnerState state,
      Journal journal,
      List<PastRound> rounds,
      Function<PageQuery, Page> retained,
      LongFunction<Optional<HistoryChunk>> stored) {
    this.state = state;
    this.journal = journal;
    this.rounds = rounds;
    this.retained = retained;
    copy = (ModelLearner) state.definition().restoreLearner(Encoding.saved(state.model("rounds")));
    known = new KnownRounds(state);
    earlier = new EarlierImports(state, stored);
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
    } else if (earlier.hasUnread()) {
      earlier.readChunk();
    } else if (paired < rounds.size()) {
      earlier.pair(paired, rounds.get(paired));
      paired++;
    } else if (earlier.hasLeftover()) {
      earlier.pairLeftover();
    } else if (next < rounds.size()) {
      if (next == 0) {
        earlier.keepOtherDataApart();
      }
      take(next++);
    } else if (untaught == null) {
      untaught = inOrderOfPlay();
    } else if (untaught.hasNext()) {
      learn(untaught.nextInt());
    } else {
      copy.endImport();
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
    int imported = learned.size() - replaced.size();
    if (!learned.isEmpty()) {
      state.adopt(copy, imported);
      replaced.forEach(state.history()::replace);
      journal.recordImport(learned);
    }
    return ImportHistoryResponse.newBuilder()
        .setImported(imported)
        .setReplaced(replaced.size())
        .setTooOld(tooOld)
        .setSkipped(rounds.size() - learned.size())
        .build();
  }

  private void check(int index) {
    PastRound round = rounds.get(index);
    earlier.expect(round);
    if (!known.hasKnownKey(round)) {
      Lesson lesson = read(round, index);
      if (round.getKey().isEmpty()) {
        known.show(index, round, plain(round, lesson));
      }
    }
  }

  // It is read again, since to keep every lesson would take many times the request's size.
  private void take(int index) {
    PastRound round = rounds.get(index);
    Restatement pair = earlier.pairOf(index);
    if (pair != null) {
      restate(index, pair);
    } else if (!known.hasKnownKey(round)) {
      Lesson lesson = read(round, index);
      Standing standing =
          known.standing(index, plain(round, lesson), earlier.retains(round.getTime()));
      if (standing == Standing.NEW) {
        fresh.add(new Fresh(index, lesson.day(), lesson.fingerprint()));
        learned.add(RoundRecords.of(round).toByteArray());
      } else if (standing == Standing.CHANGED) {
        tooOld++;
      }
    }
  }

  private void restate(int index, Restatement pair) {
    if (pair.isSame()) {
      return;
    }
    RoundRecord old = pair.earlier();
    Action before = learnedAction(old);
    if (before == null || !pair.hasSameProbe()) {
      tooOld++;
      return;
    }
    // It keeps its place in time, and whatever of its context this import is silent about.
    PastRound.Builder completed = rounds.get(index).toBuilder().clearTime();
    completed.putAllContext(old.getContextMap()).putAllContext(rounds.get(index).getContextMap());
    PastRound round = (old.hasTime() ? completed.setTime(old.getTime()) : completed).build();
    Lesson lesson = read(round, index);
    checkContext(index, lesson);
    Reward gain = state.definition().gain(lesson.reward());
    double earned = state.definition().gain(Reward.of(old.getReward())).value();
    if (copy.restate(lesson.day(), before, earned, lesson.action(), lesson.context(), gain)) {
      known.markContent(plain(rounds.get(index), lesson));
      replaced.add(pair.position());
      learned.add(RoundRecords.of(round).toByteArray());
    } else {
      tooOld++;
    }
  }

  /** Null if it names what the space no longer has. */
  private @Nullable Action learnedAction(RoundRecord round) {
    try {
      return ActionMessages.toAction(
          state.definition().space(),
          round.hasPlayed() ? round.getPlayed() : round.getAction(),
          "");
    } catch (InvalidInputException e) {
      return null;
    }
  }

  private void checkContext(int index, Lesson lesson) {
    try {
      copy.check(lesson.context());
    } catch (InvalidInputException e) {
      throw Reason.INVALID_ARGUMENT.refusal("rounds[%d].%s", index, String.valueOf(e.getMessage()));
    }
  }

  private PrimitiveIterator.OfInt inOrderOfPlay() {
    int[] order =
        HistoryOrder.of(
            fresh.stream().mapToDouble(Fresh::day).toArray(),
            fresh.stream().mapToLong(Fresh::fingerprint).toArray());
    return Arrays.stream(order).map(place -> fresh.get(place).index()).iterator();
  }

  private void learn(int index) {
    PastRound round = rounds.get(index);
    Lesson lesson = read(round, index);
    checkContext(index, lesson);
    Definition definition = state.definition();
    copy.learnFrom(
        lesson.action(), lesson.context(), definition.gain(lesson.reward()), lesson.day());
    Action probe = lesson.probe();
    if (probe != null && !probe.equals(lesson.action())) {
      Reward probed = definition.gain(Reward.of(round.getProbeReward()));
      copy.learnFrom(probe, lesson.context(), probed, lesson.day());
    }
  }

  private Lesson read(PastRound round, int index) {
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
