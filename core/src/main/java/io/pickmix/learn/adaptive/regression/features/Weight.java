package io.pickmix.learn.adaptive.regression.features;

import io.pickmix.learn.adaptive.model.Axis;

/**
 * One weight of the linear model.
 *
 * @param key stands for what it means, whatever its place: its effect, and the names and ranges in
 *     it
 */
public record Weight(long key, WeightGroup group) {
  /** FNV-1a over the parts, whose text never changes between releases. */
  static long key(Object... parts) {
    long hash = 0xCBF29CE484222325L;
    for (Object part : parts) {
      if (part instanceof Axis axis) {
        hash =
            mix(
                mix(hash, Double.doubleToLongBits(axis.min())),
                Double.doubleToLongBits(axis.max()));
        hash = mix(hash, axis.log() ? 1 : 0);
      } else if (part instanceof Number number) {
        hash = mix(hash, number.longValue());
      } else {
        String text = part.toString();
        for (int i = 0; i < text.length(); i++) {
          hash = mix(hash, text.charAt(i));
        }
        hash = mix(hash, -1);
      }
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x100000001B3L;
    return mixed ^ (mixed >>> Integer.SIZE);
  }
}
