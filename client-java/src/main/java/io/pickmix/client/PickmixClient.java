package io.pickmix.client;

import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.pickmix.v1.CreateLearnerRequest;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.LearnerSummary;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.ListLearnersResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A connection to a pickmix server, or to any node of a cluster. Share one between threads.
 *
 * <pre>{@code
 * try (PickmixClient client = PickmixClient.connect("127.0.0.1:7650")) {
 *   Space space = new SpaceBuilder().item("search", 0, 100).item("video", 0, 100).build();
 *   LearnerHandle ads = client.create("ads", new SpecBuilder(space).build());
 *   Decision decision = ads.decide();
 *   decision.observe(play(decision.action()));
 * }
 * }</pre>
 *
 * <p>Calls block. One that finds the server away or overloaded is repeated until its deadline, in a
 * way that cannot take effect twice. A call that fails throws {@link PickmixException}.
 */
public final class PickmixClient implements AutoCloseable {
  private static final int PAGE_SIZE = 1000;

  private final Endpoints endpoints;
  private final Caller caller;

  PickmixClient(Endpoints endpoints, Caller caller) {
    this.endpoints = endpoints;
    this.caller = caller;
  }

  /** A client with the defaults of {@link #builder}: no TLS, no token. */
  public static PickmixClient connect(String addresses) {
    return builder(addresses).build();
  }

  /**
   * Starts to configure a client.
   *
   * @param addresses {@code HOST:PORT}, or several with commas between them. The port defaults to
   *     7650. Calls go to one address until it fails, and then to the next.
   * @throws IllegalArgumentException if an address is malformed
   */
  public static ClientBuilder builder(String addresses) {
    return new ClientBuilder(Address.parseAll(addresses));
  }

  /**
   * A client on a channel of your own, which closes with it.
   *
   * @param deadline as in {@link ClientBuilder#deadline}
   */
  public static PickmixClient over(ManagedChannel channel, Duration deadline) {
    Endpoints endpoints = new Endpoints(List.of(new Endpoint(channel.authority(), channel)));
    Duration checked = Caller.requirePositive("deadline", deadline);
    return new PickmixClient(endpoints, new Caller(endpoints, checked, Caller.LONGEST));
  }

  /**
   * Creates a learner, or finds the one of this name that was created with this spec or has been
   * updated to it. A program can therefore call it every time that it starts.
   *
   * @throws PickmixException.Conflict if the name has another spec
   */
  public LearnerHandle create(String name, LearnerSpec spec) {
    var request = CreateLearnerRequest.newBuilder().setName(name).setSpec(spec).build();
    LearnerHandle learner = learner(name);
    try {
      caller.call(stub -> stub.createLearner(request));
    } catch (PickmixException.Conflict e) {
      if (!e.reason().equals("LEARNER_EXISTS") || !learner.get().getSpec().equals(spec)) {
        throw e;
      }
    }
    return learner;
  }

  /**
   * Connects now, and has the server accept the token, so that the first decision does not wait for
   * either.
   */
  public void awaitConnection() {
    var request = ListLearnersRequest.newBuilder().setPageSize(1).build();
    caller.call(stub -> stub.listLearners(request));
  }

  /** Refers to an existing learner, without calling the server. */
  public LearnerHandle learner(String name) {
    return new LearnerHandle(name, caller);
  }

  /** All the learners that this client may see, in the order of their names. */
  public List<LearnerSummary> list() {
    return list("");
  }

  /** Those of {@link #list()} whose names start with {@code prefix}. */
  public List<LearnerSummary> list(String prefix) {
    List<LearnerSummary> learners = new ArrayList<>();
    var request = ListLearnersRequest.newBuilder().setPrefix(prefix).setPageSize(PAGE_SIZE);
    do {
      ListLearnersResponse page = caller.call(stub -> stub.listLearners(request.build()));
      learners.addAll(page.getLearnersList());
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return List.copyOf(learners);
  }

  /** Opens a stream for playing many rounds quickly. */
  public RoundSession session() {
    return new RoundSession(caller);
  }

  /**
   * A channel for generated stubs, to the first server that can be reached. It has this client's
   * TLS settings and token, but no retries and no failover, and it closes with the client.
   */
  public Channel channel() {
    return endpoints.firstReachable().channel();
  }

  /** Ends calls that are under way. Close sessions first, so that their requests are answered. */
  @Override
  public void close() {
    caller.withdrawals().close();
    endpoints.close();
  }
}
