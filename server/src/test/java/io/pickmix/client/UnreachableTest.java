package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnreachableTest {
  private static final String SERVER = "localhost:7650";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Network closed for unknown reason",
        "recvAddress(..) failed with error(-104): Connection reset by peer",
        "writevAddresses(..) failed with error(-32): Broken pipe"
      })
  void everyFormOfAHangUpAtFirstContactSuggestsTls(String cause) {
    assertThat(explain(cause, false))
        .hasMessageEndingWith("it closed the connection; does it need TLS?");
  }

  @Test
  void settingsThatHaveWorkedAreNotDoubted() {
    assertThat(explain("Connection reset", true)).hasMessageEndingWith("it closed the connection");
  }

  private static PickmixException explain(String cause, boolean reachedBefore) {
    Status status = Status.UNAVAILABLE.withCause(new IOException(cause));
    return Unreachable.explain(SERVER, PickmixException.of(status, ""), reachedBefore);
  }
}
