package io.pickmix.learn.adaptive.legacy;

import io.pickmix.learn.Context;
import io.pickmix.space.Action;

/**
 * A stored round.
 *
 * @param round 0 if it was imported
 * @param featureIds in the context model's rounds, the {@link OldName#id} of each feature
 * @param featureValues for each of those, its number or a hash of its label
 * @param day in days since 1970; NaN if unknown
 * @param count how many rounds the value is the mean of
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
public record OldRound(
    long round,
    Action action,
    Context context,
    int[] featureIds,
    double[] featureValues,
    double value,
    double[] itemRewards,
    double day,
    double count) {}
