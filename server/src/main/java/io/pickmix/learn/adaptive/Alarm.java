package io.pickmix.learn.adaptive;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * Suspects a sudden change when errors run high, low or wide for a while: three of Page's
 * cumulative sums. Each error counts for little, so that one outlier cannot set it off.
 */
final class Alarm {
  /** The log likelihood ratio at which it rings. */
  private static final double THRESHOLD = 12;

  /** The changes it listens for: in the mean by this many deviations, in the variance this much. */
  private static final double SHIFT = 1.5;

  private static final double WIDENING = 5;
  private static final double MAX_SURPRISE = 3;

  private final double[] sums = new double[3];
  private final double[] lengths = new double[sums.length];

  /** Notes an error in standard deviations. Returns the rounds since a suspected change, or 0. */
  int record(double surprise) {
    double capped = Math.max(-MAX_SURPRISE, Math.min(MAX_SURPRISE, surprise));
    add(0, SHIFT * (capped - SHIFT / 2));
    add(1, SHIFT * (-capped - SHIFT / 2));
    add(2, (capped * capped * (1 - 1 / WIDENING) - Math.log(WIDENING)) / 2);
    for (int test = 0; test < sums.length; test++) {
      if (sums[test] > THRESHOLD) {
        int rounds = (int) lengths[test];
        reset();
        return rounds;
      }
    }
    return 0;
  }

  private void add(int test, double evidence) {
    sums[test] = Math.max(0, sums[test] + evidence);
    lengths[test] = sums[test] > 0 ? lengths[test] + 1 : 0;
  }

  void reset() {
    Arrays.fill(sums, 0);
    Arrays.fill(lengths, 0);
  }

  void save(StateWriter out) {
    out.writeDoubles(sums);
    out.writeDoubles(lengths);
  }

  void restore(StateReader in) {
    in.readDoubles(sums);
    in.readDoubles(lengths);
  }
}
