package io.pickmix.shard;

import io.pickmix.store.Change;
import io.pickmix.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The changes of several mailboxes' turns, which share one commit. */
final class Batch {
  private final Host host;
  private final List<Mailbox> mailboxes = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();

  Batch(Host host) {
    this.host = host;
  }

  void add(Mailbox mailbox, Change change) {
    mailboxes.add(mailbox);
    changes.add(change);
  }

  /** Commits, sends every reply that waited for it, and leaves the batch empty. */
  void commit() {
    if (changes.isEmpty()) {
      return;
    }
    try {
      Set<String> fenced = store();
      for (Mailbox mailbox : mailboxes) {
        if (fenced.contains(mailbox.name())) {
          mailbox.refuseAll(Replies.NOT_OWNER);
        } else {
          mailbox.tenant().committed();
          mailbox.commitSucceeded();
        }
      }
    } catch (StoreException e) {
      host.health().failed(e);
      mailboxes.forEach(mailbox -> mailbox.refuseAll(Replies.STORE_UNAVAILABLE));
    }
    mailboxes.clear();
    changes.clear();
  }

  private Set<String> store() {
    if (!host.store().isDurable()) {
      return host.store().commit(changes);
    }
    long start = System.nanoTime();
    Set<String> fenced = host.store().commit(changes);
    host.listener().commitTook(System.nanoTime() - start);
    return fenced;
  }
}
