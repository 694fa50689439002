package io.pickmix.rounds;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.pickmix.store.HistoryChunk;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.RoundRecord;
import io.pickmix.wire.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the rounds of an import with those of earlier imports that are still retained. It is told
 * to {@link #expect} each round, then to {@link #readChunk} until none is left, then to {@link
 * #pair} each round, and then to {@link #keepOtherDataApart}.
 */
final class EarlierImports {
  private record Retained(RoundRecord round, long position) {}

  private record Occasion(Timestamp time, Map<String, String> labels) {
    static Occasion of(RoundRecord round) {
      return new Occasion(round.getTime(), Restatement.labels(round.getContextMap()));
    }

    static Occasion of(PastRound round) {
      return new Occasion(round.getTime(), Restatement.labels(round.getContextMap()));
    }
  }

  private final LearnerState state;
  private final LongFunction<Optional<HistoryChunk>> stored;

  // Of this import.
  private final Set<String> keys = new HashSet<>();
  private final Multiset<Timestamp> times = HashMultiset.create();
  private final Multiset<Occasion> occasions = HashMultiset.create();

  // Of earlier ones, as far as this import names them.
  private final Map<String, Retained> byKey = new HashMap<>();
  private final ListMultimap<Timestamp, Retained> byTime = ArrayListMultimap.create();
  private final ListMultimap<Occasion, Retained> byOccasion = ArrayListMultimap.create();
  private Timestamp latest = Timestamps.MIN_VALUE;
  private OptionalLong unread;

  private final Map<Integer, Restatement> pairs = new HashMap<>();
  private final List<Integer> unlike = new ArrayList<>();

  /**
   * Starts at the oldest import.
   *
   * @param stored finds the earliest stored chunk that ends after a position
   */
  EarlierImports(LearnerState state, LongFunction<Optional<HistoryChunk>> stored) {
    this.state = state;
    this.stored = stored;
    unread = state.history().nextImported(0);
  }

  void expect(PastRound round) {
    if (!round.getKey().isEmpty()) {
      keys.add(round.getKey());
    } else if (round.hasTime()) {
      times.add(round.getTime());
      occasions.add(Occasion.of(round));
    }
  }

  boolean hasUnread() {
    return unread.isPresent() && !(keys.isEmpty() && times.isEmpty());
  }

  void readChunk() {
    HistoryChunk chunk = stored.apply(unread.orElseThrow()).orElse(null);
    if (chunk == null) {
      unread = OptionalLong.empty();
      return;
    }
    List<RoundRecord> rounds = HistoryPages.decode(() -> RoundChunk.decode(chunk));
    long position = chunk.endPosition() - rounds.size();
    for (RoundRecord round : rounds) {
      if (round.getImported() && !state.history().isReplaced(position)) {
        keep(new Retained(round, position));
      }
      position++;
    }
    unread = state.history().nextImported(position);
  }

  private void keep(Retained retained) {
    RoundRecord round = retained.round();
    if (round.hasTime() && Timestamps.compare(round.getTime(), latest) > 0) {
      latest = round.getTime();
    }
    if (keys.contains(round.getKey())) {
      byKey.put(round.getKey(), retained);
    } else if (round.getKey().isEmpty() && round.hasTime() && times.contains(round.getTime())) {
      byTime.put(round.getTime(), retained);
      byOccasion.put(Occasion.of(round), retained);
    }
  }

  void pair(int index, PastRound round) {
    Retained earlier = round.getKey().isEmpty() ? findByTime(round) : byKey.remove(round.getKey());
    if (earlier == null) {
      return;
    }
    Restatement pair =
        new Restatement(
            state.definition().space(),
            earlier.round(),
            earlier.position(),
            RoundRecords.of(round));
    pairs.put(index, pair);
    if (pair.isUnlike() && !(earlier.round().getTime().equals(latest) && pair.hasGrown())) {
      unlike.add(index);
    }
  }

  private @Nullable Retained findByTime(PastRound round) {
    if (!round.hasTime()) {
      return null;
    }
    Occasion occasion = Occasion.of(round);
    List<Retained> alike = byOccasion.get(occasion);
    if (alike.size() == 1 && occasions.count(occasion) == 1) {
      return alike.get(0);
    }
    List<Retained> then = byTime.get(round.getTime());
    return then.size() == 1 && times.count(round.getTime()) == 1 ? then.get(0) : null;
  }

  /**
   * A few unlike rounds among many are corrections. Where most are unlike, they are other data,
   * such as a second region's: their labels keep them apart, or else the import is refused.
   */
  void keepOtherDataApart() {
    if (2 * unlike.size() <= pairs.size()) {
      return;
    }
    for (int index : unlike) {
      Restatement pair = Objects.requireNonNull(pairs.get(index));
      if (!pair.hasOtherLabels() || !pair.later().getKey().isEmpty()) {
        throw Reason.CONFLICTING_HISTORY.refusal(
            "rounds[%d].%s: was imported before with another action and reward, as were %d of the %d known rounds, so this looks like other data; keep it apart by keys of its own or a label in every import's context, or import corrections among the unchanged rounds",
            index, pair.later().getKey().isEmpty() ? "time" : "key", unlike.size(), pairs.size());
      }
    }
    pairs.values().removeIf(pair -> pair.hasOtherLabels() && pair.later().getKey().isEmpty());
  }

  /** The round at this index beside its earlier version, if it has one. */
  @Nullable Restatement pairOf(int index) {
    return pairs.get(index);
  }

  /** Whether some round of that time is retained, so that an unpaired one is another. */
  boolean retains(Timestamp time) {
    return byTime.containsKey(time);
  }
}
