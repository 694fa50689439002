package io.pickmix.learn.registry;

import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.Learner;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.adaptive.AdaptiveLearner;
import io.pickmix.learn.published.Parameters;
import io.pickmix.learn.published.PublishedAlgorithm;
import io.pickmix.learn.published.Setup;
import io.pickmix.space.InvalidInputException;
import io.pickmix.space.Space;
import org.jspecify.annotations.Nullable;

/** Every learning algorithm, under its name in the contract. */
public enum Algorithm {
  ADAPTIVE(null),
  EXP3S(PublishedAlgorithm.EXP3S),
  BANDIT_GRADIENT(PublishedAlgorithm.BANDIT_GRADIENT),
  OMDCO_SINGLE(PublishedAlgorithm.OMDCO_SINGLE),
  OMDCO_SUBSET(PublishedAlgorithm.OMDCO_SUBSET);

  private final @Nullable PublishedAlgorithm published;

  Algorithm(@Nullable PublishedAlgorithm published) {
    this.published = published;
  }

  /** The paper's algorithm for a space of this shape. It may still refuse the space. */
  public static Algorithm publishedFor(Space space) {
    return valueOf(PublishedAlgorithm.suiting(space).name());
  }

  /**
   * A learner that has learned nothing.
   *
   * @throws InvalidInputException if the setup is bad, or this algorithm cannot honour it
   */
  public Learner create(Space space, Setup setup) {
    if (published != null) {
      return published.create(space, setup);
    }
    if (!setup.overrides().equals(Parameters.NONE)) {
      throw new InvalidInputException(
          "parameters",
          "ALGORITHM_ADAPTIVE has none to set; they are for a published algorithm, such as"
              + " ALGORITHM_"
              + publishedFor(space));
    }
    if (setup.limitedSwitching()) {
      throw new InvalidInputException(
          "limited_switching", "is only for ALGORITHM_OMDCO_SINGLE, not for ALGORITHM_ADAPTIVE");
    }
    return new AdaptiveLearner(space, setup.twoPoint(), setup.options());
  }

  /**
   * The learner that saved this state, given the space and setup that it had.
   *
   * @throws CorruptStateException if the state will not decode
   */
  public Learner restore(Space space, Setup setup, StateReader state) {
    return CorruptStateException.whileDecoding(
        () ->
            published != null
                ? published.restore(space, setup, state)
                : AdaptiveLearner.restore(space, setup.twoPoint(), setup.options(), state));
  }
}
