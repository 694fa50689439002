/**
 * One hosted learner: its decisions and their ids, expiry, statistics, lift and retained rounds,
 * and the bytes in which all of that is stored. Time comes in as an argument, and one thread at a
 * time may call an object.
 */
@NullMarked
package io.pickmix.rounds;

import org.jspecify.annotations.NullMarked;
