package io.pickmix.shard;

import io.pickmix.internal.v1.Command;
import io.pickmix.internal.v1.Reply;
import java.util.function.Consumer;

/** Takes a command to its learner's owner. */
public interface Router {
  /**
   * Never blocks or throws. Commands for one learner, submitted one after another, run in that
   * order.
   *
   * @param onReply is called exactly once, on any thread, perhaps this one; it must not block
   */
  void submit(Command command, Consumer<Reply> onReply);
}
