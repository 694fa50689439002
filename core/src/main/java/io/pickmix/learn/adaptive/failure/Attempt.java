package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.window.Features;
import io.pickmix.space.Action;

/**
 * An action that was played, and whether it failed.
 *
 * @param time how many attempts came before it
 */
record Attempt(Action action, Features features, boolean failed, long time) {
  void save(StateWriter out) {
    out.writeAction(action);
    features.save(out, Features.NONE);
    out.writeBoolean(failed);
    out.writeLong(time);
  }

  static Attempt restore(StateReader in) {
    return new Attempt(
        in.readAction(), Features.restore(in, Features.NONE), in.readBoolean(), in.readLong());
  }
}
