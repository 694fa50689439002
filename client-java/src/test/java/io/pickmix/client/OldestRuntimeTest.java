package io.pickmix.client;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.protobuf.Any;
import com.google.protobuf.Message;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.StreamObserver;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.DecideResponse;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.OptimizerServiceGrpc;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** This module's tests run on the oldest protobuf runtime that the client claims to work with. */
class OldestRuntimeTest {
  private static final Action ACTION =
      new Action(Map.of("search", 40.0), Map.of("bid", 2.0), Map.of());

  @Test
  void theRuntimeIsTheOldestThatIsClaimed() {
    String oldest = requireNonNull(System.getProperty("protobuf.oldest.version"));

    assertThat(Message.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith("protobuf-java-" + oldest + ".jar");
  }

  @Test
  void aDecisionAndAnErrorsReasonCrossTheWire() throws Exception {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(new ForgetfulService())
            .build()
            .start();
    try (PickmixClient client = PickmixClient.connect("localhost:" + server.getPort())) {
      Decision decision = client.learner("ads").decide();

      assertThat(decision.action()).isEqualTo(ACTION);
      assertThatExceptionOfType(PickmixException.NotFound.class)
          .isThrownBy(() -> decision.observe(Reward.of(9).withItems(Map.of("search", 9.0))))
          .extracting(PickmixException::reason)
          .isEqualTo("DECISION_NOT_FOUND");
    } finally {
      server.shutdownNow().awaitTermination();
    }
  }

  /** Stands in for the server, which needs a newer runtime. */
  private static final class ForgetfulService
      extends OptimizerServiceGrpc.OptimizerServiceImplBase {
    @Override
    public void decide(DecideRequest request, StreamObserver<DecideResponse> replies) {
      DecideResponse.Builder reply = DecideResponse.newBuilder();
      reply.getDecisionBuilder().setId("1").setAction(ACTION.toProto());
      replies.onNext(reply.build());
      replies.onCompleted();
    }

    @Override
    public void observe(ObserveRequest request, StreamObserver<ObserveResponse> replies) {
      replies.onError(
          StatusProto.toStatusRuntimeException(
              com.google.rpc.Status.newBuilder()
                  .setCode(Code.NOT_FOUND_VALUE)
                  .addDetails(
                      Any.pack(ErrorInfo.newBuilder().setReason("DECISION_NOT_FOUND").build()))
                  .build()));
    }
  }
}
