package io.pickmix.learn.adaptive.model;

/**
 * What picks are worth: the sum of each one's value, and for every two of them their synergy times
 * the presence of each. Amounts are scaled to [-1, 1] by their {@link Axis}.
 */
public interface ItemSurface {
  /** What an item adds by itself, over not being picked. */
  double value(int item, double unit);

  /** Writes the value of every item, each at its own amount. It is most of a large search. */
  default void values(double[] units, double[] out) {
    for (int item = 0; item < out.length; item++) {
      out[item] = value(item, units[item]);
    }
  }

  /** How fully a pick takes part in synergies, from 0 to 1. */
  static double presence(double unit) {
    double left = (1 - unit) / 2;
    return 1 - left * left * left;
  }

  /** The synergy that any two picks have; negative if they overlap. */
  default double commonSynergy() {
    return 0;
  }

  /** Whether {@link #pairSynergy} is ever other than 0. */
  default boolean paired() {
    return false;
  }

  /** The synergy of two particular items, beyond the common one. */
  default double pairSynergy(int one, int other) {
    return 0;
  }
}
