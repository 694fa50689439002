package io.pickmix.cli.serve;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "--host=0.0.0.0, --tokens or --tls-client-ca",
    "--host=0.0.0.0 --tls-cert=c, --tokens or --tls-client-ca",
    "--host=0.0.0.0 --tokens=t, in the clear"
  })
  void beyondLoopbackCredentialsAndTlsAreBothNeeded(String flags, String complaint) {
    assertThatThrownBy(() -> check(flags)).hasMessageContainingAll(complaint, "--insecure");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--tokens=t",
        "--host=0.0.0.0 --insecure",
        "--host=0.0.0.0 --tokens=t --insecure",
        "--host=0.0.0.0 --tokens=t --tls-cert=c",
        "--host=0.0.0.0 --tls-client-ca=a --tls-cert=c"
      })
  void whatIsSafeOrAskedForIsAllowed(String flags) {
    assertThatCode(() -> check(flags)).doesNotThrowAnyException();
  }

  private static void check(String flags) {
    ServeOptions.parse(flags.split(" ")).listen.checkExposure();
  }
}
