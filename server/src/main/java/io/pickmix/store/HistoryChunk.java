package io.pickmix.store;

/**
 * Consecutive retained rounds of one learner.
 *
 * @param endPosition how many rounds the learner had recorded, up to this chunk's last
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared or written to.
public record HistoryChunk(long endPosition, byte[] rounds) {}
