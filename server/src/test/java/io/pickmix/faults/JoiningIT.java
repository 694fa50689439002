package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import org.junit.jupiter.api.Test;

class JoiningIT {
  @Test
  void aNodeSaysThatItIsServingOnlyOnceItIsInTheCluster() throws Exception {
    List<String> flags =
        List.of(
            "--store=" + TestPostgres.shared().newUrl(),
            "--cluster-address=127.0.0.1:" + Ports.free());
    try (ServerProcess node = new ServerProcess("joining", List.of(), flags)) {
      node.start();
      await().atMost(ServerProcess.PATIENCE).until(() -> node.log().contains("is serving"));

      assertThat(node.get("/healthz").body()).doesNotContain("not in the cluster");
    }
  }
}
