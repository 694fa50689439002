package io.pickmix.simulate.experiment;

import io.pickmix.simulate.LearnerPlayer;
import io.pickmix.simulate.Player;

/** Where learners run. Any thread may call it. */
public interface Venue {
  Venue IN_PROCESS =
      (name, entry) -> new LearnerPlayer(entry.space(), entry.newLearner(), entry.spec().getSeed());

  /**
   * Starts a learner that has learned nothing.
   *
   * @param name tells this run from the experiment's others
   */
  Player start(String name, Entry entry);
}
