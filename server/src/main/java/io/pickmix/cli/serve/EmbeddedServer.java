package io.pickmix.cli.serve;

import io.pickmix.client.PickmixClient;
import io.pickmix.rpc.InProcessPort;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;

/** A server that listens on no port, so that only its own client can reach it. */
public final class EmbeddedServer implements AutoCloseable {
  private final Parts parts = new Parts();
  private final PickmixClient client;

  /** Starts it with the store and the limits of {@code options}. */
  public EmbeddedServer(ServeOptions options, Duration deadline) throws IOException {
    try {
      Backend backend =
          Backend.start(options, null, InstantSource.system(), new SecureRandom()::nextLong, parts);
      InProcessPort port =
          parts.add(new InProcessPort(backend.optimizer(), backend.metrics().calls()));
      client = parts.add(PickmixClient.over(port.newChannel(), deadline));
    } catch (IOException | RuntimeException e) {
      parts.close();
      throw e;
    }
  }

  /** It closes with the server. */
  public PickmixClient client() {
    return client;
  }

  @Override
  public void close() {
    parts.close();
  }
}
