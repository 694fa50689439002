package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * The covariance of one block of weights, held as an upper triangular square root S, with
 * covariance S S'. That form can be sampled as it is, and rounding cannot make it indefinite.
 *
 * <p>Each inner loop runs down columns and indexes its arrays alike, which the JIT vectorises.
 * Columns are short, and starting a loop costs about as much as running it, so the two loops that
 * every round runs take several columns at once.
 */
final class Covariance {
  private final int start;
  private final int end;
  private double[][] columns = new double[0][];
  private final double[] projection;
  private final double[] work;

  /** Covers the weights from {@code start} up to {@code end}, which it leaves out. */
  Covariance(int start, int end) {
    this.start = start;
    this.end = end;
    projection = new double[end - start];
    work = new double[end - start];
  }

  int end() {
    return end;
  }

  /**
   * Makes the weights independent, with the variances at their places in the array. Those beyond
   * the array's end are known for certain, and cost nothing from now on.
   */
  void reset(double[] variances) {
    resize(Math.min(end, variances.length) - start);
    for (int column = 0; column < columns.length; column++) {
      Arrays.fill(columns[column], 0);
      columns[column][column] = Math.sqrt(variances[start + column]);
    }
  }

  private void resize(int size) {
    if (size != columns.length) {
      columns = new double[size][];
      Arrays.setAll(columns, column -> new double[column + 1]);
    }
  }

  /** The variance of this block's part of a sum, given by the entries from {@code first} on. */
  double project(SparseVector features, int first) {
    double variance = 0;
    int last = first;
    for (int column = 0; column < columns.length; column++) {
      if (last < features.size() && features.index(last) == start + column) {
        last++;
      }
      double[] entries = columns[column];
      double sum = 0;
      for (int entry = first; entry < last; entry++) {
        sum += entries[features.index(entry) - start] * features.value(entry);
      }
      projection[column] = sum;
      variance += sum * sum;
    }
    return variance;
  }

  /**
   * Conditions on a noisy sight of the sum last projected, by Carlson's update, and writes the
   * Kalman gain at the block's place in {@code gain}.
   */
  void condition(double noise, double[] gain) {
    double[] spread = work;
    Arrays.fill(spread, 0);
    double variance = noise;
    int alone = columns.length % 2;
    if (alone == 1) {
      variance += projection[0] * projection[0];
      spread[0] = projection[0] * columns[0][0];
      columns[0][0] *= noise * (1 / Math.sqrt(noise * variance));
    }
    for (int column = alone; column < columns.length; column += 2) {
      double shareA = projection[column];
      double shareB = projection[column + 1];
      double before = variance;
      double between = before + shareA * shareA;
      variance = between + shareB * shareB;
      double inverseA = 1 / Math.sqrt(before * between);
      double inverseB = 1 / Math.sqrt(between * variance);
      double keepA = before * inverseA;
      double keepB = between * inverseB;
      double removeA = shareA * inverseA;
      double removeB = shareB * inverseB;
      double[] a = columns[column];
      double[] b = columns[column + 1];
      for (int row = 0; row < a.length; row++) {
        double entryA = a[row];
        double entryB = b[row];
        double sum = spread[row];
        a[row] = keepA * entryA - removeA * sum;
        sum += shareA * entryA;
        b[row] = keepB * entryB - removeB * sum;
        spread[row] = sum + shareB * entryB;
      }
      spread[column + 1] = shareB * b[column + 1];
      b[column + 1] *= keepB;
    }
    for (int row = 0; row < columns.length; row++) {
      gain[start + row] = spread[row] / variance;
    }
  }

  /** Adds independent noise to one weight, and takes a multiple of it from the block's first. */
  void widen(int weight, double variance, double offset) {
    int index = weight - start;
    // The noise is one more column, which Givens rotations fold into the triangle.
    double[] extra = work;
    Arrays.fill(extra, 0, index, 0);
    extra[index] = Math.sqrt(variance);
    extra[0] -= offset * extra[index];
    for (int column = index; column >= 0; column--) {
      double[] entries = columns[column];
      double length = Math.sqrt(entries[column] * entries[column] + extra[column] * extra[column]);
      double cosine = length == 0 ? 1 : entries[column] / length;
      double sine = length == 0 ? 0 : extra[column] / length;
      for (int row = 0; row < entries.length; row++) {
        double entry = entries[row];
        entries[row] = cosine * entry + sine * extra[row];
        extra[row] = cosine * extra[row] - sine * entry;
      }
    }
  }

  /** Turns independent deviates, at the block's place in the array, into correlated ones. */
  void correlate(double[] deviates) {
    double[] sum = work;
    Arrays.fill(sum, 0);
    int column = 0;
    for (; column + 3 < columns.length; column += 4) {
      double[] a = columns[column];
      double[] b = columns[column + 1];
      double[] c = columns[column + 2];
      double[] d = columns[column + 3];
      double ofA = deviates[start + column];
      double ofB = deviates[start + column + 1];
      double ofC = deviates[start + column + 2];
      double ofD = deviates[start + column + 3];
      for (int row = 0; row < a.length; row++) {
        sum[row] = sum[row] + ofA * a[row] + ofB * b[row] + ofC * c[row] + ofD * d[row];
      }
      sum[column + 1] = ofB * b[column + 1] + ofC * c[column + 1] + ofD * d[column + 1];
      sum[column + 2] = ofC * c[column + 2] + ofD * d[column + 2];
      sum[column + 3] = ofD * d[column + 3];
    }
    for (; column < columns.length; column++) {
      double deviate = deviates[start + column];
      double[] entries = columns[column];
      for (int row = 0; row < entries.length; row++) {
        sum[row] += deviate * entries[row];
      }
    }
    System.arraycopy(sum, 0, deviates, start, columns.length);
  }

  /** Writes each weight's covariance with the sum last projected at its place in the array. */
  void covariances(double[] out) {
    System.arraycopy(projection, 0, out, start, columns.length);
    correlate(out);
  }

  /** Writes each weight's variance at its place in the array. */
  void variances(double[] out) {
    double[] sum = work;
    Arrays.fill(sum, 0);
    for (double[] entries : columns) {
      for (int row = 0; row < entries.length; row++) {
        sum[row] += entries[row] * entries[row];
      }
    }
    System.arraycopy(sum, 0, out, start, columns.length);
  }

  void save(StateWriter out) {
    for (double[] column : columns) {
      out.writeDoubles(column);
    }
  }

  void restore(StateReader in) {
    for (double[] column : columns) {
      in.readDoubles(column);
    }
  }
}
