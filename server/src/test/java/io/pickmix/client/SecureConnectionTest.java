package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.access.TestCertificates;
import io.pickmix.cli.Pickmix;
import io.pickmix.cli.serve.TestServer;
import io.pickmix.v1.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecureConnectionTest {
  private static final String TOKEN = "a-token-that-is-long-enough-0123456789";

  @TempDir private static Path directory;
  private static TestCertificates serverIdentity;
  private static TestCertificates clientIdentity;
  private static TestServer server;

  @BeforeAll
  static void start() throws Exception {
    serverIdentity = TestCertificates.create(directory, "server");
    clientIdentity = TestCertificates.create(directory, "client");
    server =
        TestServer.start(
            "--tls-cert=" + serverIdentity.certificate(),
            "--tls-key=" + serverIdentity.key(),
            "--tls-client-ca=" + clientIdentity.certificate(),
            "--tokens=" + Files.writeString(directory.resolve("tokens"), TOKEN + " admin\n"));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static ClientBuilder identified() throws IOException {
    return PickmixClient.builder(server.address())
        .trust(serverIdentity.certificate())
        .identity(clientIdentity.certificate(), clientIdentity.key());
  }

  @Test
  void callsAndStreamsCarryTheCertificateAndTheToken() throws IOException {
    try (PickmixClient client = identified().token(TOKEN).build();
        RoundSession session = client.session()) {
      client.create("l", new SpecBuilder(new SpaceBuilder().item("a").item("b").build()).build());

      assertThat(session.observe(session.decide("l"), 1)).isEqualTo(Outcome.OUTCOME_LEARNED);
    }
  }

  @Test
  void withoutTheTokenCallsAndStreamsAreDenied() throws IOException {
    try (PickmixClient client = identified().build();
        RoundSession session = client.session()) {
      assertThatThrownBy(client::list).isInstanceOf(PickmixException.AccessDenied.class);
      assertThatThrownBy(() -> session.decide("l"))
          .isInstanceOf(PickmixException.AccessDenied.class);
    }
  }

  @Test
  void aServerThatIsNotTrustedIsNotCalled() throws IOException {
    try (PickmixClient client =
        identified()
            .trust(clientIdentity.certificate())
            .connectTimeout(Duration.ofMillis(1))
            .build()) {
      assertThatThrownBy(client::list)
          .isInstanceOf(PickmixException.Unavailable.class)
          .hasMessageContaining("TLS failed");
    }
  }

  @Test
  void aClientWithoutTlsIsToldThatItMayNeedIt() {
    try (PickmixClient client =
        PickmixClient.builder(server.address()).connectTimeout(Duration.ofMillis(1)).build()) {
      assertThatThrownBy(client::list)
          .isInstanceOf(PickmixException.Unavailable.class)
          .hasMessageContaining("TLS");
    }
  }

  @Test
  void aFileThatIsNoCertificateIsRefused() throws IOException {
    Path damaged =
        Files.writeString(directory.resolve("damaged.pem"), "-----BEGIN CERTIFICATE-----\n");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> identified().trust(clientIdentity.key()))
        .withMessageContaining("client.key");
    assertThatIllegalArgumentException().isThrownBy(() -> identified().trust(damaged).build());
  }

  @Test
  void aMalformedTokenIsRefusedWithoutBeingShown() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> identified().token(TOKEN + " admin"))
        .withMessageNotContaining(TOKEN);
  }

  @Test
  void theCommandLineHasTheSameSettings() throws IOException {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);

    int exitCode =
        Pickmix.run(
            writer,
            writer,
            "list",
            "--server=" + server.address(),
            "--tls-ca=" + serverIdentity.certificate(),
            "--tls-cert=" + clientIdentity.certificate(),
            "--tls-key=" + clientIdentity.key(),
            "--token-file=" + Files.writeString(directory.resolve("token"), TOKEN + "\r\n"));

    assertThat(exitCode).as(output.toString()).isZero();
  }
}
