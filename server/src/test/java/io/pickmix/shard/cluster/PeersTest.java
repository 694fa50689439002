package io.pickmix.shard.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.HostAndPort;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeersTest {
  @Test
  void areTheSeedsTheDiscoveredAndTheContactButNeverThisNode() {
    HostAndPort self = HostAndPort.fromString("127.0.0.2:7652");
    List<HostAndPort> seeds = List.of(self, HostAndPort.fromString("127.0.0.3:1"));
    ClusterSettings settings = new ClusterSettings(self, self, seeds, "localhost", null);
    assertThat(Peers.find(settings, "127.0.0.4:2"))
        .map(HostAndPort::toString)
        .contains("127.0.0.3:1", "127.0.0.1:7652", "127.0.0.4:2")
        .doesNotContain("127.0.0.2:7652");
  }
}
