package io.pickmix.rounds;

import io.pickmix.wire.Limit;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the operator sets for every learner.
 *
 * @param pending how many of a learner's decisions may await rewards
 * @param pendingBytes the heap that they may take
 * @param modelSize the items and choices that the heap can hold, over all of a learner's models
 * @param requestIdLength of a request id, a report id or a unit, in characters
 * @param defaultRewardTimeout for a spec that names none; null if the operator set none
 * @param retainedRounds how many of a learner's latest rounds can be exported
 */
public record RoundRules(
    Limit pending,
    long pendingBytes,
    Limit modelSize,
    Limit requestIdLength,
    @Nullable Duration defaultRewardTimeout,
    int retainedRounds) {}
