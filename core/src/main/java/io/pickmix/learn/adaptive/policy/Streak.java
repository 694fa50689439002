package io.pickmix.learn.adaptive.policy;

import io.pickmix.learn.Context;
import io.pickmix.learn.Draw;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.window.Source;
import io.pickmix.space.Action;
import org.jspecify.annotations.Nullable;

/**
 * The decisions that repeat one draw. A few more rewards hardly move a settled model, so one sample
 * and one search can serve several rounds. Every action is repeated alike, which leaves its share
 * of the rounds as it was.
 */
final class Streak {
  private @Nullable Action action;
  private double lead;
  private int length;

  /** The draw once more, or null if there is none or it has served this many rounds. */
  @Nullable Draw repeat(long round, int maxLength) {
    if (action == null || length >= maxLength) {
      return null;
    }
    return new Draw(
        round,
        action,
        null,
        Double.NaN,
        new DrawMemo(lead, Source.REPEAT, false, Double.NaN).toArray(),
        Context.NONE);
  }

  void issued(Action issued, DrawMemo memo) {
    if (memo.repeatable()) {
      action = issued;
      lead = memo.lead();
      length = 1;
    } else if (memo.source() == Source.REPEAT) {
      length++;
    } else if (memo.source() != Source.ELSEWHERE) {
      end();
    }
  }

  void end() {
    action = null;
  }

  void save(StateWriter out) {
    out.writeBoolean(action != null);
    if (action != null) {
      out.writeAction(action);
      out.writeDouble(lead);
      out.writeInt(length);
    }
  }

  void restore(StateReader in) {
    if (in.readBoolean()) {
      action = in.readAction();
      lead = in.readDouble();
      length = in.readInt();
    }
  }
}
