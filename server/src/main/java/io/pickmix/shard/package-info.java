/**
 * The way to a learner's one writer. A name hashes to a shard, whose thread alone touches that
 * shard's learners: it runs a batch of commands, commits what they changed, and only then replies.
 */
@NullMarked
package io.pickmix.shard;

import org.jspecify.annotations.NullMarked;
