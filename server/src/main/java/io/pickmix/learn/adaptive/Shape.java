package io.pickmix.learn.adaptive;

/** The curves that an item's response is made of: polynomials in its amount, scaled to [-1, 1]. */
enum Shape {
  BASE(1, 0, 0, 0, 0),
  /** Rises from 0 to 1 with diminishing returns, as most spending does. */
  RAMP(7 / 8.0, 3 / 8.0, -3 / 8.0, 1 / 8.0, 0),
  // The Legendre polynomials.
  SLOPE(0, 1, 0, 0, 0),
  ARCH(-1 / 2.0, 0, 3 / 2.0, 0, 0),
  TWIST(0, -3 / 2.0, 0, 5 / 2.0, 0),
  WAVE(3 / 8.0, 0, -30 / 8.0, 0, 35 / 8.0);

  /** The coefficients in one polynomial. */
  static final int TERMS = 5;

  private final double c0;
  private final double c1;
  private final double c2;
  private final double c3;
  private final double c4;

  Shape(double c0, double c1, double c2, double c3, double c4) {
    this.c0 = c0;
    this.c1 = c1;
    this.c2 = c2;
    this.c3 = c3;
    this.c4 = c4;
  }

  double at(double x) {
    return c0 + x * (c1 + x * (c2 + x * (c3 + x * c4)));
  }

  /** Adds a multiple of this shape to the polynomial whose coefficients start at {@code from}. */
  void addTo(double[] coefficients, int from, double weight) {
    coefficients[from] += weight * c0;
    coefficients[from + 1] += weight * c1;
    coefficients[from + 2] += weight * c2;
    coefficients[from + 3] += weight * c3;
    coefficients[from + 4] += weight * c4;
  }
}
