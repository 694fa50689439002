package io.pickmix.learn.gaussian;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A Gaussian belief about the weights, updated as a Kalman filter. It is exact with one block. With
 * several, each treats the uncertainty of the others as noise.
 */
public final class Belief {
  private final int[] bounds;
  private final Covariance[] blocks;
  private final double[] mean;
  private final double[] gain;
  private final double[] blockVariances;
  private final int[] touched;
  private int touchedCount;
  private double sumVariance;
  private int size;

  /** Takes where each block of correlated weights starts, and the last one ends. */
  public Belief(int[] bounds) {
    this.bounds = bounds;
    int weights = bounds[bounds.length - 1];
    blocks = new Covariance[bounds.length - 1];
    double[] projection = new double[weights];
    float[] work =
        new float
            [IntStream.range(0, blocks.length).map(b -> bounds[b + 1] - bounds[b]).max().orElse(0)];
    Arrays.setAll(blocks, b -> new Covariance(bounds[b], bounds[b + 1], projection, work));
    mean = new double[weights];
    gain = new double[weights];
    blockVariances = new double[blocks.length];
    touched = new int[blocks.length];
  }

  public void reset(double[] means, double[] variances) {
    System.arraycopy(means, 0, mean, 0, mean.length);
    size = variances.length;
    for (Covariance block : blocks) {
      block.reset(variances);
    }
  }

  public Belief copy() {
    Belief copy = new Belief(bounds);
    copy.reset(mean, new double[size]);
    for (int block = 0; block < blocks.length; block++) {
      copy.blocks[block].copy(blocks[block]);
    }
    return copy;
  }

  /** The weights in play, which come first. */
  public int size() {
    return size;
  }

  /** The expected weights; a view, not to be written to. */
  public double[] mean() {
    return mean;
  }

  /** How far each weight has moved for each unit of error, since this was last cleared; a view. */
  public double[] gain() {
    return gain;
  }

  public double[] variances() {
    double[] variances = new double[mean.length];
    for (Covariance block : blocks) {
      block.variances(variances);
    }
    return variances;
  }

  /** The variance of the weighted sum of these features. */
  public double variance(SparseVector features) {
    touchedCount = 0;
    sumVariance = 0;
    int entry = 0;
    while (entry < features.size()) {
      int block = blockOf(features.index(entry));
      blockVariances[block] = blocks[block].project(features, entry);
      sumVariance += blockVariances[block];
      touched[touchedCount++] = block;
      while (entry < features.size() && features.index(entry) < blocks[block].end()) {
        entry++;
      }
    }
    return sumVariance;
  }

  /** The covariance of each weight with the weighted sum of these features. */
  public double[] covariances(SparseVector features) {
    variance(features);
    double[] covariances = new double[mean.length];
    for (int i = 0; i < touchedCount; i++) {
      blocks[touched[i]].covariances(covariances);
    }
    return covariances;
  }

  /**
   * Learns that a sum which it has observed, with this much noise, was really this much greater.
   */
  public void amend(SparseVector features, double difference, double noise) {
    double[] covariances = covariances(features);
    // Drift since then would make it seem that the one observation had more than the whole say.
    double step = difference / Math.max(noise, sumVariance);
    Arrays.setAll(mean, weight -> mean[weight] + step * covariances[weight]);
  }

  /** Multiplies every variance and covariance. */
  public void scale(double factor) {
    for (Covariance block : blocks) {
      block.scale((float) Math.sqrt(factor));
    }
  }

  public void clearGain() {
    Arrays.fill(gain, 0);
  }

  /** Learns the value of a weighted sum. */
  public void observe(SparseVector features, double value, double noise) {
    variance(features);
    update(value - features.dot(mean), noise);
  }

  /** Learns that the sum whose {@link #variance} was last asked for was off by this much. */
  public void update(double error, double noise) {
    for (int i = 0; i < touchedCount; i++) {
      int block = touched[i];
      blocks[block].condition(noise + (sumVariance - blockVariances[block]), gain);
      int end = Math.min(size, bounds[block + 1]);
      for (int weight = bounds[block]; weight < end; weight++) {
        mean[weight] += error * gain[weight];
      }
    }
  }

  /**
   * Lets one weight take a random step with this variance. The level steps the other way, so that
   * an action with this value of the weight's feature keeps its reward.
   */
  public void widen(int weight, double variance, double feature) {
    int block = blockOf(weight);
    blocks[block].widen(weight, variance, block == 0 ? feature : 0);
  }

  /** Forgets all about one weight, which is then 0 give or take this variance. */
  public void renew(int weight, double variance) {
    mean[weight] = 0;
    blocks[blockOf(weight)].zero(weight);
    widen(weight, variance, 0);
  }

  /** Draws weights, with their distance from the mean multiplied by {@code spread}. */
  public void sample(UniformRandomProvider random, double spread, double[] out) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    Arrays.fill(out, size, out.length, 0);
    for (int weight = 0; weight < size; weight++) {
      out[weight] = normal.sample();
    }
    for (Covariance block : blocks) {
      block.correlate(out);
    }
    for (int weight = 0; weight < out.length; weight++) {
      out[weight] = mean[weight] + spread * out[weight];
    }
  }

  /** Becomes the belief about new weights that follows from one about old weights. */
  public void derive(Belief old, WeightMap map) {
    reset(new double[mean.length], new double[map.size()]);
    for (int block = 0; block < blocks.length; block++) {
      int start = bounds[block];
      SparseVector[] roots = new SparseVector[Math.min(size, bounds[block + 1]) - start];
      double[][] covariance = new double[roots.length][];
      for (int i = 0; i < roots.length; i++) {
        mean[start + i] = map.constant(start + i) + map.ofOld(start + i).dot(old.mean);
        roots[i] = old.root(map.ofOld(start + i));
        covariance[i] = new double[i + 1];
        for (int j = 0; j <= i; j++) {
          covariance[i][j] =
              roots[i].dot(roots[j]) + map.ofDeviates(start + i).dot(map.ofDeviates(start + j));
        }
      }
      blocks[block].set(covariance);
    }
  }

  /** A weighted sum's loadings on independent deviates, whose products give covariances. */
  private SparseVector root(SparseVector features) {
    variance(features);
    SparseVector root = new SparseVector();
    for (int i = 0; i < touchedCount; i++) {
      blocks[touched[i]].appendProjection(root);
    }
    return root;
  }

  private int blockOf(int weight) {
    int found = Arrays.binarySearch(bounds, weight);
    return found >= 0 ? found : -found - 2;
  }

  public void save(StateWriter out) {
    out.writeDoubles(mean);
    for (Covariance block : blocks) {
      block.save(out);
    }
  }

  public void restore(StateReader in) {
    in.readDoubles(mean);
    for (Covariance block : blocks) {
      block.restore(in);
    }
  }
}
