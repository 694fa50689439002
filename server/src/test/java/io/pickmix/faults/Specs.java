package io.pickmix.faults;

import io.pickmix.client.SpaceBuilder;
import io.pickmix.client.SpecBuilder;
import io.pickmix.v1.Algorithm;
import io.pickmix.v1.Assumptions;
import io.pickmix.v1.CreateLearnerRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.Range;
import java.util.List;

/** The learners that the fault tests play with. */
final class Specs {
  static final int MOST_REWARD = 1000;

  /** One for each algorithm, all seeded. */
  static final List<LearnerSpec> ALL =
      List.of(
          new SpecBuilder(amounts().maxPicks(2).budget(100).build()).seed(1).build(),
          published(Algorithm.ALGORITHM_EXP3S, new SpaceBuilder().item("a").item("b").item("c")),
          published(Algorithm.ALGORITHM_BANDIT_GRADIENT, new SpaceBuilder().knob("x", 0, 1)),
          published(Algorithm.ALGORITHM_OMDCO_SINGLE, amounts()),
          published(Algorithm.ALGORITHM_OMDCO_SUBSET, amounts().maxPicks(2)));

  private Specs() {}

  static void create(Caller caller, String name, LearnerSpec spec) throws InterruptedException {
    var request = CreateLearnerRequest.newBuilder().setName(name).setSpec(spec).build();
    caller.call(stub -> stub.createLearner(request));
  }

  static ObserveRequest reward(String learner, Decision decision, double reward) {
    ObserveRequest.Builder request =
        ObserveRequest.newBuilder()
            .setLearner(learner)
            .setDecisionId(decision.getId())
            .setReward(reward);
    return (decision.hasProbe() ? request.setProbeReward(reward / 2) : request).build();
  }

  private static SpaceBuilder amounts() {
    return new SpaceBuilder().item("a", 0, 100).item("b", 0, 100).item("c", 0, 100);
  }

  private static LearnerSpec published(Algorithm algorithm, SpaceBuilder space) {
    Assumptions assumptions =
        Assumptions.newBuilder().setRewardRange(Range.newBuilder().setMax(MOST_REWARD)).build();
    return new SpecBuilder(space.build()).algorithm(algorithm, assumptions).seed(1).build();
  }
}
