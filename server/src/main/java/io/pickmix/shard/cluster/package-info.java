/**
 * Takes a command to its learner's owner on any node. Apache Pekko does membership, failure
 * detection and the placement of slots; a {@code Slot} hands commands to its node's shards, under a
 * lease that the store checks. A node that is alone loads none of this.
 */
@NullMarked
package io.pickmix.shard.cluster;

import org.jspecify.annotations.NullMarked;
