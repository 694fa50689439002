package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;

/**
 * The standard units of an outcome, in which it varies by about 1.
 *
 * @param centre the value that is 0 in them
 */
public record Units(double centre, double unit) {
  /** Keeps the squares of any outcome finite, in a float too. */
  private static final double FARTHEST = 1e9;

  public double standardise(double value) {
    return standardiseSize(value - centre);
  }

  public double restore(double standard) {
    return centre + size(standard);
  }

  /** A difference, in the user's units. */
  public double size(double standard) {
    return Math.max(-Double.MAX_VALUE / 4, Math.min(Double.MAX_VALUE / 4, unit * standard));
  }

  /** A difference, in standard units. */
  public double standardiseSize(double size) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, size / unit));
  }

  public void save(StateWriter out) {
    out.writeDouble(centre);
    out.writeDouble(unit);
  }

  public static Units restore(StateReader in) {
    return new Units(in.readDouble(), in.readDouble());
  }
}
