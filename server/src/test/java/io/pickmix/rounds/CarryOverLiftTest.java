package io.pickmix.rounds;

import static io.pickmix.rpc.Calls.amount;
import static io.pickmix.rpc.Calls.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.v1.Action;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.Decision;
import io.pickmix.v1.Estimate;
import io.pickmix.v1.ForecastRequest;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.Lift;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.wire.Limit;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** TV works slowly and is the better channel, so a held-out week looks better than it is. */
class CarryOverLiftTest {
  private static final int SEEDS = Integer.getInteger("pickmix.seeds", 2);
  private static final int WEEKS = 104;
  private static final double DEVIATIONS = 1.645;
  private static final Limit AMPLE = new Limit("--ample", 1000);
  private static final RoundRules RULES =
      new RoundRules(AMPLE, Long.MAX_VALUE, AMPLE, AMPLE, null, 0);
  private static final String HABIT =
      "picks { item: 'tv' amount: 20 } picks { item: 'search' amount: 80 }";
  private static final String SPEC =
      """
      space {
        items { name: 'tv' amount { max: 100 } } items { name: 'search' amount { max: 100 } }
        min_picks: 2 max_picks: 2 budget { total: 100 spend_all: true }
      }
      carry_over: true holdout { share: 0.3 baseline { %s } }
      """
          .formatted(HABIT);

  @Test
  void thereIsNoLiftAndTheForecastGivesTheLastingGain() {
    int held = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      HostedLearner learner = play(new Random(seed * 7919L));
      Lift lift = learner.describe(0).complete().getLift();
      ForecastResponse forecast =
          learner.forecast(
              parse(ForecastRequest.newBuilder(), "actions { " + HABIT + " }").build());
      Estimate gain = forecast.getActions(0).getShortfall();
      Action best = forecast.getBest();
      double truth = earnings(amount(best, "tv"), amount(best, "search")) - earnings(20, 80);

      assertThat(lift.hasEstimate() || lift.hasLower() || lift.hasUpper()).isFalse();
      assertThat(lift.getCautionsList()).singleElement().asString().contains("forecast");
      assertThat(gain.getValue()).isPositive();
      held += Math.abs(gain.getValue() - truth) <= DEVIATIONS * gain.getStandardDeviation() ? 1 : 0;
    }
    System.out.printf("The forecast's 90%% interval held the gain in %d of %d runs%n", held, SEEDS);
  }

  private static HostedLearner play(Random random) {
    HostedLearner learner = TestLearners.create(SPEC, RULES, random);
    double stock = 20;
    for (int week = 0; week < WEEKS; week++) {
      Decision decision = learner.play().decide(DecideRequest.getDefaultInstance(), 0);
      stock = 0.85 * stock + 0.15 * amount(decision.getAction(), "tv");
      double reward =
          earnings(stock, amount(decision.getAction(), "search")) + 15 * random.nextGaussian();
      learner
          .play()
          .observe(
              ObserveRequest.newBuilder().setDecisionId(decision.getId()).setReward(reward).build(),
              0);
    }
    return learner;
  }

  private static double earnings(double tv, double search) {
    return 1000 - 1500 * Math.expm1(-tv / 100) - 500 * Math.expm1(-search / 100);
  }
}
