package io.pickmix.learn.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BeliefTest {
  private static final double FLOAT_ERROR = 1e-4;

  @Property(seed = "1", tries = 30)
  void agreesWithTheTextbookKalmanFilter(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 12 + random.nextInt(10);
    double[] variances = random.doubles(size, 0.1, 2).toArray();
    Belief belief = new Belief(new int[] {0, size}, new Prior(new double[size], variances));
    Textbook expected = new Textbook(variances);
    for (int step = 0; step < 20; step++) {
      double[] dense = new double[size];
      SparseVector sparse = new SparseVector();
      for (int weight = random.nextInt(3); weight < size; weight += 1 + random.nextInt(3)) {
        dense[weight] = random.nextGaussian();
        sparse.append(weight, dense[weight]);
      }
      assertThat(belief.variance(sparse)).isCloseTo(expected.variance(dense), within(FLOAT_ERROR));
      double value = random.nextGaussian();
      belief.update(sparse, value - sparse.dot(belief.mean()), 0.3);
      expected.observe(dense, value, 0.3);
      int drifting = random.nextInt(size);
      belief.step(drifting, 0.2);
      expected.covariance[drifting][drifting] += 0.2;
      int renewed = random.nextInt(size);
      belief.revert(renewed, 0);
      expected.renew(renewed, variances[renewed]);
    }
    assertThat(belief.mean()).containsExactly(expected.mean, within(FLOAT_ERROR));
  }

  @Property(seed = "2", tries = 30)
  void aRevisedBeliefIsTheOneThatTheNewAssumptionsWouldHaveGiven(@ForAll long seed) {
    Random random = new Random(seed);
    int[] bounds = {0, 10};
    Prior next = new Prior(random.doubles(10).toArray(), random.doubles(10, 0.01, 5).toArray());
    Belief old =
        new Belief(
            bounds, new Prior(random.doubles(10).toArray(), random.doubles(10, 0.1, 2).toArray()));
    Belief expected = new Belief(bounds, next);
    for (int step = 0; step < 8; step++) {
      SparseVector sum = new SparseVector();
      IntStream.range(0, 10).forEach(weight -> sum.append(weight, random.nextGaussian()));
      double value = random.nextGaussian();
      observe(old, sum, value, 0.3);
      observe(expected, sum, value, 0.6);
    }

    Belief revised = old.revise(bounds, next, IntStream.range(0, 10).toArray(), 0.5);

    assertThat(revised.mean()).containsExactly(expected.mean(), within(10 * FLOAT_ERROR));
    assertThat(revised.variances()).containsExactly(expected.variances(), within(10 * FLOAT_ERROR));
  }

  private static void observe(Belief belief, SparseVector sum, double value, double noise) {
    belief.variance(sum);
    belief.update(sum, value - sum.dot(belief.mean()), noise);
  }

  /** The filter on a full covariance matrix. */
  private static final class Textbook {
    final double[] mean;
    final double[][] covariance;

    Textbook(double[] variances) {
      mean = new double[variances.length];
      covariance = new double[mean.length][mean.length];
      for (int i = 0; i < mean.length; i++) {
        covariance[i][i] = variances[i];
      }
    }

    double variance(double[] features) {
      return dot(features, times(features));
    }

    void observe(double[] features, double value, double noise) {
      double[] spread = times(features);
      double variance = dot(features, spread) + noise;
      double error = value - dot(features, mean);
      for (int i = 0; i < mean.length; i++) {
        mean[i] += spread[i] * error / variance;
        for (int j = 0; j < mean.length; j++) {
          covariance[i][j] -= spread[i] * spread[j] / variance;
        }
      }
    }

    void renew(int weight, double variance) {
      mean[weight] = 0;
      for (int other = 0; other < mean.length; other++) {
        covariance[weight][other] = other == weight ? variance : 0;
        covariance[other][weight] = covariance[weight][other];
      }
    }

    private double[] times(double[] vector) {
      return Arrays.stream(covariance).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double dot(double[] one, double[] other) {
      return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
    }
  }
}
