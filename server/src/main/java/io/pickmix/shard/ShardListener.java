package io.pickmix.shard;

import io.pickmix.internal.v1.Summary;
import java.util.function.Predicate;

/** Is told, on a shard's thread, what the shard has done. It must not block. */
public interface ShardListener {
  /** A learner's state, as it has just been committed. */
  void committed(String name, Summary summary);

  /** A learner's state, as it was found in the store. */
  void announced(String name, Summary summary);

  /** A learner was deleted. */
  void deleted(String name);

  /** This node has let go of these learners. */
  void released(Predicate<String> names);

  /** A batch of changes reached a durable store. */
  void commitTook(long nanos);
}
