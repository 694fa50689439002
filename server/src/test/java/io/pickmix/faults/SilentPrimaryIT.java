package io.pickmix.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A primary that refuses nothing and answers nothing, and a standby some way off. */
@EnabledOnOs(OS.LINUX)
class SilentPrimaryIT {
  /** It is made of timeouts, so a slow machine hardly adds to it. */
  private static final Duration PROMISED = Duration.ofSeconds(20);

  private interface Fault {
    void inject() throws IOException;
  }

  private final TestPostgres primary = TestPostgres.create();
  private final TestPostgres standby = primary.createStandby();
  private TcpProxy toPrimary;
  private TcpProxy toStandby;
  private ServerProcess server;

  @BeforeEach
  void start() throws IOException {
    primary.set("synchronous_commit", "local");
    primary.set("synchronous_standby_names", "*");
    toPrimary = new TcpProxy(primary.port());
    toStandby = new TcpProxy(standby.port());
    toStandby.delay(Duration.ofMillis(2));
    String url =
        "jdbc:postgresql://127.0.0.1:%d,127.0.0.1:%d/postgres?user=pickmix"
            .formatted(toPrimary.port(), toStandby.port());
    server = new ServerProcess("silent-primary", List.of(), List.of("--store=" + url));
    server.start();
    server.awaitHealth(200);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
    toPrimary.close();
    toStandby.close();
    primary.signal("CONT");
    standby.close();
    primary.close();
  }

  @Test
  void thatDropsPacketsIsLeft() throws Exception {
    assertRecoversFrom(toPrimary::dropPackets);
  }

  @Test
  void thatIsStoppedIsLeft() throws Exception {
    assertRecoversFrom(() -> primary.signal("STOP"));
  }

  private void assertRecoversFrom(Fault fault) throws Exception {
    try (Workload workload = new Workload(List.of(server.address()), 10, Duration.ofMillis(20))) {
      workload.awaitProgress();
      Stopwatch outage = Stopwatch.createStarted();
      fault.inject();
      standby.promote();
      server.awaitHealth(503);
      server.awaitHealth(200);
      System.out.println("healthy again after " + outage.stop());
      assertThat(outage.elapsed()).isLessThan(PROMISED);
      workload.awaitProgress();

      server.kill();
      server.start();
      server.awaitHealth(200);
      workload.finish();
      assertThat(LearnerModel.check(workload.audit(List.of(server.address())))).isEmpty();
    }
  }
}
