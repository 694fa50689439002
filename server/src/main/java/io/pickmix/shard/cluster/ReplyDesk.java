package io.pickmix.shard.cluster;

import io.pickmix.internal.v1.ForwardedReply;
import io.pickmix.shard.Replies;
import java.time.Duration;
import org.apache.pekko.actor.AbstractActorWithTimers;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.DeadLetter;
import org.apache.pekko.actor.Dropped;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.ClusterEvent.MemberRemoved;
import org.apache.pekko.cluster.ClusterEvent.MemberUp;
import org.apache.pekko.cluster.ClusterEvent.ReachableMember;
import org.apache.pekko.cluster.ClusterEvent.UnreachableMember;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives this node's replies, and the news that means that one will not come. */
final class ReplyDesk extends AbstractActorWithTimers {
  private static final Logger log = LoggerFactory.getLogger(ReplyDesk.class);
  private static final String SWEEP = "sweep";

  private final OpenCalls calls;

  ReplyDesk(OpenCalls calls) {
    this.calls = calls;
  }

  @Override
  public void preStart() {
    getTimers().startTimerWithFixedDelay(SWEEP, SWEEP, Duration.ofMillis(250));
    getContext().getSystem().getEventStream().subscribe(getSelf(), DeadLetter.class);
    getContext().getSystem().getEventStream().subscribe(getSelf(), Dropped.class);
    Cluster.get(getContext().getSystem())
        .subscribe(
            getSelf(),
            ClusterEvent.initialStateAsEvents(),
            MemberUp.class,
            MemberRemoved.class,
            UnreachableMember.class,
            ReachableMember.class);
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder()
        .match(ForwardedReply.class, this::deliver)
        .matchEquals(SWEEP, sweep -> calls.endHopeless())
        .match(DeadLetter.class, lost -> bounce(lost.message(), lost.sender()))
        .match(Dropped.class, lost -> bounce(lost.message(), lost.sender()))
        .match(MemberUp.class, event -> note(event.member(), "is in the cluster"))
        .match(MemberRemoved.class, this::onRemoved)
        .match(
            ReachableMember.class,
            event -> calls.forget(note(event.member(), "is reachable again")))
        .match(
            UnreachableMember.class,
            event -> calls.markUnreachable(note(event.member(), "is unreachable")))
        .build();
  }

  private void deliver(ForwardedReply reply) {
    calls.answer(reply.getId(), reply.getReply(), getSender().path().address().toString());
  }

  private void onRemoved(MemberRemoved event) {
    MemberStatus was = event.previousStatus();
    // When this node stops, it hears that all the others are removed, though they are still up.
    if (!was.equals(MemberStatus.up())) {
      calls.forget(
          note(event.member(), was.equals(MemberStatus.down()) ? "was downed" : "has left"));
    }
  }

  /** Pekko drops the commands that a moving slot leaves behind; their callers can retry at once. */
  private void bounce(Object message, ActorRef sender) {
    if (message instanceof Dropped dropped) {
      bounce(dropped.message(), dropped.sender());
    } else if (message instanceof Parcel parcel && parcel.command() != null) {
      sender.tell(Slot.replyTo(parcel, Replies.NOT_OWNER), getSelf());
    }
  }

  /** Logs a change, and returns the node that it concerns. */
  private static String note(Member member, String change) {
    log.info("Node {} {}", Peers.toHostAndPort(member.address()), change);
    return member.address().toString();
  }
}
