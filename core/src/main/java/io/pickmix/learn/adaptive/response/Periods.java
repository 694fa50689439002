package io.pickmix.learn.adaptive.response;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.space.Action;
import io.pickmix.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The latest rounds in the order of play. They are all that this family stores. */
final class Periods {
  /** Seven years of weeks, or a year of days and a month. */
  static final int CAPACITY = 400;

  private final List<Period> periods = new ArrayList<>();

  /**
   * Items that have left the space, numbered on from those in it. What was spent on them still
   * explains a part of the old rewards.
   */
  private final List<String> formerItems = new ArrayList<>();

  int size() {
    return periods.size();
  }

  int formerItems() {
    return formerItems.size();
  }

  /** The periods up to the last that has a reward, since later ones explain nothing yet. */
  List<Period> untilLastReward() {
    int end = periods.size();
    while (end > 0 && !periods.get(end - 1).isRewarded()) {
      end--;
    }
    return List.copyOf(periods.subList(0, end));
  }

  /**
   * Whether an imported round of this day still looks like one of a few periods. More than fit are
   * a log of traffic, unless each has a day of its own.
   */
  boolean admit(double day) {
    return periods.size() < CAPACITY || day - periods.get(0).seen().day() >= CAPACITY / 2.0;
  }

  /** Adds the newest period. One with a date goes before any with a later date. */
  void add(Period period) {
    int place = periods.size();
    for (int i = place - 1; i >= 0 && period.isDated(); i--) {
      Period other = periods.get(i);
      if (other.isDated() && other.seen().day() <= period.seen().day()) {
        break;
      }
      place = other.isDated() ? i : place;
    }
    periods.add(place, period);
    if (periods.size() > CAPACITY) {
      periods.remove(0);
    }
  }

  /** Drops the oldest period now, if the next would push it out. */
  void makeRoom() {
    if (periods.size() == CAPACITY) {
      periods.remove(0);
    }
  }

  /** Changes the period of a round, if it is still kept. */
  void update(long round, UnaryOperator<Period> change) {
    int index = indexOf(round);
    if (index >= 0) {
      periods.set(index, change.apply(periods.get(index)));
    }
  }

  /** Replaces the imported period of that day and action, and returns it if it is still kept. */
  @Nullable Observation restate(Action before, Observation restated) {
    for (int i = 0; i < periods.size(); i++) {
      Period old = periods.get(i);
      if (old.isImported()
          && Double.compare(old.seen().day(), restated.day()) == 0
          && old.seen().action().equals(before)) {
        periods.set(i, new Period(restated, old.rival()));
        return old.seen();
      }
    }
    return null;
  }

  void remove(long round) {
    int index = indexOf(round);
    if (index >= 0) {
      periods.remove(index);
    }
  }

  void clear() {
    periods.clear();
    formerItems.clear();
  }

  private int indexOf(long round) {
    int index = round == Observation.IMPORTED ? -1 : periods.size() - 1;
    while (index >= 0 && periods.get(index).seen().round() != round) {
      index--;
    }
    return index;
  }

  /** Takes over the periods of another space. Items are matched by name, former ones too. */
  void carry(Periods earlier, Renumbering renumbering) {
    Space from = renumbering.from();
    List<String> names = new ArrayList<>();
    from.items().forEach(item -> names.add(item.name()));
    names.addAll(earlier.formerItems);
    for (Period period : earlier.periods) {
      Action old = period.seen().action();
      int[] items =
          Arrays.stream(old.items()).map(i -> number(names.get(i), renumbering.to())).toArray();
      double[] knobs =
          renumbering.carry(new Action(new int[0], new double[0], old.knobs())).knobs();
      Action action = new Action(items, old.amounts(), knobs);
      periods.add(new Period(period.seen().withAction(action), period.rival()));
    }
  }

  private int number(String item, Space space) {
    if (space.indexOf(item) >= 0) {
      return space.indexOf(item);
    }
    if (!formerItems.contains(item)) {
      formerItems.add(item);
    }
    return space.items().size() + formerItems.indexOf(item);
  }

  void save(StateWriter out) {
    out.writeInt(periods.size());
    periods.forEach(period -> period.save(out));
    out.writeInt(formerItems.size());
    formerItems.forEach(out::writeString);
  }

  void restore(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      periods.add(Period.restore(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      formerItems.add(in.readString());
    }
  }
}
