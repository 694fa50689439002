package io.pickmix.store;

import java.util.List;

/**
 * A learner as it is stored.
 *
 * @param log the entries appended since the snapshot, oldest first
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared or written to.
public record StoredLearner(Head head, byte[] snapshot, List<byte[]> log) {}
