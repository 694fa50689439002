package io.pickmix.shard.cluster;

import com.google.common.net.HostAndPort;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How a node and its peers reach each other.
 *
 * @param address where the peers reach this node
 * @param bind where it listens
 * @param discoveryName a DNS name that resolves to peers with the same port as this node
 * @param tls this node's identity, and whom it trusts; null for plain TCP
 */
public record ClusterSettings(
    HostAndPort address,
    HostAndPort bind,
    List<HostAndPort> seeds,
    @Nullable String discoveryName,
    @Nullable SSLContext tls) {}
