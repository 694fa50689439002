package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One feature of the context: what is known of its values, and its value in the round at hand. */
final class Covariate {
  /** A label with more values than this is not paired with other features. */
  private static final int MAX_PAIRED_VALUES = 32;

  final int id;
  final boolean isLabel;

  /** Its state in the rounds that its {@link Band#PRESENCE} term marks: the rarer one. */
  private boolean marksPresence;

  private boolean sometimesMissing;
  private int distinct;
  private @Nullable NumberScale scale;

  private final double[] degrees = new double[Band.MAX_DEGREE + 1];
  private int degreeInUse;
  private boolean present;
  private long label;

  Covariate(int id, boolean isLabel) {
    this.id = id;
    this.isLabel = isLabel;
  }

  /**
   * Learns from its values in a sample of rounds. What weights already rest on stays as it is.
   *
   * @param values it sorts them
   * @param enough the fewest values from which a scale is taken
   */
  void describe(double[] values, int rounds, int enough) {
    if (!sometimesMissing && values.length < rounds) {
      sometimesMissing = true;
      marksPresence = 2 * values.length < rounds;
    }
    if (scale == null && values.length > 0) {
      Arrays.sort(values);
      distinct = 1;
      for (int i = 1; i < values.length; i++) {
        distinct += values[i] == values[i - 1] ? 0 : 1;
      }
      if (!isLabel && distinct > 1 && values.length >= enough) {
        scale = NumberScale.of(values, distinct);
      }
    }
  }

  boolean sometimesMissing() {
    return sometimesMissing;
  }

  /** Whether its values can be told apart. */
  boolean varies() {
    return isLabel || scale != null;
  }

  boolean pairs() {
    return isLabel ? distinct > 1 && distinct <= MAX_PAIRED_VALUES : scale != null;
  }

  /** 0 for a label. */
  int maxDegree() {
    return scale == null ? 0 : scale.maxDegree();
  }

  /** Has {@link #read} work out the degrees up to this one. */
  void use(int degree) {
    degreeInUse = Math.max(degreeInUse, degree);
  }

  void clear() {
    present = false;
  }

  void read(double value) {
    present = true;
    if (scale != null) {
      scale.expand(value, degreeInUse, degrees);
    } else if (isLabel) {
      label = (long) value;
    }
  }

  boolean isPresent() {
    return present;
  }

  boolean isMarked() {
    return present == marksPresence;
  }

  /** 0 for a number. */
  long label() {
    return label;
  }

  /** A number's value at each degree in use, in the round at hand; a view. */
  double[] degrees() {
    return degrees;
  }

  void save(StateWriter out) {
    out.writeInt(id);
    out.writeBoolean(isLabel);
    out.writeBoolean(marksPresence);
    out.writeBoolean(sometimesMissing);
    out.writeInt(distinct);
    out.writeBoolean(scale != null);
    if (scale != null) {
      scale.save(out);
    }
  }

  static Covariate restore(StateReader in) {
    Covariate covariate = new Covariate(in.readInt(), in.readBoolean());
    covariate.marksPresence = in.readBoolean();
    covariate.sometimesMissing = in.readBoolean();
    covariate.distinct = in.readInt();
    covariate.scale = in.readBoolean() ? NumberScale.restore(in) : null;
    return covariate;
  }
}
