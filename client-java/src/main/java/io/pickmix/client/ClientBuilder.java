package io.pickmix.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Metadata;
import io.grpc.TlsChannelCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Configures a {@link PickmixClient}. Get one from {@link PickmixClient#builder}. */
public final class ClientBuilder {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private static final String CERTIFICATE = "-----BEGIN CERTIFICATE-----";
  private static final String PRIVATE_KEY = "-----BEGIN PRIVATE KEY-----";

  private final List<Address> addresses;
  private final TlsChannelCredentials.Builder tlsSettings = TlsChannelCredentials.newBuilder();
  private boolean tls;
  private @Nullable String token;
  private Duration deadline = Duration.ofSeconds(30);
  private @Nullable Duration connectTimeout;

  ClientBuilder(List<Address> addresses) {
    this.addresses = addresses;
  }

  /**
   * How long a call may take, with all its retries. The default of 30 seconds outlasts a restart or
   * a failover.
   */
  public ClientBuilder deadline(Duration deadline) {
    this.deadline = Caller.requirePositive("deadline", deadline);
    return this;
  }

  /**
   * Stops retrying sooner than the deadline while this client has never reached a server, so that a
   * wrong address shows at once. Every address is still tried.
   */
  public ClientBuilder connectTimeout(Duration timeout) {
    this.connectTimeout = Caller.requirePositive("connectTimeout", timeout);
    return this;
  }

  /** Sends a bearer token with every call. Without TLS, it crosses the network in the clear. */
  public ClientBuilder token(String token) {
    String stripped = token.strip();
    if (!stripped.matches("\\p{Graph}+")) {
      throw new IllegalArgumentException("token: must be one word of printable ASCII characters");
    }
    this.token = stripped;
    return this;
  }

  /** Uses TLS, trusting the certificate authorities that the JVM trusts. */
  public ClientBuilder tls() {
    tls = true;
    return this;
  }

  /** Uses TLS, trusting only the certificates in a PEM file. */
  public ClientBuilder trust(Path certificates) throws IOException {
    tlsSettings.trustManager(pem(certificates, CERTIFICATE));
    return tls();
  }

  /** Uses mutual TLS, with a certificate chain and its unencrypted PKCS #8 key in PEM files. */
  public ClientBuilder identity(Path certificateChain, Path privateKey) throws IOException {
    tlsSettings.keyManager(pem(certificateChain, CERTIFICATE), pem(privateKey, PRIVATE_KEY));
    return tls();
  }

  /**
   * Makes the client, which connects at its first call.
   *
   * @throws IllegalArgumentException if a certificate or key is damaged
   */
  public PickmixClient build() {
    ChannelCredentials credentials =
        tls ? tlsSettings.build() : InsecureChannelCredentials.create();
    Metadata headers = new Metadata();
    if (token != null) {
      headers.put(AUTHORIZATION, "Bearer " + token);
    }
    Endpoints endpoints =
        new Endpoints(
            addresses.stream().map(address -> Endpoint.at(address, credentials, headers)).toList());
    Duration firstContact = Objects.requireNonNullElse(connectTimeout, Caller.LONGEST);
    return new PickmixClient(endpoints, new Caller(endpoints, deadline, firstContact));
  }

  /** Checked here because gRPC's own complaint does not name the file. */
  private static InputStream pem(Path file, String marker) throws IOException {
    byte[] bytes = Files.isDirectory(file) ? new byte[0] : Files.readAllBytes(file);
    if (!new String(bytes, ISO_8859_1).contains(marker)) {
      throw new IllegalArgumentException(file + ": must be a PEM file with " + marker);
    }
    return new ByteArrayInputStream(bytes);
  }
}
