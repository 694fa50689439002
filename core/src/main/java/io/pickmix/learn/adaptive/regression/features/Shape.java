package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.ItemSurface;

/** The curves that an item's response is made of: cubics in its amount, scaled to [-1, 1]. */
public enum Shape {
  BASE(1, 0, 0, 0),
  /** Rises from 0 to 1 with diminishing returns, as most spending does. */
  RAMP(7 / 8.0, 3 / 8.0, -3 / 8.0, 1 / 8.0),
  // The Legendre polynomials.
  SLOPE(0, 1, 0, 0),
  ARCH(-1 / 2.0, 0, 3 / 2.0, 0),
  TWIST(0, -3 / 2.0, 0, 5 / 2.0);

  /** The coefficients in one cubic. */
  public static final int TERMS = 4;

  private final double c0;
  private final double c1;
  private final double c2;
  private final double c3;

  Shape(double c0, double c1, double c2, double c3) {
    this.c0 = c0;
    this.c1 = c1;
    this.c2 = c2;
    this.c3 = c3;
  }

  public double at(double x) {
    return c0 + x * (c1 + x * (c2 + x * c3));
  }

  /** {@link #RAMP} in fewer steps, as the search needs it often. */
  public static double ramp(double x) {
    return ItemSurface.presence(x);
  }

  /** Adds a multiple of this shape to one cubic of many, whose coefficients are by power. */
  void addTo(double[][] coefficients, int cubic, double weight) {
    coefficients[0][cubic] += weight * c0;
    coefficients[1][cubic] += weight * c1;
    coefficients[2][cubic] += weight * c2;
    coefficients[3][cubic] += weight * c3;
  }
}
