package io.pickmix.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.cli.serve.TestServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTTP port and the files. The client's tests cover TLS on the gRPC port. */
class TlsTest {
  private static TestCertificates ours;
  private static TestCertificates client;

  @BeforeAll
  static void makeCertificates(@TempDir Path directory) throws Exception {
    ours = TestCertificates.create(directory, "server");
    client = TestCertificates.create(directory, "client");
  }

  @Test
  void underMutualTlsOnlyHealthNeedsNoCertificate() throws Exception {
    Tls known = Tls.load(client.certificate(), client.key(), ours.certificate());
    SSLContext anonymous = SSLContext.getInstance("TLS");
    anonymous.init(null, known.trustManagers(), null);

    try (TestServer server =
        TestServer.start(
            "--tls-cert=" + ours.certificate(),
            "--tls-key=" + ours.key(),
            "--tls-client-ca=" + client.certificate())) {
      assertThat(status(anonymous, server, "/healthz")).isEqualTo(200);
      assertThat(status(anonymous, server, "/metrics")).isEqualTo(403);
      assertThat(status(known.context(), server, "/metrics")).isEqualTo(200);
    }
  }

  @Test
  void aWrongFileIsNamedAtStart() {
    assertThatThrownBy(() -> Tls.load(ours.certificate(), client.key(), null))
        .hasMessageContaining("client.key: is not the key of");
    assertThatThrownBy(() -> Tls.load(ours.certificate(), ours.certificate(), null))
        .hasMessageContaining("server.pem: must be an unencrypted RSA or EC key");
    assertThatThrownBy(() -> Tls.load(ours.key(), ours.key(), null))
        .hasMessageContaining("server.key: must hold PEM certificates");
    assertThatThrownBy(() -> TestServer.start("--tls-client-ca=" + client.certificate()))
        .hasMessageStartingWith("--tls-cert: is required");
  }

  private static int status(SSLContext context, TestServer server, String path) throws Exception {
    return HttpClient.newBuilder()
        .sslContext(context)
        .build()
        .send(
            HttpRequest.newBuilder(URI.create(server.httpUrl() + path)).build(),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
