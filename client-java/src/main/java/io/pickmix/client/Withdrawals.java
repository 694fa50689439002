package io.pickmix.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.pickmix.v1.CancelDecisionRequest;
import io.pickmix.v1.DecideRequest;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cancels, in the background, the decisions that the server may have made for calls that gave up.
 * Left pending, they would earn the default reward without having been played. Thread-safe.
 */
final class Withdrawals {
  private static final System.Logger LOG = System.getLogger(PickmixClient.class.getName());
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration WAIT_AT_CLOSE = Duration.ofSeconds(1);
  private static final int MOST_A_CALL = 1000;

  /** In a long outage the earliest requests are those that reached the server, so they stay. */
  private static final int MOST_WAITING = 100_000;

  private record Key(String learner, String requestId) {
    Key(DecideRequest request) {
      this(request.getLearner(), request.getRequestId());
    }
  }

  private final Set<Key> waiting = new LinkedHashSet<>();
  private @Nullable Thread worker;

  synchronized void add(DecideRequest request, Caller caller) {
    if (waiting.size() < MOST_WAITING) {
      waiting.add(new Key(request));
    }
    if (worker == null) {
      worker = new Thread(() -> work(caller.withDeadline(PATIENCE)), "pickmix-withdrawals");
      worker.setDaemon(true);
      worker.start();
    }
  }

  /** Spares the decision of a request that is being made again, and says if it was waiting. */
  synchronized boolean remove(DecideRequest request) {
    return waiting.remove(new Key(request));
  }

  /** Gives what is waiting a moment to be sent, and forgets the rest. */
  synchronized void close() {
    long end = System.nanoTime() + WAIT_AT_CLOSE.toNanos();
    try {
      while (worker != null && end - System.nanoTime() > 0) {
        NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    waiting.clear();
  }

  private void work(Caller caller) {
    for (List<Key> batch = next(List.of()); !batch.isEmpty(); ) {
      batch = next(send(batch, caller) ? batch : List.of());
    }
  }

  /** Forgets those that are done, and returns the next of one learner. None ends the worker. */
  private synchronized List<Key> next(List<Key> done) {
    done.forEach(waiting::remove);
    if (waiting.isEmpty()) {
      worker = null;
      notifyAll();
      return List.of();
    }
    String learner = waiting.iterator().next().learner();
    return waiting.stream()
        .limit(MOST_A_CALL)
        .filter(key -> key.learner().equals(learner))
        .toList();
  }

  /** Returns false if it is worth sending again. */
  private static boolean send(List<Key> batch, Caller caller) {
    var request = CancelDecisionRequest.newBuilder().setLearner(batch.get(0).learner());
    batch.forEach(key -> request.addRequestIds(key.requestId()));
    try {
      caller.call(stub -> stub.cancelDecision(request.build()));
    } catch (PickmixException.Unavailable e) {
      return false;
    } catch (PickmixException | IllegalStateException e) {
      LOG.log(Level.DEBUG, "Could not withdraw decisions of " + request.getLearner(), e);
    }
    return true;
  }
}
