package io.pickmix.space;

/**
 * A closed interval.
 *
 * @param step the distance between allowed values, counted from {@code min}; 0 allows any
 */
public record Range(double min, double max, double step) {
  public Range(double min, double max) {
    this(min, max, 0);
  }

  public double width() {
    return max - min;
  }

  public double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
