package io.pickmix.shard;

import io.pickmix.store.Store;
import java.time.InstantSource;

/**
 * What all the shards of a server share.
 *
 * @param clock the wall clock, by which decisions are dated and expire
 */
public record Host(
    ShardRules rules,
    Store store,
    StoreHealth health,
    Capacity capacity,
    Ownership ownership,
    ShardListener listener,
    InstantSource clock) {}
