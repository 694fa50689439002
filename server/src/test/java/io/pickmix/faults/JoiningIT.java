package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class JoiningIT {
  @Test
  void aNodeSaysThatItIsServingOnlyOnceItIsInTheCluster() throws Exception {
    List<String> flags =
        List.of(
            "--store=" + TestPostgres.shared().newUrl(),
            "--cluster-address=127.0.0.1:" + Ports.free());
    try (ServerProcess node =
        new ServerProcess(
            "joining",
            List.of("-Dorg.slf4j.simpleLogger.log.org.apache.pekko.cluster=info"),
            flags)) {
      node.start();
      await().atMost(ServerProcess.PATIENCE).until(() -> node.log().contains("is serving"));

      assertThat(node.get("/healthz").body()).doesNotContain("not in the cluster");
      await().until(() -> node.log().contains("is JOINING itself"));
      assertThat(node.log()).as("Pekko's app-version").containsPattern("version \\[(?!0\\.0\\.0)");
    }
  }

  /** A promoted standby is the closest copy there is: it has every row and every internal id. */
  @Test
  void aNodeOnACopyOfTheDatabaseStaysOutOfTheLiveCluster() throws Exception {
    String liveAddress = "127.0.0.1:" + Ports.free();
    try (TestPostgres database = TestPostgres.create();
        TestPostgres copy = database.createStandby();
        ServerProcess live = node("live", database, liveAddress, liveAddress);
        ServerProcess stray = node("stray", copy, "127.0.0.1:" + Ports.free(), liveAddress)) {
      live.start();
      try (Workload workload = new Workload(List.of(live.address()), 10, Duration.ofMillis(200))) {
        await().ignoreExceptions().until(() -> copy.count("pickmix_learner_heads") == 10);
        copy.promote();
        stray.start();
        stray.awaitHealth(200);
        workload.awaitProgress();
        workload.finish();

        assertThat(stray.log()).contains("this database is a copy").doesNotContain("Joining");
        stray.kill();
        assertThat(LearnerModel.check(workload.audit(List.of(live.address())))).isEmpty();
      }
    }
  }

  private static ServerProcess node(String name, TestPostgres database, String address, String seed)
      throws IOException {
    return new ServerProcess(
        name,
        List.of(),
        List.of(
            "--store=" + database.url(),
            "--cluster-address=" + address,
            "--cluster-seeds=" + seed));
  }
}
