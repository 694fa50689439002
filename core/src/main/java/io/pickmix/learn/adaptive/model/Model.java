package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Beliefs about one outcome, in the user's units. A model knows nothing of delays, alarms or other
 * models. None of these methods changes it.
 */
public interface Model {
  /** Draws one plausible world (Thompson, 1933); null if it leaves the round to another model. */
  @Nullable Proposal propose(Offer offer, UniformRandomProvider random);

  Outlook advise(Offer offer);

  /** How much less than its best action this one earns. It is asked in every round, so is cheap. */
  double shortfall(Action action, Features features);
}
