package io.pickmix.rounds;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.HashCode;
import com.google.common.primitives.Longs;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import io.pickmix.v1.PastRound;
import io.pickmix.v1.RoundRecord;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * Tells which rounds of one import a learner already knows. It is shown those without a key, then
 * asked about each in the same order, and changes the learner only when it is told to {@link
 * #remember}.
 *
 * <p>A round is known by its key, or else by its time and content. Dated or not, it is also known
 * as part of a whole earlier import whose rounds had no times. It goes by hashes, which outlast the
 * retained rounds that {@link EarlierImports} compares.
 */
final class KnownRounds {
  enum Standing {
    NEW,
    KNOWN,
    /** An earlier round had this time to itself, and other content. */
    CHANGED
  }

  private final LearnerState state;
  private final LongPredicate earlierMarks;
  private final Set<Long> newMarks = new LinkedHashSet<>();
  private final Set<Long> ownRounds = new HashSet<>();
  private final Multiset<Timestamp> times = HashMultiset.create();
  private final Multiset<Long> contents = HashMultiset.create();

  // As sent, and without the picks whose amount of 0 means "not picked", which one client sends and
  // another leaves out.
  private HashCode fingerprint = RoundHashes.EMPTY;
  private HashCode plainFingerprint = RoundHashes.EMPTY;

  private int knownPrefix;
  private boolean hasAnonymous;
  private boolean mayHaveOwn;

  KnownRounds(LearnerState state) {
    this.state = state;
    earlierMarks = state.imports().marks();
  }

  /** Whether its key alone shows that it is known. It may then name what has since been retired. */
  boolean hasKnownKey(PastRound round) {
    String key = round.getKey();
    return !key.isEmpty()
        && (earlierMarks.test(RoundHashes.ofKey(key))
            || (state.ids().isGenuine(key)
                && state.ids().round(key) <= state.decisions().issued()));
  }

  /**
   * Notes the next round that has no key.
   *
   * @param plain the same, with its action as the learner reads it
   */
  void show(int index, PastRound round, PastRound plain) {
    fingerprint = RoundHashes.extend(fingerprint, round);
    plainFingerprint = RoundHashes.extend(plainFingerprint, plain);
    if (state.imports().contains(fingerprint) || state.imports().contains(plainFingerprint)) {
      knownPrefix = index + 1;
    }
    if (round.hasTime()) {
      times.add(round.getTime());
      mayHaveOwn |= Timestamps.toMillis(round.getTime()) >= state.revisions().createdAtMillis();
    } else {
      hasAnonymous = true;
    }
  }

  /** Whether some round that was shown could be the learner's own, exported and left keyless. */
  boolean mayHaveOwn() {
    return mayHaveOwn;
  }

  void showOwn(RoundRecord own) {
    if (times.contains(own.getTime())) {
      ownRounds.add(RoundHashes.ofTimeAndReward(own.getTime(), own.getReward()));
    }
  }

  /**
   * How the next round stands, given with its action as the learner reads it.
   *
   * @param distinct it is known to be none of the earlier rounds whose time it may share
   */
  Standing standing(int index, PastRound round, boolean distinct) {
    boolean keyed = !round.getKey().isEmpty();
    boolean known = keyed ? !mark(RoundHashes.ofKey(round.getKey())) : index < knownPrefix;
    if (round.hasTime()) {
      Timestamp time = round.getTime();
      // Equal rounds at one time are so many rounds, and each gets its own mark.
      long hash = RoundHashes.ofTimeAndContent(round);
      long content = hash + contents.add(hash, 1);
      if (!keyed) {
        boolean knownTime = times.count(time) == 1 && !mark(RoundHashes.ofTime(time));
        known |=
            earlierMarks.test(content)
                || ownRounds.contains(RoundHashes.ofTimeAndReward(time, round.getReward()));
        if (!known && knownTime && !distinct) {
          return Standing.CHANGED;
        }
      }
      mark(content);
    }
    return known ? Standing.KNOWN : Standing.NEW;
  }

  /** Notes the content of a round that replaces another. */
  void markContent(PastRound round) {
    if (round.hasTime()) {
      mark(RoundHashes.ofTimeAndContent(round));
    }
  }

  /** Lets the learner know these rounds from now on, and returns whether that changed anything. */
  boolean remember() {
    state.imports().add(Longs.toArray(newMarks));
    boolean newWhole = hasAnonymous && !state.imports().contains(plainFingerprint);
    if (newWhole) {
      state.imports().add(plainFingerprint);
    }
    return newWhole || !newMarks.isEmpty();
  }

  /** Notes a mark, and returns whether it is new. */
  private boolean mark(long mark) {
    return !earlierMarks.test(mark) && newMarks.add(mark);
  }
}
