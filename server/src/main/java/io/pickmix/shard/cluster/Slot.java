package io.pickmix.shard.cluster;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.ForwardedReply;
import io.pickmix.internal.v1.Reply;
import io.pickmix.shard.Replies;
import io.pickmix.shard.Shards;
import io.pickmix.store.Leases;
import io.pickmix.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.dispatch.Dispatchers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sharded entity. It runs on one node at a time, takes its slot's lease there, and hands the
 * slot's commands to that node's shards in the order of their arrival.
 */
final class Slot extends AbstractActor {
  private static final Logger log = LoggerFactory.getLogger(Slot.class);

  /** Asks the slot to finish what it has begun, and stop. */
  static final String HAND_OVER = "hand over";

  /**
   * A node that has been replaced stops well within this time. If the slot is still running by
   * then, it is the rightful owner, and the lease went to a straggler or with a database's
   * failover.
   */
  private static final Duration WAIT_AFTER_FENCING = Duration.ofSeconds(20);

  private enum Lease {
    NONE,
    TAKING,
    HELD,
    FENCED
  }

  private record Taken(long epoch) {}

  private record Waiting(Parcel parcel, ActorRef sender) {}

  private final Leases leases;
  private final Shards shards;
  private final ActorRef self = getSelf();
  private final int slot = Integer.parseInt(self.path().name());
  private final Executor blocking =
      getContext().getSystem().dispatchers().lookup(Dispatchers.DefaultBlockingDispatcherId());
  private final List<Waiting> waiting = new ArrayList<>();

  /** The commands and the lease under way, and one more until the handover. At 0 the slot stops. */
  private final AtomicInteger unfinished = new AtomicInteger(1);

  private Lease lease = Lease.NONE;
  private long fencedNanos;

  Slot(Leases leases, Shards shards) {
    this.leases = leases;
    this.shards = shards;
  }

  static ForwardedReply replyTo(Parcel parcel, Reply reply) {
    int size = reply.getSerializedSize();
    return ForwardedReply.newBuilder()
        .setId(parcel.id())
        .setReply(size > WireFormat.MAX_BYTES ? OpenCalls.tooLarge("response", size) : reply)
        .build();
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder()
        .match(Parcel.class, parcel -> accept(parcel, getSender()))
        .match(Taken.class, this::onTaken)
        .match(StoreException.class, this::onNotTaken)
        .matchEquals(HAND_OVER, request -> finishOne())
        .build();
  }

  @Override
  public void postStop() {
    leases.drop(slot);
    releaseLearners();
  }

  private void accept(Parcel parcel, ActorRef sender) {
    reviewLease();
    switch (lease) {
      case HELD -> run(parcel, sender);
      case FENCED -> refuse(parcel, sender, Replies.NOT_OWNER);
      case NONE, TAKING -> waiting.add(new Waiting(parcel, sender));
    }
  }

  private void reviewLease() {
    if (lease == Lease.HELD && !leases.holds(slot)) {
      log.warn("Slot {} is fenced off: another node has taken it", slot);
      lease = Lease.FENCED;
      fencedNanos = System.nanoTime();
      releaseLearners();
    }
    if (lease == Lease.NONE
        || (lease == Lease.FENCED
            && System.nanoTime() - fencedNanos > WAIT_AFTER_FENCING.toNanos())) {
      lease = Lease.TAKING;
      unfinished.incrementAndGet();
      blocking.execute(this::takeLease);
    }
  }

  private void takeLease() {
    try {
      self.tell(new Taken(leases.take(slot)), self);
    } catch (StoreException e) {
      self.tell(e, self);
    }
  }

  private void onTaken(Taken taken) {
    leases.hold(slot, taken.epoch());
    lease = Lease.HELD;
    waiting.forEach(each -> run(each.parcel(), each.sender()));
    waiting.clear();
    finishOne();
  }

  private void onNotTaken(StoreException cause) {
    log.debug("Slot {} has no lease yet", slot, cause);
    lease = Lease.NONE;
    waiting.forEach(each -> refuse(each.parcel(), each.sender(), Replies.STORE_UNAVAILABLE));
    waiting.clear();
    finishOne();
  }

  private void run(Parcel parcel, ActorRef sender) {
    Command command = parcel.command();
    if (command != null) {
      unfinished.incrementAndGet();
      shards.submit(
          command,
          reply -> {
            sender.tell(replyTo(parcel, reply), self);
            finishOne();
          });
    }
  }

  private void refuse(Parcel parcel, ActorRef sender, Reply refusal) {
    if (parcel.command() != null) {
      sender.tell(replyTo(parcel, refusal), self);
    }
  }

  private void finishOne() {
    if (unfinished.decrementAndGet() == 0) {
      self.tell(PoisonPill.getInstance(), self);
    }
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The lease keeps a late commit out; no need to wait.
  private void releaseLearners() {
    shards.release(name -> Leases.slotOf(name) == slot);
  }
}
