package io.pickmix.shard;

import io.pickmix.store.Store;
import java.time.InstantSource;
import java.util.function.LongSupplier;

/**
 * What all the shards of a server share.
 *
 * @param clock the wall clock, by which decisions are dated and expire
 * @param seeds gives the seed of a learner whose spec has none
 */
public record Host(
    ShardRules rules,
    Store store,
    StoreHealth health,
    Capacity capacity,
    Ownership ownership,
    ShardListener listener,
    InstantSource clock,
    LongSupplier seeds) {}
