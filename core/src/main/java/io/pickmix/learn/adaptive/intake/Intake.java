package io.pickmix.learn.adaptive.intake;

import io.pickmix.learn.Options;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.learn.adaptive.model.RewardModel;
import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes rewards on to a model. Usually each goes as it comes. Where its delay depends on its size,
 * rounds go in the order of play instead, each at the same age: with its reward if that has come,
 * and otherwise with the one that silence predicts, which is revised when the true one comes.
 *
 * <p>No call does more than a few rounds' work, however many are pending.
 */
public final class Intake {
  private static final boolean WAITS = Tuning.uses("lateRewards");

  private static final int REVIEW_ROUNDS = 32;

  /** The most rounds that one call passes on, while it works off a backlog. */
  private static final int MAX_RELEASES = 16;

  private static final int MAX_EARLY = 512;

  private final boolean mayWait;
  private final boolean mayThin;
  private final Delays delays;
  private final Supplier<RewardModel> blank;
  private RewardModel model;
  private Thinning thinning = new Thinning();

  /** The rounds not yet passed on, in the order of play. A silent one has the reward NaN. */
  private final NavigableMap<Long, Observation> waiting = new TreeMap<>();

  /** The rounds that were passed on while silent, with the reward that they were given. */
  private final NavigableMap<Long, Observation> imputed = new TreeMap<>();

  /**
   * All that the model has learned, while that is little and some round has always been pending.
   */
  private final List<Observation> early = new ArrayList<>();

  private boolean knowsAllTaught = true;

  private long latest;

  /** The silent rounds that are older than any reward has been, and the last of them. */
  private long overdue;

  private long overdueThrough;

  /**
   * An intake that has seen nothing.
   *
   * @param blank makes a model that has learned nothing
   * @param twoPoint whether a round has two rewards, which leaves it no one place in a queue
   */
  public Intake(RewardModel model, Supplier<RewardModel> blank, Options options, boolean twoPoint) {
    this.model = model;
    this.blank = blank;
    // A model of carry-over needs each round as it was.
    mayThin = !options.carryOver();
    mayWait = WAITS && mayThin && !twoPoint;
    delays = new Delays(options.defaultReward());
  }

  /**
   * The model that it teaches, which it replaces when the first rounds have to be learned again.
   */
  public RewardModel model() {
    return model;
  }

  /** Goes on with a model that has learned nothing. */
  public void startAgain() {
    model = blank.get();
    thinning = new Thinning();
    forgetEarly();
  }

  /** Notes that the model has learned rewards that did not come through here. */
  public void settle() {
    thinning.settle();
    forgetEarly();
  }

  private void forgetEarly() {
    early.clear();
    knowsAllTaught = false;
  }

  /** Notes a round that was handed out, whose reward is NaN. */
  public void issued(Observation silent) {
    if (!mayWait) {
      return;
    }
    latest = silent.round();
    waiting.put(latest, silent);
    if (latest % REVIEW_ROUNDS == 0
        && (delays.longest() > 0 || waiting.size() > 1 || !imputed.isEmpty())) {
      countOverdue();
      delays.review(overdue);
      if (delays.waitRounds() != Delays.NO_WAIT && knowsAllTaught) {
        // The first rewards were the quick kind alone, so they go again in their turn.
        early.forEach(seen -> waiting.put(seen.round(), seen));
        startAgain();
      }
    }
    release();
  }

  /** Takes a round's reward, or one from a history. */
  public void arrived(Observation seen) {
    long round = seen.round();
    Observation guess = imputed.remove(round);
    if (guess != null || waiting.containsKey(round)) {
      ended(round);
      delays.record(latest - round, seen.reward());
    }
    if (guess != null && guess.action().equals(seen.action())) {
      if (seen.reward() != guess.reward()) {
        model = thinning.revise(model, seen, seen.reward() - guess.reward(), blank);
      }
    } else if (delays.waitRounds() != Delays.NO_WAIT && waiting.containsKey(round)) {
      waiting.put(round, seen);
    } else {
      retract(guess);
      boolean alone = waiting.remove(round) == null || waiting.isEmpty();
      teach(seen);
      if (alone || early.size() == MAX_EARLY) {
        forgetEarly();
      } else if (knowsAllTaught) {
        early.add(seen);
      }
    }
    release();
  }

