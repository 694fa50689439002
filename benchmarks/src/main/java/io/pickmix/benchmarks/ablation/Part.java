package io.pickmix.benchmarks.ablation;

/** A part of the default learner. A mechanism is tried only in the worlds that use its part. */
enum Part {
  /** The regression, and how it follows changes. */
  GENERAL,
  /** What is done to late, rare, lumpy and absurd rewards. */
  INTAKE,
  /** The local model of knobs. */
  LOCAL,
  CONTEXT,
  /** The response curves of a weekly budget. */
  RESPONSE;

  static Part of(String mechanism) {
    return switch (mechanism.replaceFirst("\\..*", "")) {
      case "lateRewards", "lumps", "penalties" -> INTAKE;
      case "local" -> LOCAL;
      case "context" -> CONTEXT;
      case "response" -> RESPONSE;
      default -> GENERAL;
    };
  }
}
