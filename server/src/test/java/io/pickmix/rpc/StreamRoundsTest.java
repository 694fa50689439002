package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.assertRefused;
import static io.pickmix.rpc.Calls.parse;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Decision;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.Outcome;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import io.pickmix.wire.Reason;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class StreamRoundsTest {
  @AutoClose
  private final TestServer server =
      TestServer.start("--max-streams-per-connection=2", "--max-pending=10000000");

  private final BlockingClientCall<StreamRoundsRequest, StreamRoundsResponse> stream = open();

  @Test
  void responsesFollowTheOrderOfRequestsAcrossShardsAndAllComeBeforeTheEnd() throws Exception {
    List<String> names = List.of("a", "b", "c", "d", "e");
    for (String name : names) {
      Calls.to(server, name)
          .create("space { items { name: '%s' } } ".formatted(name) + Calls.RANGE);
    }
    for (int i = 0; i < 500; i++) {
      stream.write(request("decide { learner: '" + names.get(i % 5) + "' }"));
    }
    stream.halfClose();

    for (int i = 0; i < 500; i++) {
      Decision decision = stream.read().getDecide().getDecision();
      assertThat(decision.getAction().getPicks(0).getItem()).isEqualTo(names.get(i % 5));
      assertThat(decision.getRound()).isEqualTo(i / 5 + 1);
    }
    assertThat(stream.read()).isNull();
  }

  @Test
  void aFailedObserveSkipsItsDecideAndTheStreamGoesOn() throws Exception {
    String id = Calls.to(server, "a").create(EXP3S).decide().getId();
    String round = "observe { learner: 'a' decision_id: '%s' %s } decide { learner: 'a' %s }";

    StreamRoundsResponse noReward = exchange(round.formatted(id, "", ""));
    StreamRoundsResponse badDecide =
        exchange(round.formatted(id, "reward: 1", "excluded_items: 'z'"));

    assertThat(noReward.getFailure().getReason()).isEqualTo("INVALID_ARGUMENT");
    assertThat(noReward.hasDecide()).isFalse();
    assertThat(badDecide.getObserve().getOutcome()).isEqualTo(Outcome.OUTCOME_LEARNED);
    assertThat(badDecide.getFailure().getMessage()).startsWith("excluded_items[0]");
    assertThat(exchange("").getFailure().getMessage()).contains("observe, decide or both");
    assertThat(exchange("decide { learner: 'gone' }").getFailure().getCode()).isEqualTo(5);
    assertThat(exchange("decide { learner: 'a' }").getDecide().getDecision().getRound())
        .isEqualTo(2);
  }

  @Test
  void aRequestMayObserveOneLearnerAndDecideForAnotherAndIsNotOvertaken() throws Exception {
    String id = Calls.to(server, "a").create(EXP3S).decide().getId();
    Calls.to(server, "b").create(EXP3S);
    for (int i = 0; i < 100; i++) {
      stream.write(
          request(
              "observe { learner: 'a' decision_id: '%s' reward: 1 } decide { learner: 'b' }"
                  .formatted(id)));
      stream.write(request("decide { learner: 'b' }"));
    }

    for (int round = 1; round <= 200; round++) {
      StreamRoundsResponse response = stream.read();
      assertThat(response.getDecide().getDecision().getRound()).isEqualTo(round);
      assertThat(response.hasObserve()).isEqualTo(round % 2 == 1);
    }
  }

  @Test
  void aClientThatNeverReadsIsHeldBackWhileOthersGoOn() throws Exception {
    String item = "x".repeat(200);
    Calls learner = Calls.to(server, "a").create("space { items { name: '" + item + "' } }");
    String padding = "y".repeat(200);
    int sent = 0;
    // A write can also time out because the machine has stalled, but then the server catches up.
    do {
      while (isTaken("decide { learner: 'a' request_id: '" + padding + sent + "' }")) {
        assertThat(++sent)
            .as("requests taken from a client that reads nothing")
            .isLessThan(500_000);
      }
    } while (learner.get().getStats().getDecisions() == sent);

    assertThat(learner.decide().getAction().getPicks(0).getItem()).isEqualTo(item);
    for (int i = 0; i < sent; i++) {
      assertThat(stream.read().hasDecide()).isTrue();
    }
  }

  @Test
  void aStreamPastTheLimitIsRefusedAtOnceUntilAnotherEnds() throws Exception {
    var second = open();
    second.write(request(""));
    second.read();
    exchange("");

    assertThatThrownBy(open()::read).hasMessageContaining("--max-streams-per-connection");

    second.cancel("done", null);
    await().until(() -> server.http("/metrics").body().contains("pickmix_open_streams 1"));
    var third = open();
    third.write(request(""));
    assertThat(third.read().hasFailure()).isTrue();
  }

  @Test
  void stoppingEndsAnOpenStreamWithUnavailable() throws Exception {
    exchange("");

    server.stop();

    assertThatThrownBy(stream::read)
        .isInstanceOf(StatusException.class)
        .hasMessageStartingWith("UNAVAILABLE: the server is stopping");
  }

  @Test
  void bytesThatAreNoMessageAreInvalidAndNotAFault() {
    MethodDescriptor.Marshaller<byte[]> raw =
        new MethodDescriptor.Marshaller<>() {
          @Override
          public InputStream stream(byte[] value) {
            return new ByteArrayInputStream(value);
          }

          @Override
          public byte[] parse(InputStream stream) {
            throw new AssertionError("no response is expected");
          }
        };
    var decide = OptimizerServiceGrpc.getDecideMethod().toBuilder(raw, raw).build();
    byte[] badUtf8 = {0x0a, 0x01, (byte) 0xff};

    assertRefused(
            Reason.INVALID_ARGUMENT,
            () ->
                ClientCalls.blockingUnaryCall(
                    server.channel(), decide, CallOptions.DEFAULT, badUtf8))
        .contains("pickmix.v1.DecideRequest");
  }

  private BlockingClientCall<StreamRoundsRequest, StreamRoundsResponse> open() {
    return OptimizerServiceGrpc.newBlockingV2Stub(server.channel()).streamRounds();
  }

  private boolean isTaken(String text) throws Exception {
    try {
      return stream.write(request(text), 2, SECONDS);
    } catch (TimeoutException e) {
      return false;
    }
  }

  private StreamRoundsResponse exchange(String text) throws Exception {
    stream.write(request(text));
    return stream.read();
  }

  private static StreamRoundsRequest request(String text) {
    return parse(StreamRoundsRequest.newBuilder(), text).build();
  }
}
