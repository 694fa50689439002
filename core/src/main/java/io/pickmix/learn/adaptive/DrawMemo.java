package io.pickmix.learn.adaptive;

import io.pickmix.learn.Draw;
import io.pickmix.learn.adaptive.evidence.Origin;

/**
 * What is stored with a decision.
 *
 * @param lead by how much the action beat the usual one in the world that was sampled
 * @param repeatable whether later rounds may play it again, in a {@link Streak}
 */
record DrawMemo(double lead, Origin origin, boolean repeatable) {
  static final DrawMemo IMPOSED = new DrawMemo(0, Origin.ELSEWHERE, false);

  static DrawMemo ofRepeat(double lead) {
    return new DrawMemo(lead, Origin.REPEAT, false);
  }

  /** In the first format a held-out round has no memo. */
  static DrawMemo of(Draw draw) {
    double[] memo = draw.memo();
    return memo.length < 2
        ? IMPOSED
        : new DrawMemo(memo[0], Origin.of((int) memo[1]), memo.length > 2);
  }

  double[] toArray() {
    return repeatable ? new double[] {lead, origin.code(), 1} : new double[] {lead, origin.code()};
  }
}
