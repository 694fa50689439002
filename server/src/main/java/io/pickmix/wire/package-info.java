/**
 * The contract's messages in the server's own terms, and back; and the one catalogue of errors.
 * Protocol Buffers, but no gRPC.
 */
@NullMarked
package io.pickmix.wire;

import org.jspecify.annotations.NullMarked;
