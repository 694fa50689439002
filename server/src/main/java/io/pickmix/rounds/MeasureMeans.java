package io.pickmix.rounds;

import io.pickmix.learn.Reward;
import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.v1.Guardrail;
import io.pickmix.v1.GuardrailInsight;
import java.util.ArrayList;
import java.util.List;

/**
 * How the guardrails stand, judged by the reported measures alone. Every commit shows it, so it
 * asks nothing of the model, whose answer would take a search.
 */
final class MeasureMeans {
  /** A learner may overrun a limit while it finds out where that is. */
  private static final int REPORTS_BEFORE_A_VERDICT = 30;

  private static final double STANDARD_ERRORS = 3;

  /** A mean and a variance over about the latest hundred values. */
  private static final class Recent {
    private static final int SPAN = 100;

    /** Its square is finite. */
    private static final double LARGEST = 1e150;

    private int count;
    private double mean;
    private double variance;

    void add(double value) {
      count = Math.min(count + 1, SPAN);
      double deviation = Math.max(-LARGEST, Math.min(LARGEST, value)) - mean;
      mean += deviation / count;
      variance = (1 - 1.0 / count) * (variance + deviation * deviation / count);
    }

    double standardError() {
      return Math.sqrt(variance / count);
    }

    void write(StateWriter out) {
      out.writeInt(count);
      out.writeDouble(mean);
      out.writeDouble(variance);
    }

    void read(StateReader in) {
      count = in.readInt();
      mean = in.readDouble();
      variance = in.readDouble();
    }
  }

  private record Measure(Guardrail guardrail, Recent reported, Recent own) {
    GuardrailInsight toMessage() {
      GuardrailInsight.Builder message =
          GuardrailInsight.newBuilder().setGuardrail(guardrail).setAttainable(!isOutOfReach());
      if (reported.count > 0) {
        message.setRecentMean(reported.mean);
      }
      if (own.count > 0) {
        message.getExpectedBuilder().setValue(own.mean);
      }
      return message.build();
    }

    private boolean isOutOfReach() {
      if (own.count < REPORTS_BEFORE_A_VERDICT) {
        return false;
      }
      double doubt = STANDARD_ERRORS * own.standardError();
      return (guardrail.hasAtLeast() && own.mean + doubt < guardrail.getAtLeast())
          || (guardrail.hasAtMost() && own.mean - doubt > guardrail.getAtMost());
    }
  }

  private final List<Measure> measures = new ArrayList<>();

  MeasureMeans(List<Guardrail> guardrails) {
    guardrails.forEach(each -> measures.add(new Measure(each, new Recent(), new Recent())));
  }

  /**
   * Adds a round's measures. As for the learner, each is 0 in a silent round, which is one that has
   * none and earned the default reward.
   *
   * @param defaultReward with the same sign as the reward's value; NaN if there is none
   * @param own whether the action played was the learner's choice
   */
  void add(Reward reward, double defaultReward, boolean own) {
    boolean silent = reward.measures().length == 0 && reward.value() == defaultReward;
    double[] values = silent ? new double[measures.size()] : reward.measures();
    for (int index = 0; index < values.length; index++) {
      if (!Double.isNaN(values[index])) {
        measures.get(index).reported().add(values[index]);
        if (own) {
          measures.get(index).own().add(values[index]);
        }
      }
    }
  }

  List<GuardrailInsight> toMessages() {
    return measures.isEmpty() ? List.of() : measures.stream().map(Measure::toMessage).toList();
  }

  void write(StateWriter out) {
    out.writeInt(measures.size());
    for (Measure measure : measures) {
      measure.reported().write(out);
      measure.own().write(out);
    }
  }

  void read(StateReader in) {
    for (Measure measure : measures.subList(0, in.readInt())) {
      measure.reported().read(in);
      measure.own().read(in);
    }
  }
}
