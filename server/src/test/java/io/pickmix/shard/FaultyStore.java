package io.pickmix.shard;

import io.pickmix.store.Change;
import io.pickmix.store.Head;
import io.pickmix.store.HistoryChunk;
import io.pickmix.store.Store;
import io.pickmix.store.StoredLearner;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A real store, with places for a test to delay, fail or damage what passes through. */
final class FaultyStore implements Store {
  private final Store real;
  volatile Runnable beforeWrite = () -> {};
  volatile Consumer<Change> onChange = change -> {};
  volatile UnaryOperator<StoredLearner> onLoad = UnaryOperator.identity();
  volatile boolean shared;

  FaultyStore(Store real) {
    this.real = real;
  }

  @Override
  public Set<String> commit(List<Change> changes) {
    beforeWrite.run();
    changes.forEach(onChange);
    return real.commit(changes);
  }

  @Override
  public Optional<Head> head(String name) {
    return real.head(name);
  }

  @Override
  public Optional<StoredLearner> load(String name) {
    return real.load(name).map(onLoad);
  }

  @Override
  public List<Head> list(String prefix, String afterName, int limit) {
    return real.list(prefix, afterName, limit);
  }

  @Override
  public List<String> due(long nowMillis, String afterName, int limit) {
    return real.due(nowMillis, afterName, limit);
  }

  @Override
  public Optional<HistoryChunk> history(String name, long incarnation, long afterPosition) {
    return real.history(name, incarnation, afterPosition);
  }

  @Override
  public long count() {
    return real.count();
  }

  @Override
  public void probe() {
    beforeWrite.run();
    real.probe();
  }

  @Override
  public boolean isDurable() {
    return real.isDurable();
  }

  @Override
  public boolean isShared() {
    return shared;
  }

  @Override
  public void close() {
    real.close();
  }
}
