package io.pickmix.learn.adaptive.legacy;

import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.StateReader;
import io.pickmix.space.Action;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads one outcome: its linear model and, in format 2, the context model that follows. */
final class OutcomeReader {
  private static final double FREQUENT_TIES = 0.25;

  /** The groups of weights, in the order in which format 1 held their variances. */
  private static final List<String> FIRST_GROUPS =
      List.of(
          ("LEVEL MULTIPLIER BEND SHOCK SEASON_MULTIPLIER SEASON_LEVEL SEASON_SHAPE SHARED_BASE"
                  + " SHARED_SHAPE SHARED_KNOB CROWDING BOWL KNOB_SLOPE KNOB_CURVE KNOB_PAIR ITEM_BASE"
                  + " ITEM_RAMP ITEM_SLOPE ITEM_ARCH ITEM_TWIST ITEM_KNOB_SLOPE ITEM_KNOB_RAMP"
                  + " ITEM_KNOB_CURVE ITEM_PAIR")
              .split(" "));

  private final OldInput input;
  private final StateReader in;
  private final OldLayout layout;

  OutcomeReader(OldInput input, OldLayout layout) {
    this.input = input;
    this.layout = layout;
    in = input.in();
  }

  OldOutcome read(boolean reportsChanges) {
    List<OldRound> recent = input.rounds();
    double centre = in.readDouble();
    double unit = in.readDouble();
    input.skip(2 * Integer.BYTES + Double.BYTES);
    boolean oftenTies = in.readDouble() > FREQUENT_TIES;
    input.skip(Integer.BYTES);
    input.skipArrays(1); // The season.
    input.skip(5 * Long.BYTES + Integer.BYTES);
    if (!input.firstFormat()) {
      skipTails();
    }
    OldInput.Contest<OldWeights> linear = input.contest(this::weights);
    ContextReader.Part context =
        input.firstFormat() ? ContextReader.Part.NONE : new ContextReader(input).read();
    long changes = reportsChanges ? Math.max(linear.changes(), context.changes()) : 0;
    return new OldOutcome(
        centre,
        unit,
        oftenTies,
        changes,
        linear.leader(),
        recent,
        context.rounds(),
        context.leads(),
        context.names(),
        context.nextNameId());
  }

  private void skipTails() {
    input.each(this::skipOutlier);
    input.optional(this::skipOutlier);
    input.skip(Long.BYTES + 3);
    input.skipArrays(3); // Plays, misses and scatter by item.
    input.skip(1); // Whether a history came last.
  }

  private void skipOutlier() {
    in.readInts();
    input.skip(3 * Long.BYTES);
  }

  private OldWeights weights() {
    long[] keys = layout.keys();
    if (!input.firstFormat() && !Arrays.equals(in.readLongs(), keys)) {
      throw new CorruptStateException("the stored weights are not those of this space");
    }
    long age = in.readLong();
    input.skip(Long.BYTES); // When the next refit was due.
    Action best = in.readAction();
    double[] priorMeans = byWeight();
    double[] variances = input.firstFormat() ? new double[keys.length] : byWeight();
    Map<String, Double> groups = groupVariances();
    int[] bounds = layout.bounds(variance(groups, "ITEM_PAIR") > 0);
    int inPlay = bounds[bounds.length - 1];
    // What was read is each weight's least variance.
    Arrays.setAll(
        variances, i -> i < inPlay ? Math.max(variances[i], variance(groups, layout.group(i))) : 0);
    double[] means = byWeight();
    float[][][] roots = new float[bounds.length - 1][][];
    Arrays.setAll(roots, block -> root(bounds[block + 1] - bounds[block]));
    return new OldWeights(
        age, best, keys, priorMeans, variances, groups, means, bounds, roots, noise());
  }

  private double[] byWeight() {
    double[] values = new double[layout.size()];
    in.readDoubles(values);
    return values;
  }

  /** Each variance comes after its first guess. */
  private Map<String, Double> groupVariances() {
    Map<String, Double> variances = new HashMap<>();
    if (input.firstFormat()) {
      input.skipArrays(1);
      double[] values = in.readDoubles();
      FIRST_GROUPS.forEach(group -> variances.put(group, values[variances.size()]));
    } else {
      input.each(
          () -> {
            String group = in.readString();
            input.skip(Double.BYTES);
            variances.put(group, in.readDouble());
          });
    }
    return Map.copyOf(variances);
  }

  private static double variance(Map<String, Double> groups, String group) {
    return Objects.requireNonNull(groups.get(group), group);
  }

  private float[][] root(int size) {
    float[][] columns = new float[size][];
    for (int column = 0; column < size; column++) {
      columns[column] = new float[column + 1];
      in.readFloats(columns[column]);
    }
    return columns;
  }

  private double noise() {
    input.skipDriftRates();
    input.skipArrays(1); // The usual features.
    input.skip(Double.BYTES);
    double floor = in.readDoubles()[0];
    input.skipArrays(5); // The rest of the noise, and that of rewards by item.
    input.skip(Double.BYTES);
    input.skipArrays(2); // The alarm.
    if (!input.firstFormat()) {
      input.skip(Double.BYTES);
      if (in.readBoolean()) { // The repeats of one action that the weights do not hold yet.
        in.readAction();
        input.skip(3 * Double.BYTES + Integer.BYTES);
      }
    }
    return floor;
  }
}
