package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.ItemSurface;
import org.jspecify.annotations.Nullable;

/** The reward as a function of the picks, when the knobs are given: a cubic for each item. */
final class Cubics implements ItemSurface {
  private final Coordinates coordinates;

  /** By power and then by item, so that a loop over the items vectorises. */
  private final double[][] coefficients;

  private double commonSynergy;
  private @Nullable Synergies pairs;

  interface Synergies {
    double of(int one, int other);
  }

  Cubics(Coordinates coordinates) {
    this.coordinates = coordinates;
    coefficients = new double[Shape.TERMS][coordinates.items()];
  }

  void add(int item, Shape shape, double weight) {
    shape.addTo(coefficients, item, weight);
  }

  /** Adds this much to every item that gives a knob its effect. */
  void addWhereActive(int knob, double value) {
    for (int item = 0; item < coordinates.items(); item++) {
      add(item, Shape.BASE, coordinates.isActive(knob, item) ? value : 0);
    }
  }

  /** Whether a knob is a number that varies, and that this item gives its effect. */
  boolean isNumber(int knob, int item) {
    return coordinates.isActive(knob, item) && coordinates.isNumber(knob);
  }

  void setCommonSynergy(double synergy) {
    commonSynergy = synergy;
  }

  void setPairSynergies(Synergies synergies) {
    pairs = synergies;
  }

  @Override
  public double value(int item, double unit) {
    double[][] c = coefficients;
    return c[0][item] + unit * (c[1][item] + unit * (c[2][item] + unit * c[3][item]));
  }

  @Override
  public void values(double[] units, double[] out) {
    double[] c0 = coefficients[0];
    double[] c1 = coefficients[1];
    double[] c2 = coefficients[2];
    double[] c3 = coefficients[3];
    for (int item = 0; item < out.length; item++) {
      double unit = units[item];
      out[item] = c0[item] + unit * (c1[item] + unit * (c2[item] + unit * c3[item]));
    }
  }

  @Override
  public double commonSynergy() {
    return commonSynergy;
  }

  @Override
  public boolean paired() {
    return pairs != null;
  }

  @Override
  public double pairSynergy(int one, int other) {
    return pairs == null ? 0 : pairs.of(one, other);
  }
}
