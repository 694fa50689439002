package io.pickmix.learn.adaptive;

/**
 * Weights that are believed to be of one size. That size is learned; each group gives only a first
 * guess of its share in the variance of the rewards. Snapshots rely on the order.
 */
enum Group {
  /** What every action earns alike. */
  LEVEL(100, false),
  /** How soon rewards level off, away from the best action. */
  BEND(0.003, false),
  SEASON_GAIN(0.2, false),
  SEASON_LEVEL(25, false),
  SEASON_SHAPE(0.1, false),
  /** What any pick adds. */
  SHARED_BASE(4, false),
  /** The response to an amount that all items have in common. */
  SHARED_SHAPE(1, false),
  /** How the knobs change what any pick adds. */
  SHARED_KNOB(0.1, false),
  /** How much any two picks overlap. */
  CROWDING(0.3, false),
  /** The curvature that all knobs have in common. */
  BOWL(4, false),
  KNOB_SLOPE(2, true),
  KNOB_CURVE(1, true),
  KNOB_PAIR(1, true),
  ITEM_BASE(0.3, true),
  ITEM_RAMP(0.6, true),
  ITEM_SLOPE(0.2, true),
  ITEM_ARCH(0.1, true),
  ITEM_TWIST(0.02, true),
  ITEM_WAVE(0.005, true),
  ITEM_KNOB_SLOPE(0.5, true),
  ITEM_KNOB_RAMP(0.3, true),
  ITEM_KNOB_CURVE(0.1, true),
  /** How much two particular picks overlap, or help each other. */
  ITEM_PAIR(0.05, true);

  static final int COUNT = values().length;

  private final double share;
  private final boolean drifts;

  Group(double share, boolean drifts) {
    this.share = share;
    this.drifts = drifts;
  }

  double share() {
    return share;
  }

  /** Whether its variance is fitted. That of the level and the link is not. */
  boolean fitted() {
    return compareTo(SEASON_GAIN) > 0;
  }

  /** Whether its weights drift. Shared ones need not, as the weights they are shared by do. */
  boolean drifts() {
    return drifts;
  }
}
