package io.pickmix.simulate.experiment;

import io.pickmix.simulate.scenario.Environment;
import io.pickmix.simulate.scenario.Kind;
import io.pickmix.simulate.scenario.Settings;
import io.pickmix.v1.Feedback;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to run: every contender and random play, in every scenario and environment, for every seed.
 *
 * @param changes in each run; null leaves it to the environment
 * @param noise as a share of the first round's best reward; null leaves it to the scenario
 */
public record Plan(
    List<Kind> scenarios,
    Settings settings,
    List<Environment> environments,
    List<Contender> contenders,
    Feedback feedback,
    int rounds,
    List<Long> seeds,
    @Nullable Integer changes,
    @Nullable Double noise) {

  /** Over all runs. */
  public long totalRounds() {
    return (long) rounds
        * scenarios.size()
        * environments.size()
        * (contenders.size() + 1)
        * seeds.size();
  }
}
