package io.pickmix.learn.adaptive.response;

import io.pickmix.learn.tuning.Tuning;

/**
 * How long a sampler runs.
 *
 * @param warmUp the sweeps of each chain that give no sample
 * @param samples of all the chains together
 * @param curves the most items whose adstock and shape one sweep draws. They take turns
 */
record Schedule(int chains, int warmUp, int samples, int curves) {
  /** A chain may stay with one account of the rewards, so the doubt between them needs several. */
  private static final int CHAINS = Tuning.count("response.chains", 3);

  private static final int WARM_UP = Tuning.count("response.warmUp", 16);
  private static final int MAX_SAMPLES = Tuning.count("response.samples", 96);
  private static final int CURVES = 16;

  /** What a fit aims to stay within, in multiplications. It takes some milliseconds. */
  private static final double WORK = 1e7;

  /**
   * A decision needs only one sample and a rough mean, and every round starts a new chain. So it
   * gets one short chain, and does not hold its shard for long.
   */
  static Schedule toDecide(Dataset data) {
    int sweeps = within(WARM_UP, WORK / data.sweepWork(CURVES), WARM_UP + MAX_SAMPLES / 4);
    int warmUp = Math.min(WARM_UP, sweeps / 2);
    return new Schedule(1, warmUp, sweeps - warmUp, CURVES);
  }

  /** An interval needs every chain, whatever that takes. */
  static Schedule toAdvise(Dataset data) {
    int samples = within(MAX_SAMPLES / 2, WORK / data.sweepWork(data.items()), MAX_SAMPLES);
    return new Schedule(CHAINS, WARM_UP, samples, data.items());
  }

  private static int within(int least, double value, int most) {
    return (int) Math.max(least, Math.min(most, value));
  }
}
