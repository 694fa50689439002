package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.gaussian.SparseVector;
import io.pickmix.space.Space;

/**
 * How much any two picks overlap: one weight on the sum, over pairs, of the product of their ramps.
 */
final class CrowdingBlock implements FeatureBlock {
  private final int weight;

  CrowdingBlock(Coordinates coordinates, Weights weights) {
    weight = weights.add(WeightGroup.CROWDING);
    Space space = coordinates.space();
    weights.variesIf(
        space.maxPicks() > 1 && (coordinates.hasAmounts() || space.minPicks() < space.maxPicks()));
    weights.expectActive(Layout.pairs(coordinates.space().maxPicks()), WeightGroup.CROWDING);
  }

  @Override
  public void append(Point point, SparseVector out) {
    double pairs = 0;
    double earlier = 0;
    for (int rank = 0; rank < point.size(); rank++) {
      double ramp = Shape.ramp(point.amount(rank));
      pairs += ramp * earlier;
      earlier += ramp;
    }
    out.append(weight, pairs);
  }

  @Override
  public void addTo(Cubics items, double[] weights, double[] knobs) {
    items.setCommonSynergy(weights[weight]);
  }
}
