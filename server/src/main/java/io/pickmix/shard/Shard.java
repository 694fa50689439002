package io.pickmix.shard;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import io.pickmix.store.Change;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One thread, and the learners that it alone writes.
 *
 * <p>It works in passes. Each learner with waiting calls gets a short turn, so that a slow or busy
 * one cannot starve the rest, and the turns of a pass share one commit. While that commit waits for
 * the disk the next pass's calls gather, so batches grow with the load.
 */
final class Shard {
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long PASS_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long IDLE_WAKE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** With no disk to wait for, replies still gather this long, to share a write to the socket. */
  private static final long GATHER_NANOS = TimeUnit.MICROSECONDS.toNanos(50);

  private final Admission admission;
  private final Queue<Call> inbox = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> chores = new ConcurrentLinkedQueue<>();
  private final Thread thread;
  private volatile boolean asleep;
  private volatile boolean stopping;

  // The shard's thread alone uses these.
  private final long commitNanos;
  private final ShardListener listener;
  private final Residents residents;
  private final Batch batch;
  private final Queue<Mailbox> ready = new ArrayDeque<>();
  private final List<Mailbox> served = new ArrayList<>();

  Shard(int index, Host host) {
    admission = new Admission(host.rules());
    commitNanos = host.store().isDurable() ? PASS_NANOS : GATHER_NANOS;
    listener = host.listener();
    residents = new Residents(host, admission);
    batch = new Batch(host);
    thread = new Thread(this::run, "pickmix-shard-" + index);
  }

  void start() {
    thread.start();
  }

  int queueDepth() {
    return admission.depth();
  }

  int residentLearners() {
    return residents.count();
  }

  /** Any thread may call it. */
  void submit(Command command, Consumer<Reply> onReply) {
    Reply refusal = admission.admit(command);
    // Admission comes first: the thread stops only at a depth of 0, so it cannot miss this call.
    if (refusal == null && stopping) {
      admission.leave(command);
      refusal = Replies.SHUTTING_DOWN;
    }
    if (refusal != null) {
      onReply.accept(refusal);
      return;
    }
    inbox.add(new Call(command, onReply, System.nanoTime()));
    wake();
  }

  /** Any thread may call it. */
  CompletableFuture<?> release(Predicate<String> names) {
    return CompletableFuture.runAsync(
        () -> drop(names),
        chore -> {
          chores.add(chore);
          wake();
        });
  }

  /** Refuses new calls, and waits until those admitted are answered. */
  void stop() throws InterruptedException {
    stopping = true;
    LockSupport.unpark(thread);
    thread.join();
  }

  private void wake() {
    if (asleep) {
      LockSupport.unpark(thread);
    }
  }

  private void run() {
    while (!stopping || admission.depth() > 0) {
      receive();
      for (Runnable chore = chores.poll(); chore != null; chore = chores.poll()) {
        chore.run();
      }
      if (ready.isEmpty()) {
        sleep();
        residents.evict(System.nanoTime());
      } else {
        pass();
      }
    }
  }

  private void receive() {
    // Bounded, or a flood of calls that are refused here could keep the rest from their turns.
    for (int left = admission.depth(); left > 0 && !inbox.isEmpty(); left--) {
      Call call = inbox.remove();
      Mailbox mailbox = residents.mailbox(call.command().getLearner());
      if (!mailbox.hasWaiting()) {
        ready.add(mailbox);
      }
      mailbox.add(call);
    }
  }

  private void pass() {
    long start = System.nanoTime();
    long now = start;
    long lastCommit = start;
    while (!ready.isEmpty() && now - start < PASS_NANOS) {
      Mailbox mailbox = ready.remove();
      served.add(mailbox);
      if (stopping && mailbox.isImporting()) {
        mailbox.refuseAll(Replies.SHUTTING_DOWN);
      }
      Change change = mailbox.takeTurn(now, TURN_NANOS);
      if (change == null) {
        mailbox.commitSucceeded();
      } else {
        batch.add(mailbox, change);
      }
      now = System.nanoTime();
      if (now - lastCommit >= commitNanos) {
        batch.commit();
        lastCommit = now;
      }
    }
    batch.commit();
    for (Mailbox mailbox : served) {
      residents.settle(mailbox, now);
      if (mailbox.hasWaiting()) {
        ready.add(mailbox);
      }
    }
    served.clear();
    residents.evict(now);
  }

  private void drop(Predicate<String> names) {
    ready.removeIf(mailbox -> names.test(mailbox.name()));
    for (Mailbox mailbox : residents.matching(names)) {
      mailbox.refuseAll(Replies.NOT_OWNER);
      residents.settle(mailbox, System.nanoTime());
    }
    listener.released(names);
  }

  private void sleep() {
    asleep = true;
    if (inbox.isEmpty() && chores.isEmpty() && !stopping) {
      LockSupport.parkNanos(this, IDLE_WAKE_NANOS);
    }
    asleep = false;
  }
}
