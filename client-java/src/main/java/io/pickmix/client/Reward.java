package io.pickmix.client;

import io.pickmix.v1.ObserveRequest;
import java.util.Map;

/** What a decision earned, where one number does not tell it all. Immutable. */
public final class Reward {
  private final ObserveRequest fields;

  private Reward(ObserveRequest.Builder fields) {
    this.fields = fields.build();
  }

  /** The round's whole reward. */
  public static Reward of(double reward) {
    return new Reward(ObserveRequest.newBuilder().setReward(reward));
  }

  /** The action was played, but no reward was seen. Only Exp3.S takes this. */
  public static Reward unseen() {
    return new Reward(ObserveRequest.newBuilder().setRewardUnseen(true));
  }

  /** Adds what some or all of the picked items each brought, which speeds up learning. */
  public Reward withItems(Map<String, Double> itemRewards) {
    return new Reward(fields.toBuilder().putAllItemRewards(itemRewards));
  }

  /** Adds what the decision's {@linkplain Decision#probe probe} earned. */
  public Reward withProbe(double probeReward) {
    return new Reward(fields.toBuilder().setProbeReward(probeReward));
  }

  /** Adds the best reward that was possible. It feeds the regret metric, never the learner. */
  public Reward withBest(double bestReward) {
    return new Reward(fields.toBuilder().setBestReward(bestReward));
  }

  ObserveRequest toRequest(String learner, String decisionId) {
    return fields.toBuilder().setLearner(learner).setDecisionId(decisionId).build();
  }
}
