package io.pickmix.learn.adaptive.failure;

/** A beta prior on a rate of failure, with its rising factorials tabulated as logarithms. */
final class BetaPrior {
  private final double[] ofFailures;
  private final double[] ofSuccesses;
  private final double[] ofAll;

  BetaPrior(double failures, double successes) {
    ofFailures = logRising(failures);
    ofSuccesses = logRising(successes);
    ofAll = logRising(failures + successes);
  }

  /** The log probability of one sequence of this size with so many failures. */
  double logEvidence(int failures, int size) {
    return ofFailures[failures] + ofSuccesses[size - failures] - ofAll[size];
  }

  private static double[] logRising(double start) {
    double[] table = new double[AttemptLog.CAPACITY + 1];
    for (int n = 1; n < table.length; n++) {
      table[n] = table[n - 1] + Math.log(start + n - 1);
    }
    return table;
  }
}
