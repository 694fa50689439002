package io.pickmix.shard;

import io.pickmix.internal.v1.Summary;
import java.util.function.Predicate;

/** Is told what the shards have done. Any thread may call it, and it must not block. */
public interface ShardListener {
  /** A learner's state, as it has just been committed. */
  void committed(String name, Summary summary);

  /** Whether it would keep the summary of one more learner. */
  boolean hasRoom();

  /** Whether it has a summary of this learner, which then need not be announced. */
  boolean knows(String name);

  /** A learner's state, as it was found in the store. */
  void announced(String name, Summary summary);

  /** A learner was deleted. */
  void deleted(String name);

  /** This node has let go of these learners. */
  void released(Predicate<String> names);

  /** A batch of changes reached a durable store. */
  void commitTook(long nanos);
}
