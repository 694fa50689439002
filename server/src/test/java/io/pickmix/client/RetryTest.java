package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Any;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.faults.Ports;
import io.pickmix.v1.LearnerSpec;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.RoundRecord;
import io.pickmix.v1.Stats;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetryTest {
  private static final LearnerSpec SPEC =
      new SpecBuilder(new SpaceBuilder().item("a", 0, 1).item("b", 0, 1).build()).seed(1).build();

  private TestServer server;
  private FaultyProxy proxy;
  private PickmixClient client;
  private LearnerHandle learner;

  @BeforeEach
  void start() throws Exception {
    server = TestServer.start();
    proxy = new FaultyProxy(server.address());
    client = PickmixClient.connect(proxy.address());
    learner = client.create("l", SPEC);
  }

  @AfterEach
  void stop() {
    client.close();
    proxy.close();
    server.close();
  }

  @Test
  void aRoundWhoseRepliesAreLostIsPlayedOnce() {
    proxy.loseNextReply();
    Decision decision = learner.decide();
    proxy.loseNextReply();

    assertThat(decision.observe(1)).isEqualTo(Outcome.OUTCOME_DUPLICATE);
    assertPlayed(learner, 1);
  }

  @Test
  void aDeleteWhoseReplyIsLostSucceeds() {
    proxy.loseNextReply();

    learner.delete();

    assertThat(proxy.lostReplies()).isOne();
    assertThatThrownBy(learner::delete).isInstanceOf(PickmixException.NotFound.class);
  }

  @Test
  void anUpdateWhoseReplyIsLostIsNoConflict() {
    var updated =
        learner.updateSpace(
            space -> {
              proxy.loseNextReply();
              space.item("c", 0, 1);
            });

    assertThat(proxy.lostReplies()).isOne();
    assertThat(updated.getRevision()).isEqualTo(2);
  }

  @Test
  void anExportThatBreaksAtOnceStartsAgain() {
    learner.decide().observe(3);
    proxy.loseNextReply();
    List<RoundRecord> rounds = new ArrayList<>();

    learner.export(rounds::add);

    assertThat(rounds).extracting(RoundRecord::getReward).containsExactly(3.0);
  }

  @Test
  void overloadIsRetriedButALimitIsNot() {
    proxy.refuseNextCall(exhausted("OVERLOADED"));
    proxy.refuseNextCall(exhausted("TOO_MANY_PENDING"));

    assertThatThrownBy(learner::decide)
        .isInstanceOfSatisfying(
            PickmixException.LimitExceeded.class,
            e -> assertThat(e.reason()).isEqualTo("TOO_MANY_PENDING"));
  }

  @Test
  void aStreamThatKeepsBreakingGivesTheActionsOfAnUnbrokenOne() {
    client.create("unbroken", SPEC);
    List<Action> expected = playInLockStep("unbroken");
    Random random = new Random(1);
    proxy.loseRepliesWhen(() -> random.nextInt(4) == 0);

    assertThat(playInLockStep("l")).isEqualTo(expected);
    assertThat(proxy.lostReplies()).isPositive();
    assertPlayed(learner, expected.size());
  }

  @Test
  void aPipelineThatKeepsBreakingLearnsEachRewardOnce() {
    int rounds = 2 * RoundStream.WINDOW;
    Random random = new Random(2);
    proxy.loseRepliesWhen(() -> random.nextInt(150) == 0);

    try (RoundSession session = client.session()) {
      IntStream.range(0, rounds)
          .mapToObj(i -> session.sendDecide("l", DecideOptions.defaults()))
          .toList()
          .forEach(reply -> session.sendObserve(reply.await(), Reward.of(1)));
    }

    assertThat(proxy.lostReplies()).isPositive();
    assertPlayed(learner, rounds);
  }

  @Test
  void callsAndStreamsMoveOnToTheNextAddress() {
    try (PickmixClient both = PickmixClient.connect(proxy.address() + "," + server.address());
        RoundSession session = both.session()) {
      Decision decision = session.decide("l");
      proxy.close();

      session.observe(decision, 1);

      assertPlayed(both.learner("l"), 1);
    }
  }

  @Test
  void aServerThatAcceptsButNeverAnswersIsPassedOver() throws Exception {
    try (ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        PickmixClient both =
            PickmixClient.connect("127.0.0.1:" + frozen.getLocalPort() + "," + server.address())) {
      assertThat(both.list()).hasSize(1);
    }
  }

  @Test
  void aSessionRidesOutARestart(@TempDir Path data) throws Exception {
    String[] flags = {"--data-dir=" + data, "--port=" + Ports.free()};
    TestServer first = TestServer.start(flags);
    try (PickmixClient direct = PickmixClient.connect(first.address());
        RoundSession session = direct.session()) {
      LearnerHandle durable = direct.create("l", SPEC);
      Decision decision = session.decide("l");
      first.close();

      var outcome = CompletableFuture.supplyAsync(() -> session.observe(decision, 1));
      try (TestServer second = TestServer.start(flags)) {
        assertThat(second.address()).isEqualTo(first.address());
        assertThat(outcome.join()).isEqualTo(Outcome.OUTCOME_LEARNED);
        assertPlayed(durable, 1);
      }
    }
  }

  @Test
  void aServerThatStaysAwayIsNamedWhenTheDeadlinePasses() {
    String address = proxy.address();
    proxy.close();

    assertThatThrownBy(() -> learner.withDeadline(Duration.ofMillis(300)).decide())
        .isInstanceOf(PickmixException.Unavailable.class)
        .hasMessageContaining(address);
  }

  private List<Action> playInLockStep(String name) {
    List<Action> actions = new ArrayList<>();
    try (RoundSession session = client.session()) {
      Decision decision = session.decide(name);
      for (actions.add(decision.action()); actions.size() < 30; actions.add(decision.action())) {
        decision = session.observeThenDecide(decision, decision.action().amount("a"));
      }
      session.observe(decision, 0);
    }
    return actions;
  }

  private void assertPlayed(LearnerHandle played, int rounds) {
    Stats stats = played.get().getStats();
    assertThat(stats.getDecisions()).isEqualTo(rounds);
    assertThat(stats.getObservations()).isEqualTo(rounds);
  }

  private static StatusRuntimeException exhausted(String reason) {
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(Code.RESOURCE_EXHAUSTED_VALUE)
            .addDetails(Any.pack(ErrorInfo.newBuilder().setReason(reason).build()))
            .build());
  }
}
