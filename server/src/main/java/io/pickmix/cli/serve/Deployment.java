package io.pickmix.cli.serve;

import io.pickmix.shard.Ownership;
import io.pickmix.shard.Router;
import io.pickmix.shard.Shards;
import io.pickmix.shard.cluster.ClusterRouter;
import io.pickmix.shard.cluster.ClusterSettings;
import io.pickmix.store.ClusterRegister;
import io.pickmix.store.Leases;
import io.pickmix.store.PostgresStore;
import io.pickmix.store.Store;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All that differs between a server that is alone and a node of a cluster. */
sealed interface Deployment {
  /** The way to the learners' owners, and whether it is open. */
  record Route(Router router, BooleanSupplier open) {}

  /** The store that the shards commit to. */
  Store store();

  Ownership ownership();

  Route route(Shards shards, Parts parts);

  static Deployment of(Store store, @Nullable ClusterSettings cluster) {
    if (cluster == null) {
      return new Alone(store);
    }
    PostgresStore shared = (PostgresStore) store;
    return new InCluster(shared, new Leases(shared), cluster);
  }

  record Alone(Store store) implements Deployment {
    @Override
    public Ownership ownership() {
      return Ownership.ALL;
    }

    @Override
    public Route route(Shards shards, Parts parts) {
      return new Route(shards, () -> true);
    }
  }

  record InCluster(PostgresStore shared, Leases leases, ClusterSettings settings)
      implements Deployment {
    @Override
    public Store store() {
      return shared.fencedBy(leases);
    }

    @Override
    public Ownership ownership() {
      return name -> leases.holds(Leases.slotOf(name));
    }

    @Override
    public Route route(Shards shards, Parts parts) {
      ClusterRouter router =
          parts.add(ClusterRouter.start(settings, new ClusterRegister(shared), leases, shards));
      return new Route(router, router::isMember);
    }
  }
}
