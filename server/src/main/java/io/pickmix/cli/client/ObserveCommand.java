package io.pickmix.cli.client;

import io.pickmix.cli.Flags;
import io.pickmix.client.LearnerHandle;
import io.pickmix.client.Reward;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.Outcome;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pickmix observe}. */
@Command(name = "observe", description = "Reports what a decision earned.")
public final class ObserveCommand extends LearnerCommand {
  @Parameters(index = "1", paramLabel = "DECISION", description = "The id that decide printed.")
  private String decisionId = "";

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "REWARD",
      description = "A number, with a decimal point.")
  private @Nullable Double total;

  @Option(
      names = "--item",
      paramLabel = "ITEM=REWARD",
      description = "What one picked item brought. Repeatable.")
  private Map<String, Double> itemRewards = new LinkedHashMap<>();

  @Option(names = "--probe-reward", paramLabel = "REWARD", description = "What the probe earned.")
  private @Nullable Double probe;

  @Option(
      names = "--best-reward",
      paramLabel = "REWARD",
      description = "The best that was possible, for the regret metric.")
  private @Nullable Double best;

  @Option(names = "--unseen", description = "In place of REWARD: none was seen (Exp3.S only).")
  private boolean unseen;

  @Override
  void run(LearnerHandle learner) {
    Outcome outcome = learner.observe(decisionId, reward());
    report(ObserveResponse.newBuilder().setOutcome(outcome), Wording.sentence(outcome));
  }

  private Reward reward() {
    if (unseen == (total != null)) {
      throw Flags.usage("give either a REWARD or --unseen");
    }
    Reward reward = (total == null ? Reward.unseen() : Reward.of(total)).withItems(itemRewards);
    if (probe != null) {
      reward = reward.withProbe(probe);
    }
    return best == null ? reward : reward.withBest(best);
  }
}
