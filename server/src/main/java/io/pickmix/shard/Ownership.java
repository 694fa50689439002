package io.pickmix.shard;

/** Which learners this node serves. Any thread may ask. */
@FunctionalInterface
public interface Ownership {
  /** A node that is alone. */
  Ownership ALL = name -> true;

  boolean owns(String name);
}
