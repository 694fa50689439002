package io.pickmix.learn.adaptive.estimate;

import io.pickmix.learn.Estimate;
import io.pickmix.learn.adaptive.model.Outlook;
import io.pickmix.learn.adaptive.model.Surface;
import io.pickmix.space.Action;

/**
 * The local model's outlook, with a regression's behind it. Far from its samples the local model
 * knows next to nothing, and its warp makes that doubt huge.
 *
 * @param vague the deviation beyond which the regression answers, if it is surer
 */
record BackedOutlook(Outlook near, Outlook general, double vague) implements Outlook {
  @Override
  public Surface surface() {
    return near.surface();
  }

  @Override
  public Estimate expected(Action action) {
    return surer(near.expected(action), general.expected(action));
  }

  @Override
  public Estimate difference(Action one, Action other) {
    return surer(near.difference(one, other), general.difference(one, other));
  }

  private Estimate surer(Estimate own, Estimate other) {
    return own.standardDeviation() > Math.max(vague, other.standardDeviation()) ? other : own;
  }
}
