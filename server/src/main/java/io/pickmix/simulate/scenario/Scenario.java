package io.pickmix.simulate.scenario;

import io.pickmix.simulate.Payoff;
import io.pickmix.space.Space;

/** One instance of a problem. It is immutable. */
public interface Scenario {
  Space space();

  /** What actions earn once an environment has disturbed the instance. */
  Payoff payoff(Disturbance disturbance);
}
