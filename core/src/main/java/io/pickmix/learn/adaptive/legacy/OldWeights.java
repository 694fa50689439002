package io.pickmix.learn.adaptive.legacy;

import io.pickmix.space.Action;
import java.util.Map;

/**
 * The Gaussian belief of the leading linear model, in standard units. The first nine weights are
 * the link's. Those of pairs of items come last, and may be out of play.
 *
 * @param age how many rounds it had learned
 * @param priorVariances by weight; 0 for one out of play
 * @param groupVariances the prior variance of each group of weights, by its name
 * @param bounds where each block of correlated weights in play starts, and the last one ends
 * @param roots by block, the columns of an upper triangular S, where S S' is the covariance
 * @param noise the variance of a value at the best action
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
public record OldWeights(
    long age,
    Action best,
    long[] keys,
    double[] priorMeans,
    double[] priorVariances,
    Map<String, Double> groupVariances,
    double[] means,
    int[] bounds,
    float[][][] roots,
    double noise) {}
