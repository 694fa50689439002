package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.gaussian.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Fits planes and spheres between failures and successes, by logistic regression. */
final class Boundary {
  private static final int NEWTON_STEPS = 9;
  private static final int MAX_CURVED = 5;

  /** So weak that a plane that can part the two does, with about the widest margin. */
  private static final double RIDGE = 1e-3;

  private Boundary() {}

  /** Boundaries in all of these attributes, and in ever fewer of those that matter most. */
  static List<Attribute.Blend> candidates(List<Attribute> attributes, List<Attempt> attempts) {
    List<Attribute.Blend> blends = new ArrayList<>();
    List<Attribute> parts = attributes;
    while (parts.size() > 1) {
      Attribute.Blend plane = fit(parts, attempts, false);
      blends.add(plane);
      if (parts.size() <= MAX_CURVED) {
        blends.add(fit(parts, attempts, true));
      }
      parts =
          IntStream.range(0, parts.size())
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -Math.abs(plane.slopes()[i])))
              .limit((parts.size() + 1) / 2)
              .map(parts::get)
              .toList();
    }
    return blends;
  }

  private static Attribute.Blend fit(
      List<Attribute> parts, List<Attempt> attempts, boolean curved) {
    int count = parts.size();
    double[][] rows = new double[attempts.size()][count + 2];
    for (int row = 0; row < rows.length; row++) {
      Attempt attempt = attempts.get(row);
      for (int i = 0; i < count; i++) {
        double x = Attribute.Blend.valueOf(parts.get(i), attempt.action(), attempt.features());
        rows[row][i] = x;
        rows[row][count] += curved ? x * x : 0;
      }
      rows[row][count + 1] = 1;
    }
    double[] weights = new double[count + 2];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      improve(weights, rows, attempts);
    }
    double steepness = steepness(weights, rows, attempts);
    double[] slopes = Arrays.stream(weights, 0, count).map(w -> w / steepness).toArray();
    return new Attribute.Blend(parts, slopes, weights[count] / steepness);
  }

  private static void improve(double[] weights, double[][] rows, List<Attempt> attempts) {
    int size = weights.length;
    double[] gradient = new double[size];
    double[][] hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      gradient[i] = -RIDGE * weights[i];
      hessian[i][i] = RIDGE;
    }
    for (int row = 0; row < rows.length; row++) {
      double[] x = rows[row];
      double logit = 0;
      for (int i = 0; i < size; i++) {
        logit += weights[i] * x[i];
      }
      double chance = 1 / (1 + Math.exp(-logit));
      double error = (attempts.get(row).failed() ? 1 : 0) - chance;
      // A row on the wrong side keeps some curvature, or the step would overshoot.
      double curvature = Math.max(chance * (1 - chance), Math.abs(error) / 8);
      for (int i = 0; i < size; i++) {
        gradient[i] += error * x[i];
        for (int j = 0; j <= i; j++) {
          hessian[i][j] += curvature * x[i] * x[j];
        }
      }
    }
    double[] step = new Cholesky(hessian).solve(gradient);
    Arrays.setAll(weights, i -> weights[i] + step[i]);
  }

  /** The usual length of the gradient at the failures, by which a logit becomes a distance. */
  private static double steepness(double[] weights, double[][] rows, List<Attempt> attempts) {
    int count = weights.length - 2;
    double squares = 0;
    int failures = 0;
    for (int row = 0; row < rows.length; row++) {
      if (attempts.get(row).failed()) {
        failures++;
        for (int i = 0; i < count; i++) {
          double slope = weights[i] + 2 * weights[count] * rows[row][i];
          squares += slope * slope;
        }
      }
    }
    return Math.max(RIDGE, Math.sqrt(squares / Math.max(1, failures)));
  }
}
