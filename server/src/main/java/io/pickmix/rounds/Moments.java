package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/**
 * Some weighted rewards, in constant room.
 *
 * @param weight the sum of their weights
 * @param spread the root of their weighted squared distances from the mean, summed. It does not
 *     overflow as the sum would
 */
record Moments(long count, double weight, double mean, double spread) {
  static final Moments NONE = new Moments(0, 0, 0, 0);

  static Moments of(double reward, double weight) {
    return new Moments(1, weight, reward, 0);
  }

  Moments plus(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    double total = weight + other.weight;
    double step = other.weight / total;
    double gap = other.mean - mean;
    return new Moments(
        count + other.count,
        total,
        mean + step * gap,
        Math.hypot(Math.hypot(spread, other.spread), gap * Math.sqrt(weight * step)));
  }

  /** As {@link #spread}, from another point than the mean. */
  double spreadAbout(double point) {
    return Math.hypot(spread, Math.sqrt(weight) * (mean - point));
  }

  void write(StateWriter out) {
    out.writeLong(count);
    out.writeDouble(weight);
    out.writeDouble(mean);
    out.writeDouble(spread);
  }

  static Moments read(StateReader in) {
    return new Moments(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble());
  }
}
