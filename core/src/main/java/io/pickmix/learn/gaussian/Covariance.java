package io.pickmix.learn.gaussian;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * The covariance of one block of weights, held as an upper triangular square root S, with
 * covariance S S'. That form can be sampled as it is, and rounding cannot make it indefinite. A
 * root needs half the digits of its square, so floats do, and with many learners a round's time
 * goes mostly on fetching these entries from memory.
 *
 * <p>Inner loops run down columns and index their arrays alike, which the JIT vectorises. Columns
 * are short, and starting a loop costs about as much as running it, so the loops that every round
 * runs take several columns at once.
 */
final class Covariance {
  /** Up to this many weights, starting vectorised loops would cost more than they save. */
  private static final int SMALL = 8;

  /** Smaller entries change nothing, and their products would be denormal, which is slow. */
  private static final double NEGLIGIBLE = 1e-15;

  private final int start;

  private final float[][] columns;
  private final double[] projection;
  private final float[] work;

  /**
   * Covers the weights from {@code start} up to {@code end}, which it leaves out, as the prior has
   * them. The blocks share two arrays, so that thousands of small ones fit in a cache.
   *
   * @param projection with a place for every weight
   * @param work scratch space, as long as the largest block
   */
  Covariance(int start, int end, Prior prior, double[] projection, float[] work) {
    this.start = start;
    this.projection = projection;
    this.work = work;
    columns = new float[end - start][];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = new float[column + 1];
      columns[column][column] = (float) Math.sqrt(prior.firstVariance(start + column));
    }
  }

  /** The columns; a view. */
  float[][] root() {
    return columns;
  }

  void set(float[][] root) {
    Arrays.setAll(columns, column -> Arrays.copyOf(root[column], column + 1));
  }

  /** The lower triangle of the inverse of some weights' covariance. */
  double[][] precision(int[] weights) {
    double[][] rows = new double[weights.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      // Reversed, so that the entries that are not 0 come first.
      for (int column = weights[i] - start; column < columns.length; column++) {
        rows[i][columns.length - 1 - column] = columns[column][weights[i] - start];
      }
    }
    double[][] covariance = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      covariance[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        covariance[i][j] =
            Cholesky.dot(
                rows[i], rows[j], start + columns.length - Math.max(weights[i], weights[j]));
      }
    }
    return new Cholesky(covariance, new double[rows.length]).inverseOfProduct();
  }

  /** The variance of this block's part of a sum, given by the entries from {@code first} on. */
  double project(SparseVector features, int first) {
    int last = first;
    int column = 0;
    for (; column + 3 < columns.length; column += 4) {
      while (last < features.size() && features.index(last) <= start + column) {
        last++;
      }
      float[] a = columns[column];
      float[] b = columns[column + 1];
      float[] c = columns[column + 2];
      float[] d = columns[column + 3];
      double ofA = 0;
      double ofB = 0;
      double ofC = 0;
      double ofD = 0;
      for (int entry = first; entry < last; entry++) {
        int row = features.index(entry) - start;
        double value = features.value(entry);
        ofA += a[row] * value;
        ofB += b[row] * value;
        ofC += c[row] * value;
        ofD += d[row] * value;
      }
      projection[start + column] = ofA;
      projection[start + column + 1] = ofB + dot(b, features, last);
      projection[start + column + 2] = ofC + dot(c, features, last);
      projection[start + column + 3] = ofD + dot(d, features, last);
    }
    for (; column < columns.length; column++) {
      projection[start + column] = dot(columns[column], features, first);
    }
    double variance = 0;
    for (column = 0; column < columns.length; column++) {
      variance += projection[start + column] * projection[start + column];
    }
    return variance;
  }

  private double dot(float[] column, SparseVector features, int first) {
    double sum = 0;
    int past = start + column.length;
    for (int entry = first; entry < features.size() && features.index(entry) < past; entry++) {
      sum += column[features.index(entry) - start] * features.value(entry);
    }
    return sum;
  }

  /**
   * Conditions on a noisy sight of the sum last projected, by Carlson's update (1973), and writes
   * the Kalman gain at the block's place in {@code gain}.
   */
  void condition(double noise, double[] gain) {
    float[] spread = clearedWork();
    double variance = noise;
    for (int column = nextInSum(0); column < columns.length; ) {

      int other = nextInSum(column + 1);
      boolean paired = other < columns.length;
      double ofA = projection[start + column];
      double ofB = paired ? projection[start + other] : 0;
      double before = variance;
      double between = before + ofA * ofA;
      variance = between + ofB * ofB;
      double inverseA = 1 / Math.sqrt(before * between);
      double inverseB = 1 / Math.sqrt(between * variance);
      float shareA = (float) ofA;
      float shareB = (float) ofB;
      float keepA = (float) (before * inverseA);
      float keepB = (float) (between * inverseB);
      float removeA = (float) (ofA * inverseA);
      float removeB = (float) (ofB * inverseB);
      float[] a = columns[column];
      if (!paired) {
        conditionRows(a, 0, shareA, keepA, removeA);
        break;
      }
      float[] b = columns[other];
      for (int row = 0; row < a.length; row++) {
        float entryA = a[row];
        float entryB = b[row];
        float sum = spread[row];
        a[row] = keepA * entryA - removeA * sum;
        sum += shareA * entryA;
        b[row] = keepB * entryB - removeB * sum;
        spread[row] = sum + shareB * entryB;
      }
      conditionRows(b, a.length, shareB, keepB, removeB);
      column = nextInSum(other + 1);
    }
    for (int row = 0; row < columns.length; row++) {
      gain[start + row] = spread[row] / variance;
    }
  }

  /** Skips the columns that an update leaves as they are, such as those of untried weights. */
  private int nextInSum(int from) {
    int column = from;
    while (column < columns.length && projection[start + column] == 0) {
      column++;
    }
    return column;
  }

  private void conditionRows(float[] column, int from, float share, float keep, float remove) {
    float[] spread = work;
    for (int row = from; row < column.length; row++) {
      float entry = column[row];
      column[row] = keep * entry - remove * spread[row];
      spread[row] += share * entry;
    }
  }

  /** Adds independent noise to one weight. */
  void widen(int weight, double variance) {
    int index = weight - start;
    // The noise is one more column, which Givens rotations fold into the triangle.
    float[] extra = work;
    Arrays.fill(extra, 0, index, 0);
    extra[index] = (float) Math.sqrt(variance);

    for (int column = index; column >= 0; column--) {
      float[] entries = columns[column];
      double diagonal = entries[column];
      double added = extra[column];
      if (Math.abs(added) < NEGLIGIBLE) {
        continue;
      }
      double length = Math.sqrt(diagonal * diagonal + added * added);
      float cosine = (float) (diagonal / length);
      float sine = (float) (added / length);
      for (int row = 0; row < entries.length; row++) {
        float entry = entries[row];
        entries[row] = cosine * entry + sine * extra[row];
        extra[row] = cosine * extra[row] - sine * entry;
      }
    }
  }

  /** Multiplies one weight. */
  void scale(int weight, float factor) {
    for (int column = weight - start; column < columns.length; column++) {
      columns[column][weight - start] *= factor;
    }
  }

  /** Turns independent deviates, at the block's place in the array, into correlated ones. */
  void correlate(double[] deviates) {
    if (columns.length <= SMALL) {
      for (int row = 0; row < columns.length; row++) {
        double sum = 0;
        for (int column = row; column < columns.length; column++) {
          sum += columns[column][row] * deviates[start + column];
        }
        deviates[start + row] = sum;
      }
      return;
    }
    float[] sum = clearedWork();
    int column = 0;
    for (; column + 3 < columns.length; column += 4) {
      float[] a = columns[column];
      float[] b = columns[column + 1];
      float[] c = columns[column + 2];
      float[] d = columns[column + 3];
      float ofA = (float) deviates[start + column];
      float ofB = (float) deviates[start + column + 1];
      float ofC = (float) deviates[start + column + 2];
      float ofD = (float) deviates[start + column + 3];
      for (int row = 0; row < a.length; row++) {
        sum[row] = sum[row] + ofA * a[row] + ofB * b[row] + ofC * c[row] + ofD * d[row];
      }
      sum[column + 1] = ofB * b[column + 1] + ofC * c[column + 1] + ofD * d[column + 1];
      sum[column + 2] = ofC * c[column + 2] + ofD * d[column + 2];
      sum[column + 3] = ofD * d[column + 3];
    }
    for (; column < columns.length; column++) {
      float deviate = (float) deviates[start + column];
      float[] entries = columns[column];
      for (int row = 0; row < entries.length; row++) {
        sum[row] += deviate * entries[row];
      }
    }
    copyWork(deviates);
  }

  /** Writes each weight's covariance with the sum last projected at its place in the array. */
  void covariances(double[] out) {
    System.arraycopy(projection, start, out, start, columns.length);
    correlate(out);
  }

  /** Writes each weight's variance at its place in the array. */
  void variances(double[] out) {
    float[] sum = clearedWork();
    for (float[] entries : columns) {
      for (int row = 0; row < entries.length; row++) {
        sum[row] += entries[row] * entries[row];
      }
    }
    copyWork(out);
  }

  private float[] clearedWork() {
    Arrays.fill(work, 0, columns.length, 0);
    return work;
  }

  private void copyWork(double[] out) {
    for (int row = 0; row < columns.length; row++) {
      out[start + row] = work[row];
    }
  }

  void save(StateWriter out) {
    for (float[] column : columns) {
      out.writeFloats(column);
    }
  }

  void restore(StateReader in) {
    for (float[] column : columns) {
      in.readFloats(column);
    }
  }
}
