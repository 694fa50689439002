package io.pickmix.store;

/**
 * The row that every commit to a learner replaces, on condition that it is as the writer left it.
 *
 * @param incarnation random; it tells this learner from earlier and later ones of the same name
 * @param version 1 at creation, and one more with each commit
 * @param nextExpiryMillis when the first pending decision expires; {@link Long#MAX_VALUE} if none
 * @param summary what listing shows
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared or written to.
public record Head(
    String name, long incarnation, long version, long nextExpiryMillis, byte[] summary) {}
