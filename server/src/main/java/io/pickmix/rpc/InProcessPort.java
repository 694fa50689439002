package io.pickmix.rpc;

import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.AnonymousInProcessSocketAddress;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.pickmix.access.Authenticator;
import io.pickmix.metrics.CallMeters;
import java.io.IOException;
import java.net.SocketAddress;

/** The service with no socket: only a channel from this object reaches it. */
public final class InProcessPort implements AutoCloseable {
  private final SocketAddress address = new AnonymousInProcessSocketAddress();
  private final Server server;

  public InProcessPort(Optimizer optimizer, CallMeters meters) throws IOException {
    server =
        InProcessServerBuilder.forAddress(address)
            .intercept(new Authentication(Authenticator.OPEN, meters))
            .addService(new OptimizerService(optimizer, meters).bindService())
            .build()
            .start();
  }

  public ManagedChannel newChannel() {
    return InProcessChannelBuilder.forAddress(address).build();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
