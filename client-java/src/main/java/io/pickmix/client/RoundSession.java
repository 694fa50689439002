package io.pickmix.client;

import io.pickmix.v1.Outcome;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * Plays rounds of any learners over one stream. If the stream breaks, the session opens another and
 * goes on, and nothing is learned twice. A request that fails does not end the session. For one
 * thread at a time.
 *
 * <p>In lock-step, {@link #observeThenDecide} plays a round in one trip. To pipeline, use the
 * {@code send} methods, which wait only while 256 requests are unanswered. A request is sure to
 * have been carried out once its {@link Reply#await} or a {@link #flush} has returned.
 */
public final class RoundSession implements AutoCloseable {
  private final Caller caller;
  private final RoundStream stream;

  /** Failures that nobody has awaited, which would otherwise be lost rewards. */
  private final Set<Reply<?>> unnoticed = new LinkedHashSet<>();

  private boolean closed;

  RoundSession(Caller caller) {
    this.caller = caller;
    this.stream = new RoundStream(caller);
  }

  /** As {@link LearnerHandle#decide()}. */
  public Decision decide(String learner) {
    return decide(learner, DecideOptions.defaults());
  }

  /** As {@link LearnerHandle#decide(DecideOptions)}. */
  public Decision decide(String learner, DecideOptions options) {
    return sendDecide(learner, options).await();
  }

  /** As {@link Decision#observe(double)}. */
  public Outcome observe(Decision decision, double reward) {
    return observe(decision, Reward.of(reward));
  }

  /** As {@link Decision#observe(Reward)}. */
  public Outcome observe(Decision decision, Reward reward) {
    return sendObserve(decision, reward).await();
  }

  /** Reports a reward and returns the same learner's next decision. */
  public Decision observeThenDecide(Decision decision, double reward) {
    return observeThenDecide(decision, Reward.of(reward), DecideOptions.defaults());
  }

  /**
   * Reports a reward and returns the same learner's next decision. If it throws, the reward may
   * have been learned; reporting it again is safe.
   */
  public Decision observeThenDecide(Decision decision, Reward reward, DecideOptions options) {
    return sendObserveThenDecide(decision, reward, options).await();
  }

  /** Asks for a decision without waiting for it. */
  public Reply<Decision> sendDecide(String learner, DecideOptions options) {
    return send(
        StreamRoundsRequest.newBuilder().setDecide(options.toRequest(learner)),
        response -> decisionIn(response, learner));
  }

  /** Reports a reward without waiting for the outcome. */
  public Reply<Outcome> sendObserve(Decision decision, Reward reward) {
    if (decision.isFallback()) {
      Reply<Outcome> unsent = new Reply<>(stream, unnoticed::remove);
      unsent.complete(Outcome.OUTCOME_CANCELLED);
      return unsent;
    }
    return send(observing(decision, reward), response -> outcomeIn(response, decision));
  }

  /** Reports a reward and asks for the next decision, without waiting for it. */
  public Reply<Decision> sendObserveThenDecide(
      Decision decision, Reward reward, DecideOptions options) {
    if (decision.isFallback()) {
      return sendDecide(decision.learner(), options);
    }
    return send(
        observing(decision, reward).setDecide(options.toRequest(decision.learner())),
        response -> {
          outcomeIn(response, decision);
          return decisionIn(response, decision.learner());
        });
  }

  /**
   * Waits until every request is answered.
   *
   * @throws PickmixException the first failure whose reply was not awaited
   */
  public void flush() {
    while (!stream.isSettled()) {
      stream.settleOldest();
    }
    if (!unnoticed.isEmpty()) {
      Reply<?> first = unnoticed.iterator().next();
      unnoticed.clear();
      first.await();
    }
  }

  /** Flushes, and ends the stream. Decisions that are still pending stay so. */
  @Override
  public void close() {
    closed = true;
    try {
      flush();
    } finally {
      stream.finish();
    }
  }

  private <T> Reply<T> send(
      StreamRoundsRequest.Builder request, Function<StreamRoundsResponse, T> read) {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
    Reply<T> reply = new Reply<>(stream, unnoticed::remove);
    stream.send(
        request.build(),
        response -> reply.complete(read.apply(response)),
        failure -> {
          reply.fail(failure);
          if (unnoticed.size() < RoundStream.WINDOW) {
            unnoticed.add(reply);
          }
        });
    return reply;
  }

  private Decision decisionIn(StreamRoundsResponse response, String learner) {
    return new Decision(new LearnerHandle(learner, caller), response.getDecide().getDecision());
  }

  private static Outcome outcomeIn(StreamRoundsResponse response, Decision decision) {
    return Outcomes.of(response.getObserve(), decision.learner(), decision.id());
  }

  private static StreamRoundsRequest.Builder observing(Decision decision, Reward reward) {
    return StreamRoundsRequest.newBuilder()
        .setObserve(reward.toRequest(decision.learner(), decision.id()));
  }
}
