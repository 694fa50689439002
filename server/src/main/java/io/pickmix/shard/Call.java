package io.pickmix.shard;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import java.util.function.Consumer;

/** A command on its way through a shard. */
record Call(Command command, Consumer<Reply> onReply, long submittedNanos) {}
