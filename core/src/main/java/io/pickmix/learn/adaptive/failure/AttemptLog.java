package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.window.Renumbering;
import io.pickmix.space.Action;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A bounded sample of the attempts: those that the causes were found from, and the latest since.
 * Whether one is kept never depends on whether it failed, so rates of failure stay unbiased.
 */
final class AttemptLog {
  static final int CAPACITY = 256;

  /** The most attempts that wait for a review, and the most picks in those. */
  private static final int MAX_WAITING = 48;

  private static final int MAX_WAITING_PICKS = 1024;

  /** The latest attempts in each cause are kept whatever their age. */
  private static final int KEPT_IN_CAUSE = 24;

  private final Coordinates coordinates;
  private final int maxWaiting;
  private final int capacity;
  private final ArrayDeque<Attempt> waiting = new ArrayDeque<>();
  private final List<Attempt> reviewed = new ArrayList<>();

  AttemptLog(Coordinates coordinates) {
    this.coordinates = coordinates;
    int picks = Math.max(1, coordinates.space().maxPicks());
    maxWaiting = Math.max(MAX_WAITING / 6, Math.min(MAX_WAITING, MAX_WAITING_PICKS / picks));
    capacity = CAPACITY * maxWaiting / MAX_WAITING;
  }

  /** Oldest first; a view. */
  List<Attempt> reviewed() {
    return reviewed;
  }

  /** The actions of the latest reviewed attempts that worked. */
  List<Action> latestSuccesses(int count) {
    ArrayDeque<Action> actions = new ArrayDeque<>();
    for (int i = reviewed.size() - 1; i >= 0 && actions.size() < count; i--) {
      if (!reviewed.get(i).failed()) {
        actions.addFirst(reviewed.get(i).action());
      }
    }
    return List.copyOf(actions);
  }

  boolean isReviewDue() {
    return waiting.size() >= maxWaiting;
  }

  void add(Attempt attempt) {
    if (isReviewDue()) {
      waiting.removeFirst();
    }
    waiting.addLast(attempt);
  }

  /** Takes in the waiting attempts. To make room, it drops old ones that are like the next. */
  void review(List<Cause> causes) {
    reviewed.addAll(waiting);
    waiting.clear();
    if (reviewed.size() <= capacity) {
      return;
    }
    Set<Long> needed = new HashSet<>();
    for (Cause cause : causes) {
      List<Attempt> inside = cause.attempts();
      inside
          .subList(Math.max(0, inside.size() - KEPT_IN_CAUSE), inside.size())
          .forEach(attempt -> needed.add(attempt.time()));
    }
    long now = reviewed.get(reviewed.size() - 1).time();
    double[] worth = new double[reviewed.size() - 1];
    for (int i = 0; i < worth.length; i++) {
      Attempt attempt = reviewed.get(i);
      double novelty = 0.02 + distance(attempt.action(), reviewed.get(i + 1).action());
      worth[i] =
          (needed.contains(attempt.time()) ? 1e9 : novelty) / (double) (now - attempt.time());
    }
    Set<Long> dropped = new HashSet<>();
    IntStream.range(0, worth.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> worth[i]))
        .limit(reviewed.size() - capacity)
        .forEach(i -> dropped.add(reviewed.get(i).time()));
    forget(attempt -> dropped.contains(attempt.time()));
  }

  void forget(Predicate<Attempt> outdated) {
    reviewed.removeIf(outdated);
    waiting.removeIf(outdated);
  }

  /** The greatest difference in any one respect, from 0 to 2. */
  private double distance(Action one, Action other) {
    double most = 0;
    for (int knob = 0; knob < coordinates.knobs(); knob++) {
      double apart =
          coordinates.knob(knob).toBoundedUnit(one.knobs()[knob])
              - coordinates.knob(knob).toBoundedUnit(other.knobs()[knob]);
      most = Math.max(most, coordinates.choices(knob) > 0 && apart != 0 ? 1 : Math.abs(apart));
    }
    for (int pick = 0; pick < one.items().length && most < 1; pick++) {
      int item = one.items()[pick];
      double apart =
          coordinates.amount(item).toBoundedUnit(one.amounts()[pick])
              - coordinates.amount(item).toBoundedUnit(other.amountOf(item));
      most = Math.max(most, other.picks(item) ? Math.abs(apart) : 1);
    }
    return most;
  }

  void carry(AttemptLog earlier, Renumbering renumbering) {
    reviewed.addAll(carried(earlier.reviewed, renumbering));
    carried(earlier.waiting, renumbering).forEach(this::add);
  }

  private static List<Attempt> carried(Collection<Attempt> attempts, Renumbering renumbering) {
    return attempts.stream()
        .filter(old -> renumbering.survives(old.action()))
        .map(
            old ->
                new Attempt(
                    renumbering.carry(old.action()), old.features(), old.failed(), old.time()))
        .toList();
  }

  void save(StateWriter out) {
    for (Collection<Attempt> attempts : List.of(reviewed, waiting)) {
      out.writeInt(attempts.size());
      attempts.forEach(attempt -> attempt.save(out));
    }
  }

  void restore(StateReader in) {
    for (Collection<Attempt> attempts : List.of(reviewed, waiting)) {
      for (int left = in.readInt(); left > 0; left--) {
        attempts.add(Attempt.restore(in));
      }
    }
  }
}
