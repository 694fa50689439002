package io.pickmix.learn.adaptive.model;

import io.pickmix.learn.Estimate;
import io.pickmix.space.Action;

/** What one model believes in one context. It holds until the model next learns. */
public interface Outlook {
  /**
   * The surface whose best action it would recommend, on which its doubts count against an action.
   */
  Surface surface();

  /** The mean outcome of an action, once it has taken full effect. */
  Estimate expected(Action action);

  /** How much more one action brings than another. */
  Estimate difference(Action one, Action other);
}