  /** Notes that a round has ended without a reward. */
  public void dropped(long round) {
    Observation guess = imputed.remove(round);
    if (guess != null || waiting.remove(round) != null) {
      ended(round);
    }
    retract(guess);
    release();
  }

  private void teach(Observation seen) {
    if (mayThin) {
      model = thinning.teach(model, seen, blank);
    } else {
      model.learn(seen);
    }
  }

  private void retract(@Nullable Observation guess) {
    if (guess != null && model.hasBeliefs()) {
      double expected = model.mean(guess.action(), guess.context());
      model = thinning.revise(model, guess, expected - guess.reward(), blank);
    }
  }

  private void release() {
    for (int released = 0; released < MAX_RELEASES && !waiting.isEmpty(); released++) {
      Observation oldest = waiting.firstEntry().getValue();
      if (Double.isNaN(oldest.reward())) {
        if (delays.waitRounds() == Delays.NO_WAIT
            || latest - oldest.round() <= delays.waitRounds()) {
          return;
        }
        oldest = oldest.withReward(delays.imputed());
        imputed.put(oldest.round(), oldest);
      }
      waiting.pollFirstEntry();
      teach(oldest);
    }
  }

  private void ended(long round) {
    overdue -= round <= overdueThrough ? 1 : 0;
  }

  /** Counts each round once, as it becomes overdue. */
  private void countOverdue() {
    long through = latest - delays.longest() - 1;
    if (through > overdueThrough) {
      overdue += imputed.subMap(overdueThrough, false, through, true).size();
      for (Observation round : waiting.subMap(overdueThrough, false, through, true).values()) {
        overdue += Double.isNaN(round.reward()) ? 1 : 0;
      }
      overdueThrough = through;
    }
  }

  /** Takes over the rounds of an intake in another space. */
  public void carry(Intake earlier, Renumbering renumbering) {
    model.carry(earlier.model, renumbering);
    restoreRounds(StateReader.of(earlier::saveRounds));
    thinning.renumber(renumbering);
    forgetEarly();
    for (Map<Long, Observation> rounds : List.of(waiting, imputed)) {
      rounds.values().removeIf(seen -> !renumbering.survives(seen.action()));
      rounds.replaceAll((round, seen) -> seen.withAction(renumbering.carry(seen.action())));
    }
    overdue = 0;
    overdueThrough = 0;
    countOverdue();
  }

  public void save(StateWriter out) {
    model.save(out);
    saveRounds(out);
  }

  public void restore(StateReader in) {
    model.restore(in);
    restoreRounds(in);
  }

  private void saveRounds(StateWriter out) {
    delays.save(out);
    thinning.save(out);
    Observation.saveAll(early, out);
    out.writeBoolean(knowsAllTaught);
    out.writeLong(latest);
    out.writeLong(overdue);
    out.writeLong(overdueThrough);
    for (Map<Long, Observation> rounds : List.of(waiting, imputed)) {
      Observation.saveAll(rounds.values(), out);
    }
  }

  private void restoreRounds(StateReader in) {
    delays.restore(in);
    thinning.restore(in);
    Observation.restoreAll(in, early::add);
    knowsAllTaught = in.readBoolean();
    latest = in.readLong();
    overdue = in.readLong();
    overdueThrough = in.readLong();
    for (Map<Long, Observation> rounds : List.of(waiting, imputed)) {
      Observation.restoreAll(in, round -> rounds.put(round.round(), round));
    }
  }
}
