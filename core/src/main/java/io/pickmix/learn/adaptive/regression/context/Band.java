package io.pickmix.learn.adaptive.regression.context;

/**
 * The kinds of {@link Term}, by the degrees of the numbers in them. Terms of one kind are believed
 * to be alike in size. Snapshots hold the names.
 */
public enum Band {
  /** What holds in every context. */
  CONSTANT(0, 0, 1),
  /** Whether a feature was sent. */
  PRESENCE(0, 0, 0.2),
  /** A straight line in a number, or a weight for each value of a label. */
  MAIN(0, 0, 1),
  CURVE(1, 2, 0.3),
  WAVE(3, 4, 0.1),
  FINE(5, 8, 0.05),
  FINEST(9, 14, 0.02),
  /** Two features together. */
  PAIR(1, 1, 0.2),
  PAIR_CURVE(2, 2, 0.1),
  PAIR_WAVE(3, 4, 0.05),
  /** Only for a number with a label, as two numbers would have too many functions. */
  PAIR_FINE(5, 8, 0.03);

  static final int MAX_DEGREE = FINEST.high;

  /** The range of the highest degree in each of its functions. */
  final int low;

  final int high;

  /** How likely such a term is to matter, beside a main one. */
  public final double plausibility;

  Band(int low, int high, double plausibility) {
    this.low = low;
    this.high = high;
    this.plausibility = plausibility;
  }
}
