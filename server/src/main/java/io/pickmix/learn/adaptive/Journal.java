package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.ArrayDeque;
import java.util.List;

/** The latest observations, kept so that a young model can go over them again. */
final class Journal {
  static final int CAPACITY = 320;

  private final ArrayDeque<Observation> observations = new ArrayDeque<>();

  void add(Observation observation) {
    if (observations.size() == CAPACITY) {
      observations.removeFirst();
    }
    observations.addLast(observation);
  }

  Observation newest() {
    return observations.getLast();
  }

  int size() {
    return observations.size();
  }

  /** The last few observations, or all if there are fewer, oldest first. */
  List<Observation> latest(int count) {
    return observations.stream().skip(Math.max(0, size() - count)).toList();
  }

  void save(StateWriter out) {
    out.writeInt(size());
    observations.forEach(observation -> observation.save(out));
  }

  void restore(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      add(Observation.restore(in));
    }
  }
}
