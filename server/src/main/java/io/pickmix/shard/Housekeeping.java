package io.pickmix.shard;

import com.google.protobuf.Empty;
import io.pickmix.internal.v1.Command;
import io.pickmix.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The work that no call prompts: expiring decisions, probing the store, finding idle learners. */
public final class Housekeeping implements AutoCloseable {
  private static final Duration SWEEP_PERIOD = Duration.ofMillis(200);
  private static final Duration PROBE_PERIOD = Duration.ofSeconds(1);
  private static final Duration CENSUS_PERIOD = Duration.ofSeconds(5);
  private static final int PAGE = 1000;

  private static final Command EXPIRE =
      Command.newBuilder().setExpire(Empty.getDefaultInstance()).build();

  private final Host host;
  private final Errands errands;
  private final List<Repeater> repeaters = new ArrayList<>();
  private volatile boolean closed;

  private Housekeeping(Host host, Shards shards) {
    this.host = host;
    errands = new Errands(shards, host.ownership());
  }

  public static Housekeeping start(Host host, Shards shards) {
    host.health().probeFirst();
    Housekeeping started = new Housekeeping(host, shards);
    started.repeat(started::sweep, SWEEP_PERIOD);
    started.repeat(host.health()::probe, PROBE_PERIOD);
    started.repeat(new Census(host, started.errands)::take, CENSUS_PERIOD);
    return started;
  }

  // The heads say who is due, so decisions expire whether or not their learner is in memory.
  private void sweep() throws InterruptedException {
    long now = host.clock().millis();
    List<String> due = host.store().due(now, "", PAGE);
    while (!due.isEmpty()) {
      for (String name : due) {
        errands.send(name, EXPIRE);
      }
      due = due.size() < PAGE ? List.of() : host.store().due(now, due.get(PAGE - 1), PAGE);
    }
  }

  private void repeat(Repeater.Chore chore, Duration period) {
    Repeater repeater = new Repeater("pickmix-housekeeping", period, () -> noteFailure(chore));
    repeaters.add(repeater);
    repeater.start();
  }

  private void noteFailure(Repeater.Chore chore) throws InterruptedException {
    try {
      chore.run();
    } catch (StoreException e) {
      if (!closed) {
        host.health().failed(e);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    repeaters.forEach(Repeater::close);
  }
}
