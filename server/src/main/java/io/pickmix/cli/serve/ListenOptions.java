package io.pickmix.cli.serve;

import io.pickmix.access.AllowedHosts;
import io.pickmix.access.Authenticator;
import io.pickmix.access.Tls;
import io.pickmix.access.Tokens;
import io.pickmix.cli.console.Flags;
import io.pickmix.shard.cluster.ClusterSettings;
import io.pickmix.space.InvalidInputException;
import io.pickmix.table.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server listens, and whom it lets in. */
final class ListenOptions {
  private static final int LAST_PORT = 65_535;

  @Option(names = "--host", description = "The address to listen on (default: 127.0.0.1).")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "For gRPC; 0 takes any free one (default: 7650).")
  int port = 7650;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "For the dashboard, /metrics and /healthz (default: 7651).")
  int httpPort = 7651;

  @Option(
      names = "--http-hosts",
      paramLabel = "NAME",
      split = ",",
      description =
          "Without --tokens, the HTTP port answers only to localhost, IP addresses and these names.")
  List<String> httpHosts = List.of();

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve both ports over TLS, with this PEM certificate chain.")
  @Nullable Path tlsCert;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, in PKCS #8 PEM.")
  @Nullable Path tlsKey;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Require client certificates signed by this PEM authority.")
  @Nullable Path tlsClientCa;

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description = "Require bearer tokens. Each line is: TOKEN admin|play|read [NAME_PREFIX]")
  @Nullable Path tokens;

  @Option(
      names = "--insecure",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "Allow listening beyond loopback with no authentication, or with no TLS.")
  boolean insecure;

  InetSocketAddress grpcAddress() {
    return new InetSocketAddress(address(), Flags.between("--port", port, 0, LAST_PORT));
  }

  InetSocketAddress httpAddress() {
    return new InetSocketAddress(address(), Flags.between("--http-port", httpPort, 0, LAST_PORT));
  }

  Authenticator authenticator() throws IOException {
    return tokens == null
        ? Authenticator.OPEN
        : Tokens.parse(tokens.toString(), TextFile.read(tokens).text());
  }

  /** The names that the server's other flags give it are allowed too. */
  AllowedHosts allowedHosts(@Nullable ClusterSettings cluster) {
    List<String> names = new ArrayList<>(List.of(host));
    for (String name : httpHosts) {
      if (!name.strip().matches("[\\w.-]+")) {
        throw new InvalidInputException(
            "--http-hosts",
            "must be host names, with no scheme, port or '*', but has \"" + name + "\"");
      }
      names.add(name.strip());
    }
    if (cluster != null) {
      names.add(cluster.address().getHost());
    }
    return tokens != null || tlsClientCa != null ? AllowedHosts.ANY : AllowedHosts.of(names);
  }

  @Nullable Tls tls() throws IOException {
    if (tlsCert != null && tlsKey != null) {
      return Tls.load(tlsCert, tlsKey, tlsClientCa);
    } else if (tlsCert != null || tlsKey != null || tlsClientCa != null) {
      throw new InvalidInputException(
          tlsCert == null ? "--tls-cert" : "--tls-key", "is required for TLS, but is not given");
    }
    return null;
  }

  /** Refuses to let the network in unchecked, or to show it tokens, unless that was asked for. */
  void checkExposure() {
    if (address().isLoopbackAddress() || insecure) {
      return;
    }
    if (tokens == null && tlsClientCa == null) {
      throw new InvalidInputException(
          "--host",
          host
              + " is beyond loopback, which needs --tls-cert with --tokens or --tls-client-ca, or else --insecure");
    }
    if (tlsCert == null) {
      throw new InvalidInputException(
          "--host",
          host
              + " is beyond loopback, where tokens would cross the network in the clear; add --tls-cert and --tls-key, or --insecure if a proxy adds TLS");
    }
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InvalidInputException(
          "--host", "must be an address or a known name, but is " + host);
    }
  }
}
