package io.pickmix.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Three server processes on one PostgreSQL. Each is reached by its peers through a proxy, and calls
 * them from a loopback address of its own, so one can be cut off in both directions without root.
 */
final class TestCluster implements AutoCloseable {
  static final int SIZE = 3;

  private static final Pattern LEARNER_SERIES =
      Pattern.compile(
          "^pickmix_learner_decisions_total\\{learner=\"(shared/\\d+)\"", Pattern.MULTILINE);

  private final List<ServerProcess> nodes = new ArrayList<>();
  private final List<TcpProxy> proxies = new ArrayList<>();

  TestCluster(String name, String storeUrl) throws IOException {
    List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());
    List<String> seeds = new ArrayList<>();
    for (int port : ports) {
      TcpProxy proxy = new TcpProxy(port);
      proxies.add(proxy);
      seeds.add("127.0.0.1:" + proxy.port());
    }
    for (int i = 0; i < SIZE; i++) {
      List<String> flags = new ArrayList<>(Workload.SERVE_FLAGS);
      flags.add("--store=" + storeUrl);
      flags.add("--cluster-address=" + seeds.get(i));
      flags.add("--cluster-bind=127.0.0.1:" + ports.get(i));
      flags.add("--cluster-seeds=" + String.join(",", seeds));
      String source = "-Dpekko.remote.artery.advanced.tcp.outbound-client-hostname=" + source(i);
      nodes.add(new ServerProcess(name + "-" + i, List.of(source), flags));
    }
  }

  ServerProcess node(int index) {
    return nodes.get(index);
  }

  List<String> addresses() {
    return nodes.stream().map(ServerProcess::address).toList();
  }

  /** Cuts a node off from its peers. It still reaches the database, and clients still reach it. */
  void isolate(int index) throws IOException {
    for (TcpProxy proxy : proxies) {
      proxy.cutFrom(InetAddress.getByName(source(index)));
    }
    proxies.get(index).cut();
  }

  void heal() {
    proxies.forEach(TcpProxy::heal);
  }

  /** The workload's learners whose metrics a node shows. */
  List<String> learnersOf(int index) throws IOException, InterruptedException {
    return learnersOf(node(index));
  }

  static List<String> learnersOf(ServerProcess node) throws IOException, InterruptedException {
    return LEARNER_SERIES
        .matcher(node.get("/metrics").body())
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  /** Waits until every node has a share of the learners, and each learner is on one node alone. */
  void awaitBalance(List<String> learners) {
    nodes.forEach(node -> node.awaitHealth(200));
    await("every node to have a share, and every learner one owner")
        .atMost(ServerProcess.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> {
              List<String> all = new ArrayList<>();
              for (int i = 0; i < SIZE; i++) {
                List<String> share = learnersOf(i);
                if (share.isEmpty()) {
                  return false;
                }
                all.addAll(share);
              }
              return all.size() == learners.size() && all.containsAll(learners);
            });
  }

  private static String source(int index) {
    return "127.0.0." + (index + 2);
  }

  @Override
  public void close() throws IOException {
    nodes.forEach(ServerProcess::close);
    for (TcpProxy proxy : proxies) {
      proxy.close();
    }
  }
}
