package io.pickmix.learn.adaptive.regression.features;

import java.util.ArrayList;
import java.util.List;

/**
 * One feature of an item: a shape of its amount, times a power of one knob.
 *
 * @param power 0 for a term that no knob affects, or else 1 or 2
 */
record Monomial(WeightGroup group, Shape shape, int knob, int power) {
  /** The terms of an item that interacts with this many knobs. */
  static Monomial[] of(boolean hasAmount, int knobs) {
    List<Monomial> terms = new ArrayList<>();
    terms.add(new Monomial(WeightGroup.ITEM_BASE, Shape.BASE, 0, 0));
    for (int knob = 0; knob < knobs; knob++) {
      terms.add(new Monomial(WeightGroup.ITEM_KNOB_SLOPE, Shape.BASE, knob, 1));
      terms.add(new Monomial(WeightGroup.ITEM_KNOB_CURVE, Shape.RAMP, knob, 2));
    }
    if (hasAmount) {
      terms.add(new Monomial(WeightGroup.ITEM_RAMP, Shape.RAMP, 0, 0));
      terms.add(new Monomial(WeightGroup.ITEM_SLOPE, Shape.SLOPE, 0, 0));
      terms.add(new Monomial(WeightGroup.ITEM_ARCH, Shape.ARCH, 0, 0));
      terms.add(new Monomial(WeightGroup.ITEM_TWIST, Shape.TWIST, 0, 0));
      for (int knob = 0; knob < knobs; knob++) {
        terms.add(new Monomial(WeightGroup.ITEM_KNOB_RAMP, Shape.RAMP, knob, 1));
      }
    }
    return terms.toArray(Monomial[]::new);
  }

  /** The group of this term's weight in the response that all items share. */
  WeightGroup sharedGroup() {
    if (power > 0) {
      return WeightGroup.SHARED_KNOB;
    }
    return shape == Shape.BASE ? WeightGroup.SHARED_BASE : WeightGroup.SHARED_SHAPE;
  }

  double at(double amount, double[] knobs) {
    return shape.at(amount) * knobFactor(knobs);
  }

  double knobFactor(double[] knobs) {
    return switch (power) {
      case 0 -> 1;
      case 1 -> knobs[knob];
      default -> knobs[knob] * knobs[knob];
    };
  }
}
