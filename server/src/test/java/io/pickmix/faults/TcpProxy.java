package io.pickmix.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Forwards loopback connections. While cut it is silent, as a broken network is: nothing is reset.
 */
public final class TcpProxy implements AutoCloseable {
  private final ServerSocket listener =
      new ServerSocket(Ports.free(), 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final int targetPort;
  private volatile Duration delay = Duration.ZERO;
  private volatile boolean accepting = true;
  private boolean cut;
  private InetAddress cutSource;

  public TcpProxy(int targetPort) throws IOException {
    this.targetPort = targetPort;
    spawn(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Holds up everything by this much in each direction, as distance does. */
  public void delay(Duration each) {
    delay = each;
  }

  /**
   * Cuts it, and leaves new connections unanswered too: once a listener's queue is full, Linux
   * drops their packets.
   */
  public void dropPackets() throws IOException {
    cut();
    accepting = false;
    try {
      while (true) {
        Socket filler = new Socket();
        sockets.add(filler);
        filler.connect(listener.getLocalSocketAddress(), 500);
      }
    } catch (SocketTimeoutException full) {
      return;
    }
  }

  public synchronized void cut() {
    cut = true;
  }

  /** Cuts only the connections that come from one address. */
  public synchronized void cutFrom(InetAddress source) {
    cutSource = source;
  }

  /** What was held up is delivered now. */
  public synchronized void heal() {
    cut = false;
    cutSource = null;
    notifyAll();
  }

  private synchronized void awaitHealed(InetAddress source) throws InterruptedException {
    while (cut || source.equals(cutSource)) {
      wait();
    }
  }

  private Void accept() throws IOException {
    while (accepting) {
      Socket client = listener.accept();
      sockets.add(client);
      spawn(() -> connect(client));
    }
    return null;
  }

  private Void connect(Socket client) throws IOException, InterruptedException {
    try (client;
        Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort)) {
      spawn(() -> pump(server, client, client.getInetAddress()));
      return pump(client, server, client.getInetAddress());
    } finally {
      sockets.remove(client);
    }
  }

  private Void pump(Socket from, Socket to, InetAddress source)
      throws IOException, InterruptedException {
    try (to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[64 << 10];
      while (true) {
        int length = from.getInputStream().read(buffer);
        awaitHealed(source);
        TimeUnit.NANOSECONDS.sleep(delay.toNanos());
        if (length < 0) {
          return null;
        }
        to.getOutputStream().write(buffer, 0, length);
      }
    }
  }

  /** Each task ends with an exception when its socket is closed. */
  private void spawn(Callable<Void> task) {
    Future<Void> unused = threads.submit(task);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
