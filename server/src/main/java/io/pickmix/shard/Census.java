package io.pickmix.shard;

import com.google.protobuf.Empty;
import io.pickmix.internal.v1.Command;
import io.pickmix.store.Head;
import java.util.List;

/**
 * Keeps the count of learners true, and tells the listener of learners that nobody calls. It reads
 * the store only for what may have changed or is wanted. One thread at a time may call it.
 */
final class Census {
  static final int PAGE = 1000;

  private static final Command ANNOUNCE =
      Command.newBuilder().setAnnounce(Empty.getDefaultInstance()).build();

  private final Host host;
  private final Errands errands;
  private long countedAtTurnover;
  private String listedThrough = "";

  Census(Host host, Errands errands) {
    this.host = host;
    this.errands = errands;
  }

  void take() throws InterruptedException {
    long turnover = host.capacity().turnover();
    if (host.store().isShared() || turnover != countedAtTurnover) {
      host.capacity().recount(host.store().count());
      countedAtTurnover = turnover;
    }
    if (host.listener().hasRoom()) {
      announceNextPage();
    }
  }

  // A page at a time, or a node that owns few learners would read them all at every census.
  private void announceNextPage() throws InterruptedException {
    List<Head> page = host.store().list("", listedThrough, PAGE);
    for (Head head : page) {
      if (!host.listener().hasRoom()) {
        return;
      }
      if (!host.listener().knows(head.name())) {
        errands.send(head.name(), ANNOUNCE);
      }
    }
    listedThrough = page.size() < PAGE ? "" : page.get(PAGE - 1).name();
  }
}
