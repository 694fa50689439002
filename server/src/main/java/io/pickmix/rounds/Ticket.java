package io.pickmix.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A decision's lot in a holdout. A unit's follows from its name and the learner's seed, so nothing
 * is kept for it, and a new share moves only the units that lie between the old one and the new.
 *
 * @param position uniform in [0, 1). The decision is held out if it is below the share
 * @param bucket the same for all of a unit's decisions, and independent of the position
 */
record Ticket(double position, int bucket) {
  static final int BUCKETS = 128;
  static final int NO_UNIT = -1;

  static Ticket drawn(UniformRandomProvider random) {
    return new Ticket(random.nextDouble(), NO_UNIT);
  }

  /** Changing the hash would move the units of stored learners to other sides. */
  static Ticket of(String unit, long seed) {
    long hash = Hashing.sipHash24(seed, 0).hashString(unit, UTF_8).asLong();
    return new Ticket((hash >>> 11) * 0x1p-53, Math.floorMod(hash, BUCKETS));
  }
}
