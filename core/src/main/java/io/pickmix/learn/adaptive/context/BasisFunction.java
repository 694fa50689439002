package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;

/**
 * One function of the context, and what is known of its weight on each of the {@link ActionBasis}.
 * In each group of columns those weights are either in the joint belief, or each on its own here,
 * as the natural parameters of what the data alone say of it.
 */
final class BasisFunction {
  static final int INDEPENDENT = -1;

  final ContextTerm term;

  /** For each group, its place among the functions in the joint belief, or {@link #INDEPENDENT}. */
  final int[] places;

  /** For each column, the precision that the data give the weight while all others are known. */
  final float[] precisions;

  /** For each column, that precision times the weight that the data suggest. */
  final float[] shifts;

  /** The sum of its squares over the rounds that were learned. */
  double energy;

  BasisFunction(ContextTerm term, int groups, int columns) {
    this.term = term;
    places = new int[groups];
    Arrays.fill(places, INDEPENDENT);
    precisions = new float[columns];
    shifts = new float[columns];
  }

  boolean isJoint() {
    for (int place : places) {
      if (place != INDEPENDENT) {
        return true;
      }
    }
    return false;
  }

  void save(StateWriter out) {
    out.writeInts(places);
    out.writeFloats(precisions);
    out.writeFloats(shifts);
    out.writeDouble(energy);
  }

  void restore(StateReader in) {
    in.readInts(places, INDEPENDENT, JointLayout.MAX_JOINT);
    in.readFloats(precisions);
    in.readFloats(shifts);
    energy = in.readDouble();
  }
}
