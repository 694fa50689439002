package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/** The rewards of some rounds, by arm, in constant room. */
record Cohort(Moments learner, Moments baseline) {
  static Cohort of(boolean holdout, double reward) {
    Moments one = new Moments(1, reward, 0);
    return holdout ? new Cohort(Moments.NONE, one) : new Cohort(one, Moments.NONE);
  }

  Cohort plus(Cohort other) {
    return new Cohort(learner.plus(other.learner), baseline.plus(other.baseline));
  }

  void write(StateWriter out) {
    learner.write(out);
    baseline.write(out);
  }

  static Cohort read(StateReader in) {
    return new Cohort(Moments.read(in), Moments.read(in));
  }

  /**
   * One arm's rewards.
   *
   * @param spread the root of their summed squared distances from the mean, which does not overflow
   *     as the sum would
   */
  record Moments(long count, double mean, double spread) {
    private static final Moments NONE = new Moments(0, 0, 0);

    Moments plus(Moments other) {
      if (count == 0 || other.count == 0) {
        return count == 0 ? other : this;
      }
      long total = count + other.count;
      double weight = (double) other.count / total;
      double gap = other.mean - mean;
      return new Moments(
          total,
          mean + weight * gap,
          Math.hypot(Math.hypot(spread, other.spread), gap * Math.sqrt(count * weight)));
    }

    /** The root of the summed squared distances from another point. */
    double spreadAbout(double point) {
      return Math.hypot(spread, Math.sqrt((double) count) * (mean - point));
    }

    private void write(StateWriter out) {
      out.writeLong(count);
      out.writeDouble(mean);
      out.writeDouble(spread);
    }

    private static Moments read(StateReader in) {
      return new Moments(in.readLong(), in.readDouble(), in.readDouble());
    }
  }
}
