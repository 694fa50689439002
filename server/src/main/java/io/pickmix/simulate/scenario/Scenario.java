package io.pickmix.simulate.scenario;

import io.pickmix.learn.theory.SetShape;
import io.pickmix.simulate.Payoff;
import io.pickmix.space.Space;
import java.util.Optional;

/** One instance of a problem. It is immutable. */
public interface Scenario {
  /** Each item adds the same whatever else is picked, which makes alpha 1. */
  Optional<SetShape> MODULAR = Optional.of(new SetShape(1, 0, true));

  /** An item never adds more to a larger pick, which makes alpha at least 1 - 1/e. */
  Optional<SetShape> SUBMODULAR = Optional.of(new SetShape(1, 1, true));

  Space space();

  /** The worst that the payoff can be as a function of the pick, where the model's form tells. */
  default Optional<SetShape> provenShape() {
    return Optional.empty();
  }

  /** What actions earn once an environment has disturbed the instance. */
  Payoff payoff(Disturbance disturbance);
}
