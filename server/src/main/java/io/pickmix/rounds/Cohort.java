package io.pickmix.rounds;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/** The rewards of some rounds, by arm, in constant room. */
record Cohort(Moments learner, Moments baseline) {
  static Cohort of(Assignment side, double reward) {
    Moments one = Moments.of(reward, side.weight());
    return side.holdout() ? new Cohort(Moments.NONE, one) : new Cohort(one, Moments.NONE);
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
}
