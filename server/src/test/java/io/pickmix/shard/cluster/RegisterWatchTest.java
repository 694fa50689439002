package io.pickmix.shard.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.store.ClusterRegister.Entry;
import io.pickmix.store.StoreException;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RegisterWatchTest {
  private Optional<Entry> row = Optional.of(new Entry(1, 7, "node:1"));
  private long now;
  private final RegisterWatch watch =
      new RegisterWatch(() -> row.orElseThrow(() -> new StoreException("away")), () -> now);

  @Test
  void aVacantRegisterNeedsNoWait() {
    row = Optional.of(new Entry(1, 7, ""));
    assertThat(abandonedAfterSilence()).isTrue();
  }

  @Test
  void aClusterIsDeadOnlyOnceItsBeatsHaveStopped() {
    assertThat(abandonedAfterSilence()).isFalse();
    row = Optional.of(new Entry(1, 8, "node:1"));
    assertThat(abandonedAfterSilence()).isFalse();
    assertThat(abandonedAfterSilence()).isTrue();
  }

  @Test
  void silenceWhileTheDatabaseWasAwayProvesNothing() {
    Optional<Entry> before = row;
    watch.look();
    row = Optional.empty();
    assertThatThrownBy(watch::look).isInstanceOf(StoreException.class);
    row = before;
    assertThat(abandonedAfterSilence()).isFalse();
  }

  private boolean abandonedAfterSilence() {
    now += RegisterWatch.SILENCE.toNanos();
    watch.look();
    return watch.isAbandoned();
  }
}
