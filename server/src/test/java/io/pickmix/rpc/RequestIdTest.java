package io.pickmix.rpc;

import static io.pickmix.rpc.Calls.EXP3S;
import static io.pickmix.rpc.Calls.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.DecideRequest;
import io.pickmix.wire.Reason;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RequestIdTest {
  @AutoClose private final TestServer server = TestServer.start("--max-name-length=3");

  @Test
  void itsLengthIsCountedInCharactersAsANamesIs() {
    Calls.to(server, "ads").create(EXP3S);

    assertThat(server.stub().decide(withId("𠮷".repeat(3))).hasDecision()).isTrue();
    assertRefused(Reason.INPUT_TOO_LARGE, () -> server.stub().decide(withId("𠮷".repeat(4))))
        .startsWith("request_id: 4 characters");
  }

  private static DecideRequest withId(String id) {
    return DecideRequest.newBuilder().setLearner("ads").setRequestId(id).build();
  }
}
