package io.pickmix.cli.client;

import io.pickmix.cli.Flags;
import io.pickmix.client.DecideOptions;
import io.pickmix.client.LearnerHandle;
import io.pickmix.v1.Decision;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pickmix decide}. */
@Command(name = "decide", description = "Draws the next action to play.")
public final class DecideCommand extends LearnerCommand {
  @Option(
      names = "--exclude",
      paramLabel = "ITEM",
      description = "Do not pick this item this time. Repeatable.")
  private List<String> excluded = new ArrayList<>();

  @Option(names = "--budget", paramLabel = "TOTAL", description = "Spend at most this, this time.")
  private @Nullable Double budget;

  @Option(
      names = "--exact-budget",
      paramLabel = "TOTAL",
      description = "Spend exactly this, this time.")
  private @Nullable Double exactBudget;

  @Option(
      names = "--request-id",
      paramLabel = "TEXT",
      description = "While the decision is pending, a repeat with this id returns it.")
  private String requestId = "";

  @Override
  void run(LearnerHandle learner) {
    Decision decision = learner.decide(options()).toProto();
    String text =
        String.format(
            "Decision  %s%nRound     %s%s%n%n%s",
            decision.getId(),
            decision.getRound(),
            decision.getHoldout() ? " (holdout: this is the baseline)" : "",
            Wording.table(decision.getAction()));
    if (decision.hasProbe()) {
      text += String.format("%nProbe%n%s", Wording.table(decision.getProbe()));
    }
    report(decision, text);
  }

  private DecideOptions options() {
    DecideOptions options =
        DecideOptions.defaults().excluding(excluded.toArray(String[]::new)).requestId(requestId);
    if (budget != null && exactBudget != null) {
      throw Flags.usage("give --budget or --exact-budget, not both");
    }
    if (budget != null) {
      return options.budget(budget);
    }
    return exactBudget == null ? options : options.exactBudget(exactBudget);
  }
}
