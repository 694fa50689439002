package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which weights are in the joint belief, and where. Their correlations cost the square of their
 * number, so only those that the data can best measure get a place. If even so they are too many,
 * each item's are correlated only among themselves.
 */
final class JointLayout {
  // The most weights in one block for all, and in an item's own. They bound a round's time.
  static final int MAX_JOINT = 320;
  private static final int MAX_BLOCK = 100;

  /** The most entries in the covariances of all the items' blocks. */
  private static final double MAX_ENTRIES = 200_000;

  /** A weight gets a place if the data are expected to give this share of its prior's precision. */
  private static final double MIN_INFORMATION = Tuning.number("context.minInformation", 0.1);

  /** That share rises to 1 over this many rounds. */
  private static final double PROVING_ROUNDS = Tuning.number("context.provingRounds", 2000);

  /** This share of the room is only for weights that the data measure better than the prior. */
  private static final double RESERVE = Tuning.number("context.reserve", 0.5);

  /** Picks that are played together need one block, if it holds this share of the weights. */
  private static final double MIN_JOINT_SHARE = Tuning.number("context.minJointShare", 0.25);

  /** Weights that are worth a place, and how much. */
  record Claim(BasisFunction function, int group, double information) {}

  private final boolean blocked;
  private final int[] widths;
  private final int[] starts;
  private final int[] bounds;

  /** The layout of the places that these functions hold. */
  JointLayout(ActionBasis columns, List<BasisFunction> functions, boolean blocked) {
    this.blocked = blocked;
    widths = new int[columns.groups()];
    for (BasisFunction function : functions) {
      for (int group = 0; group < function.places.length; group++) {
        widths[group] = Math.max(widths[group], function.places[group] + 1);
      }
    }
    starts = new int[columns.size()];
    IntStream.Builder found = IntStream.builder().add(0);
    int size = 0;
    int block = CentredFeatures.SHARED;
    for (int column : columns.inOrder()) {
      if (blocked && widths[columns.group(column)] > 0 && columns.block(column) != block) {
        block = columns.block(column);
        found.add(size);
      }
      starts[column] = size;
      size += widths[columns.group(column)];
    }
    bounds = found.add(size).build().toArray();
  }

  /**
   * The least information that is worth a claim. A weak one may yet prove strong, but the more
   * rounds there have been, the less that is expected.
   */
  static double least(long rounds) {
    double proven = (double) rounds / PROVING_ROUNDS;
    return Math.max(MIN_INFORMATION, Math.min(1, proven * proven));
  }

  /** Gives places to the strongest claims, and returns whether the belief must be in blocks. */
  static boolean allot(ActionBasis columns, List<Claim> all) {
    List<Claim> claims = new ArrayList<>(all);
    claims.sort(Comparator.comparingDouble(claim -> -claim.information()));
    int wanted =
        claims.stream()
            .filter(claim -> claim.information() >= 1)
            .mapToInt(claim -> columns.width(claim.group()))
            .sum();
    int items = columns.coordinates().items();
    double share = columns.coordinates().space().maxPicks() > 1 ? MIN_JOINT_SHARE : 1;
    boolean blocked = items > 0 && share * wanted > MAX_JOINT;
    double sharedRoom = blocked ? MAX_JOINT / 2.0 : MAX_JOINT;
    double itemRoom = items * Math.min(MAX_BLOCK, Math.max(8, Math.sqrt(MAX_ENTRIES / items)));
    double allSharedRoom = sharedRoom;
    double allItemRoom = itemRoom;
    int[] places = new int[columns.groups()];
    for (Claim claim : claims) {
      int width = columns.width(claim.group());
      boolean own =
          blocked && columns.block(columns.start(claim.group())) != CentredFeatures.SHARED;
      double reserved = claim.information() < 1 ? (own ? allItemRoom : allSharedRoom) * RESERVE : 0;
      if (width + reserved <= (own ? itemRoom : sharedRoom)) {
        claim.function().places[claim.group()] = places[claim.group()]++;
        itemRoom -= own ? width : 0;
        sharedRoom -= own ? 0 : width;
      }
    }
    return blocked;
  }

  boolean isBlocked() {
    return blocked;
  }

  int size() {
    return bounds[bounds.length - 1];
  }

  /** Where each block starts, and the last one ends. */
  int[] bounds() {
    return bounds;
  }

  /** The functions that have a place in a group. */
  int width(int group) {
    return widths[group];
  }

  /** The first weight of a column; the others follow in the order of their places. */
  int start(int column) {
    return starts[column];
  }
}
