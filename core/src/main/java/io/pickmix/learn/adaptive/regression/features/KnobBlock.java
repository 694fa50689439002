package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.gaussian.SparseVector;
import java.util.stream.IntStream;

/** A quadratic in the knobs, with a curvature that they all share. */
final class KnobBlock implements FeatureBlock {
  private static final int MAX_PAIRED = 24;

  private final Coordinates coordinates;
  private final int count;
  private final int bowl;
  private final int slopes;
  private final int curves;
  private final int pairs;

  KnobBlock(Coordinates coordinates, Weights weights) {
    this.coordinates = coordinates;
    count = coordinates.knobs();
    bowl = weights.add(WeightGroup.BOWL);
    weights.variesIf(IntStream.range(0, count).anyMatch(coordinates::isNumber));
    slopes = declare(WeightGroup.KNOB_SLOPE, weights);
    curves = declare(WeightGroup.KNOB_CURVE, weights);
    pairs = weights.size();
    for (int knob = 0; isPaired() && knob < count; knob++) {
      for (int other = 0; other < knob; other++) {
        weights.add(
            WeightGroup.KNOB_PAIR, knob, coordinates.knob(knob), other, coordinates.knob(other));
        weights.variesIf(coordinates.isNumber(knob) && coordinates.isNumber(other));
      }
    }
    weights.expectActive(count, WeightGroup.BOWL, WeightGroup.KNOB_SLOPE, WeightGroup.KNOB_CURVE);
    weights.expectActive(Layout.pairs(count), WeightGroup.KNOB_PAIR);
  }

  private int declare(WeightGroup group, Weights weights) {
    int start = weights.size();
    for (int knob = 0; knob < count; knob++) {
      weights.add(group, knob, coordinates.knob(knob));
      weights.variesIf(coordinates.isNumber(knob));
    }
    return start;
  }

  int bowl() {
    return bowl;
  }

  boolean isPaired() {
    return count <= MAX_PAIRED;
  }

  @Override
  public void append(Point point, SparseVector out) {
    double[] knobs = point.knobs();
    double squares = 0;
    for (double knob : knobs) {
      squares += knob * knob;
    }
    out.append(bowl, squares);
    for (int knob = 0; knob < count; knob++) {
      out.append(slopes + knob, knobs[knob]);
    }
    for (int knob = 0; knob < count; knob++) {
      out.append(curves + knob, knobs[knob] * knobs[knob]);
    }
    for (int knob = 0; isPaired() && knob < count; knob++) {
      for (int other = 0; other < knob; other++) {
        out.append(pairs + Layout.pairIndex(knob, other), knobs[knob] * knobs[other]);
      }
    }
  }

  /** Picking an item brings the effect of the knobs that need it. */
  @Override
  public void addTo(Cubics items, double[] weights, double[] knobs) {
    for (int knob = 0; knob < count; knob++) {
      if (coordinates.isConditional(knob)) {
        double curve = weights[curves + knob] + weights[bowl];
        items.addWhereActive(knob, knobs[knob] * (weights[slopes + knob] + curve * knobs[knob]));
      }
    }
  }

  @Override
  public void addTo(Quadratic knobs, double[] weights, Point picks) {
    for (int knob = 0; knob < count; knob++) {
      if (picks.isNumber(knob)) {
        knobs.add(knob, 1, weights[slopes + knob]);
        knobs.add(knob, 2, weights[curves + knob] + weights[bowl]);
        for (int other = 0; isPaired() && other < knob; other++) {
          if (picks.isNumber(other)) {
            knobs.setPair(knob, other, weights[pairs + Layout.pairIndex(knob, other)]);
          }
        }
      }
    }
  }
}
