package io.pickmix.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;

/**
 * Ports for processes that must come back at the same address. Such a port is free while its owner
 * is down, so each JVM claims blocks of them, by listening on a block's first port until it exits.
 */
public final class Ports {
  // Below the range for outgoing connections, one of which could take a port too.
  private static final int FIRST = 20_000;
  private static final int END = 30_000;
  private static final int BLOCK = 100;

  private static final List<ServerSocket> claims = new ArrayList<>();
  private static int next = FIRST;

  private Ports() {}

  public static synchronized int free() {
    while (next < END) {
      int port = next++;
      boolean startsBlock = port % BLOCK == 0;
      try {
        ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        if (!startsBlock) {
          socket.close();
          return port;
        }
        claims.add(socket);
      } catch (IOException taken) {
        next = startsBlock ? port + BLOCK : next;
      }
    }
    throw new IllegalStateException("no free port");
  }
}
