package io.pickmix.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports for processes that must come back at the same address. */
public final class Ports {
  // Below the range for outgoing connections, one of which could take a port while its owner is
  // down.
  private static final int FIRST = 20_000;
  private static final int COUNT = 10_000;
  private static final AtomicInteger next =
      new AtomicInteger((int) (ProcessHandle.current().pid() % 100) * 100);

  private Ports() {}

  public static int free() {
    IOException last = null;
    for (int attempt = 0; attempt < 100; attempt++) {
      int port = FIRST + next.getAndIncrement() % COUNT;
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        last = taken;
      }
    }
    throw new IllegalStateException("no free port", last);
  }
}
