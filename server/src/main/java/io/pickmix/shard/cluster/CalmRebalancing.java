package io.pickmix.shard.cluster;

import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.sharding.ShardCoordinator.ActorSystemDependentAllocationStrategy;
import org.apache.pekko.cluster.sharding.ShardCoordinator.ShardAllocationStrategy;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Map;
import scala.collection.immutable.Set;
import scala.collection.immutable.Set$;
import scala.concurrent.Future;

/**
 * Pekko's placement, except that no slot moves while a node is unreachable. A move needs the
 * consent of every node, so the slot would be out of service until the move timed out.
 */
final class CalmRebalancing implements ActorSystemDependentAllocationStrategy {
  private final ShardAllocationStrategy usual;
  private final Cluster cluster;

  CalmRebalancing(ShardAllocationStrategy usual, Cluster cluster) {
    this.usual = usual;
    this.cluster = cluster;
  }

  @Override
  public void start(ActorSystem system) {
    if (usual instanceof ActorSystemDependentAllocationStrategy dependent) {
      dependent.start(system);
    }
  }

  @Override
  public Future<ActorRef> allocateShard(
      ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> current) {
    return usual.allocateShard(requester, shard, current);
  }

  @Override
  public Future<Set<String>> rebalance(
      Map<ActorRef, IndexedSeq<String>> current, Set<String> moving) {
    return cluster.state().getUnreachable().isEmpty()
        ? usual.rebalance(current, moving)
        : Future.successful(Set$.MODULE$.<String>empty());
  }
}
