package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.model.Lesson;
import io.pickmix.learn.adaptive.window.Renumbering;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The mean reward of one or more rounds that played much the same action.
 *
 * @param time how many rewards had come before, on average
 * @param round the tick of its lesson, or of the greater part of a merged sample
 */
record MeasuredPoint(Action action, double reward, double count, double time, long round) {
  boolean isOf(Lesson lesson) {
    return round == lesson.tick() && action.equals(lesson.action());
  }

  MeasuredPoint withReward(double other) {
    return new MeasuredPoint(action, other, count, time, round);
  }

  /** Those whose items and choices are still there, as actions of the new space. */
  static List<MeasuredPoint> carry(Collection<MeasuredPoint> samples, Renumbering renumbering) {
    return samples.stream()
        .filter(old -> renumbering.survives(old.action))
        .map(
            old ->
                new MeasuredPoint(
                    renumbering.carry(old.action), old.reward, old.count, old.time, old.round))
        .toList();
  }

  static void save(Collection<MeasuredPoint> samples, StateWriter out) {
    out.writeInt(samples.size());
    for (MeasuredPoint sample : samples) {
      out.writeAction(sample.action);
      out.writeDouble(sample.reward);
      out.writeDouble(sample.count);
      out.writeDouble(sample.time);
      out.writeLong(sample.round);
    }
  }

  static List<MeasuredPoint> restore(StateReader in) {
    List<MeasuredPoint> samples = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      samples.add(
          new MeasuredPoint(
              in.readAction(), in.readDouble(), in.readDouble(), in.readDouble(), in.readLong()));
    }
    return samples;
  }
}
