package io.pickmix.space;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point of a convex set that lies on the knobs' steps, near a target. It is branch and
 * bound, depth first and nearer side first, and it stops at the first point found.
 */
final class GridSearch {
  /** Beyond its arithmetic, so that small problems too get a bounded number of branches. */
  private static final int WORK_PER_BRANCH = 30_000;

  private GridSearch() {}

  /** Null if there is no such point, or the effort ran out. */
  static double @Nullable [] near(
      double[] target, ConvexSet set, Axes axes, double[] units, Effort effort) {
    Deque<ConvexSet> branches = new ArrayDeque<>();
    branches.push(set);
    while (!branches.isEmpty() && effort.spend(WORK_PER_BRANCH)) {
      ConvexSet branch = branches.pop();
      double[] point = branch.nearest(target, units, effort);
      if (point == null) {
        continue;
      }
      double[] snapped = new double[point.length];
      int worst = -1;
      double worstShare = 0;
      for (int axis = 0; axis < point.length; axis++) {
        snapped[axis] = axes.snap(axis, point[axis]);
        double share = Math.abs(snapped[axis] - point[axis]) / units[axis];
        if (share > worstShare) {
          worstShare = share;
          worst = axis;
        }
      }
      if (set.contains(snapped)) {
        return snapped;
      }
      Grid grid = worst < 0 ? null : axes.grid(worst);
      if (grid != null) {
        long floor = grid.floorIndex(point[worst]);
        ConvexSet below = branch.slice(worst, Double.NEGATIVE_INFINITY, grid.value(floor));
        ConvexSet above = branch.slice(worst, grid.value(floor + 1), Double.POSITIVE_INFINITY);
        boolean belowIsNearer = snapped[worst] < point[worst];
        pushUnlessEmpty(branches, belowIsNearer ? above : below, worst);
        pushUnlessEmpty(branches, belowIsNearer ? below : above, worst);
      }
    }
    return null;
  }

  private static void pushUnlessEmpty(Deque<ConvexSet> branches, ConvexSet branch, int axis) {
    if (branch.polytope().low(axis) <= branch.polytope().high(axis)) {
      branches.push(branch);
    }
  }
}
