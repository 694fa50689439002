package io.pickmix.shard.cluster;

import com.google.common.net.HostAndPort;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.pekko.actor.Address;
import org.slf4j.LoggerFactory;

/** The addresses of other nodes. */
final class Peers {
  private Peers() {}

  /** Whom to ask to be let in: the seeds, what DNS names now, and the register's contact. */
  static Set<HostAndPort> find(ClusterSettings settings, String contact) {
    Set<HostAndPort> peers = new LinkedHashSet<>(settings.seeds());
    if (settings.discoveryName() != null) {
      try {
        for (InetAddress found : InetAddress.getAllByName(settings.discoveryName())) {
          peers.add(HostAndPort.fromParts(found.getHostAddress(), settings.address().getPort()));
        }
      } catch (UnknownHostException e) {
        LoggerFactory.getLogger(Peers.class).debug("No peer is in DNS yet", e);
      }
    }
    if (!contact.isEmpty()) {
      peers.add(HostAndPort.fromString(contact));
    }
    peers.remove(settings.address());
    return peers;
  }

  /** The host as Pekko writes it, with brackets around an IPv6 address. */
  static String host(HostAndPort node) {
    return HostAndPort.fromHost(node.getHost()).toString();
  }

  static HostAndPort toHostAndPort(Address address) {
    return HostAndPort.fromParts(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }
}
