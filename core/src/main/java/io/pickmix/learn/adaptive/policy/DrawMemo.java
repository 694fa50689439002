package io.pickmix.learn.adaptive.policy;

import io.pickmix.learn.Draw;
import io.pickmix.learn.adaptive.window.Source;

/**
 * What is stored with a decision.
 *
 * @param lead by how much the action beat the usual one in the world that was sampled
 * @param repeatable whether later rounds may play it again, in a {@link Streak}
 * @param offer the label of the items that were on offer; NaN if all were
 */
public record DrawMemo(double lead, Source source, boolean repeatable, double offer) {
  private static final int LENGTH = 4;

  /** Of an earlier release's shorter memo, only the lead still means the same. */
  public static DrawMemo of(Draw draw) {
    double[] memo = draw.memo();
    return memo.length < LENGTH
        ? new DrawMemo(memo.length == 0 ? 0 : memo[0], Source.OVERRIDDEN, false, Double.NaN)
        : new DrawMemo(memo[0], Source.of((int) memo[1]), memo[2] != 0, memo[3]);
  }

  double[] toArray() {
    return new double[] {lead, source.code(), repeatable ? 1 : 0, offer};
  }
}
