/**
 * Keeps learners: for each a head, a snapshot, the log since that snapshot, and retained rounds.
 * The bytes mean nothing here; {@code io.pickmix.rounds} writes and reads them.
 */
@NullMarked
package io.pickmix.store;

import org.jspecify.annotations.NullMarked;
