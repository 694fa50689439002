package io.pickmix.learn.adaptive.legacy;

import io.pickmix.learn.Context;
import io.pickmix.learn.StateReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the names and rounds of one context model, and finds its way past the regressions. */
final class ContextReader {
  record Part(
      List<OldName> names, int nextNameId, List<OldRound> rounds, long changes, boolean leads) {
    static final Part NONE = new Part(List.of(), 0, List.of(), 0, false);
  }

  /** The kinds of term, each with the range of the highest degree in its functions. */
  private enum Band {
    CONSTANT(0, 0),
    PRESENCE(0, 0),
    MAIN(0, 0),
    CURVE(1, 2),
    WAVE(3, 4),
    FINE(5, 8),
    FINEST(9, 14),
    PAIR(1, 1),
    PAIR_CURVE(2, 2),
    PAIR_WAVE(3, 4),
    PAIR_FINE(5, 8);

    private final int low;
    private final int high;

    Band(int low, int high) {
      this.low = low;
      this.high = high;
    }

    /** How many functions a term has, if its two features allow these degrees. */
    int functions(int one, int other) {
      int count = 0;
      for (int first = Math.min(1, Math.min(high, one)); first <= Math.min(high, one); first++) {
        for (int second = Math.min(1, Math.min(high, other));
            second <= Math.min(high, other);
            second++) {
          int degree = Math.max(first, second);
          count += degree >= low || (degree == 0 && this == PAIR) ? 1 : 0;
        }
      }
      return count;
    }
  }

  private final OldInput input;
  private final StateReader in;

  /** A round stores its features only if they are not those of the round before. */
  private int[] features = OldInput.NO_IDS;

  ContextReader(OldInput input) {
    this.input = input;
    in = input.in();
  }

  Part read() {
    List<OldName> names = input.list(this::name);
    int nextNameId = in.readInt();
    in.readInts(); // How often labels came.
    input.skipArrays(2); // The extreme rewards.
    input.skip(Long.BYTES);
    List<OldRound> rounds = input.list(this::round);
    boolean hasBeliefs = in.readBoolean();
    long changes = hasBeliefs ? input.contest(this::skipRegime).changes() : 0;
    boolean leads = in.readDouble() > 0 && hasBeliefs;
    input.skip(2); // How its rivalry with the linear model began.
    return new Part(names, nextNameId, rounds, changes, leads);
  }

  private OldName name() {
    OldName name = new OldName(in.readString(), in.readInt(), in.readBoolean());
    input.skip(1); // Its claim to the slot.
    return name;
  }

  private OldRound round() {
    features = in.readBoolean() ? in.readInts() : features;
    long round = in.readLong();
    double[] values = in.readDoubles();
    return new OldRound(
        round,
        in.readAction(),
        Context.NONE,
        features,
        values,
        in.readDouble(),
        in.readDoubles(),
        Double.NaN,
        1);
  }

  /** Returns the number of its first round. */
  private long skipRegime() {
    long first = in.readLong();
    input.skip(Long.BYTES + 1);
    input.skipArrays(2); // The alarm.
    skipRegression();
    input.optional(this::skipRegression); // Its successor.
    return first;
  }

  private void skipRegression() {
    Map<Integer, Integer> degrees = new HashMap<>();
    input.each(() -> degrees.put(in.readInt(), highestDegree()));
    input.each(() -> skipTerm(degrees));
    input.skipArrays(1); // The noise.
    input.skip(1);
    input.skipArrays(1); // The priors, and then each joint weight's mean and column of the root.
    for (int left = in.readDoubles().length; left > 0; left--) {
      skipFloats();
    }
    input.skipDriftRates();
    input.skip(3 * Double.BYTES);
    input.skipArrays(5); // The lumps, and the noise of rewards by item.
    input.skip(2 * Long.BYTES);
  }

  /** One less than a number's distinct values; 0 for a feature without a scale. */
  private int highestDegree() {
    input.skip(3 + Integer.BYTES);
    if (!in.readBoolean()) {
      return 0;
    }
    input.skipArrays(2);
    input.skip(2 * Double.BYTES);
    return in.readInt() - 1;
  }

  private void skipTerm(Map<Integer, Integer> degrees) {
    int functions =
        Band.valueOf(in.readString())
            .functions(
                degrees.getOrDefault(in.readInt(), 0), degrees.getOrDefault(in.readInt(), 0));
    input.skipArrays(1); // Its variances.
    input.each( // A set of functions for each value of its labels.
        () -> {
          input.skip(Long.BYTES);
          for (int function = 0; function < functions; function++) {
            in.readInts();
            skipFloats();
            skipFloats();
            input.skip(Double.BYTES);
          }
        });
  }

  /** Floats are as wide as ints. */
  private void skipFloats() {
    in.readInts();
  }
}
