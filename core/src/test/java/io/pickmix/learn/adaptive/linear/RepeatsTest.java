package io.pickmix.learn.adaptive.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pickmix.learn.gaussian.Belief;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Action;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RepeatsTest {
  @Property(seed = "1", tries = 50)
  void oneUpdateTellsWhatEachRewardInTurnWould(@ForAll long seed) {
    Random random = new Random(seed);
    Belief inTurn = new Belief(new int[] {0, 3});
    inTurn.reset(random.doubles(3).toArray(), random.doubles(3, 0.1, 2).toArray());
    Belief atOnce = inTurn.copy();
    SparseVector sum = SparseVector.unit(0).plus(random.nextGaussian(), SparseVector.unit(2));
    Repeats repeats = new Repeats();
    repeats.open(new Action(new int[0], new double[0], new double[0]), atOnce.variance(sum));

    for (int left = 1 + random.nextInt(16); left > 0; left--) {
      double reward = random.nextGaussian();
      double noise = random.nextDouble(0.1, 5);
      inTurn.observe(sum, reward, noise);
      repeats.add(reward, noise);
      assertThat(repeats.mean(sum.dot(atOnce.mean())))
          .isCloseTo(sum.dot(inTurn.mean()), within(1e-4));
      assertThat(repeats.variance()).isCloseTo(inTurn.variance(sum), within(1e-4));
    }
    atOnce.observe(sum, repeats.reward(), repeats.noise());
    assertThat(atOnce.mean()).containsExactly(inTurn.mean(), within(1e-4));
    assertThat(atOnce.variances()).containsExactly(inTurn.variances(), within(1e-4));
  }
}
