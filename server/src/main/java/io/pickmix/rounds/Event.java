package io.pickmix.rounds;

import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.Draw;
import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.space.Action;
import java.util.function.UnaryOperator;

/** A fact in a learner's log. Applying it draws nothing and reads no clock. */
sealed interface Event {
  void write(StateWriter out);

  static Event read(StateReader in) {
    int tag = in.readByte();
    return switch (tag) {
      case Decided.TAG -> Decided.read(in);
      case Rewarded.TAG -> Rewarded.read(in);
      case Dropped.TAG -> new Dropped(in.readLong(), in.readBoolean());
      default -> throw new CorruptStateException("no event has the tag " + tag);
    };
  }

  /**
   * A decision was handed out.
   *
   * @param requestId empty if the client gave none
   * @param holdout the action is the baseline
   * @param randomised a coin chose between the learner and the baseline, so it counts for the lift
   */
  record Decided(Draw draw, long timeMillis, String requestId, boolean holdout, boolean randomised)
      implements Event {
    private static final int TAG = 1;

    long round() {
      return draw.round();
    }

    /** The same decision, with its action and probe mapped. */
    Decided map(UnaryOperator<Action> mapping) {
      Action probe = draw.probe();
      return new Decided(
          new Draw(
              round(),
              mapping.apply(draw.action()),
              probe == null ? null : mapping.apply(probe),
              draw.probability(),
              draw.memo()),
          timeMillis,
          requestId,
          holdout,
          randomised);
    }

    @Override
    public void write(StateWriter out) {
      out.writeByte(TAG);
      out.writeLong(round());
      Encoding.writeAction(out, draw.action());
      Action probe = draw.probe();
      out.writeBoolean(probe != null);
      if (probe != null) {
        Encoding.writeAction(out, probe);
      }
      out.writeDouble(draw.probability());
      out.writeDoubles(draw.memo());
      out.writeLong(timeMillis);
      out.writeString(requestId);
      out.writeBoolean(holdout);
      out.writeBoolean(randomised);
    }

    private static Decided read(StateReader in) {
      Draw draw =
          new Draw(
              in.readLong(),
              Encoding.readAction(in),
              in.readBoolean() ? Encoding.readAction(in) : null,
              in.readDouble(),
              in.readDoubles());
      return new Decided(draw, in.readLong(), in.readString(), in.readBoolean(), in.readBoolean());
    }
  }

  /**
   * A decision got its reward.
   *
   * @param reward as reported, whichever the goal
   * @param defaulted the wait ended, and the reward is the spec's default
   * @param bestReward NaN if not reported
   * @param estimatedRegret NaN if there is no estimate
   */
  record Rewarded(
      long round,
      long timeMillis,
      Reward reward,
      boolean defaulted,
      double bestReward,
      double estimatedRegret)
      implements Event {
    private static final int TAG = 2;

    @Override
    public void write(StateWriter out) {
      out.writeByte(TAG);
      out.writeLong(round);
      out.writeLong(timeMillis);
      out.writeDouble(reward.value());
      out.writeDouble(reward.probe());
      double[] items = reward.items();
      out.writeBoolean(items != null);
      if (items != null) {
        out.writeDoubles(items);
      }
      out.writeBoolean(defaulted);
      out.writeDouble(bestReward);
      out.writeDouble(estimatedRegret);
    }

    private static Rewarded read(StateReader in) {
      return new Rewarded(
          in.readLong(),
          in.readLong(),
          new Reward(in.readDouble(), in.readDouble(), in.readBoolean() ? in.readDoubles() : null),
          in.readBoolean(),
          in.readDouble(),
          in.readDouble());
    }
  }

  /** A decision ended with nothing to learn from: it was cancelled, or else it expired. */
  record Dropped(long round, boolean cancelled) implements Event {
    private static final int TAG = 3;

    @Override
    public void write(StateWriter out) {
      out.writeByte(TAG);
      out.writeLong(round);
      out.writeBoolean(cancelled);
    }
  }
}
