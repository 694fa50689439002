/**
 * The gRPC server. It runs on the transport's threads and never blocks them: it checks access and
 * size, hands a command to the learner's shard, and answers from the shard's thread.
 */
@NullMarked
package io.pickmix.rpc;

import org.jspecify.annotations.NullMarked;
