package io.pickmix.learn.adaptive.legacy;

import static io.pickmix.learn.adaptive.legacy.OldInput.NO_IDS;
import static io.pickmix.learn.adaptive.legacy.OldInput.NO_VALUES;

import io.pickmix.learn.Context;
import io.pickmix.learn.CorruptStateException;
import io.pickmix.learn.Options;
import io.pickmix.learn.StateReader;
import io.pickmix.space.Action;
import io.pickmix.space.Space;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads a default learner in format 1, which held the linear model alone, or in format 2. */
public final class OldFormats {
  private record Point(double time, OldRound round) {}

  private final StateReader in;
  private final OldInput input;
  private final OutcomeReader outcomes;

  private OldFormats(Space space, int version, StateReader in) {
    this.in = in;
    input = new OldInput(in, version == 1);
    outcomes = new OutcomeReader(input, new OldLayout(space));
  }

  /**
   * Reads exactly the bytes of a learner of this space and these options that follow its version.
   *
   * @throws CorruptStateException if they will not decode
   */
  public static OldLearner read(Space space, Options options, int version, StateReader in) {
    OldFormats reader = new OldFormats(space, version, in);
    return CorruptStateException.whileDecoding(
        () ->
            switch (version) {
              case 1 -> reader.first();
              case 2 -> reader.second(options, hasPoints(space, options));
              default -> throw new CorruptStateException("no old format has version " + version);
            });
  }

  private OldLearner first() {
    OldOutcome reward = outcomes.read(true);
    long latest = reward.recent().stream().mapToLong(OldRound::round).max().orElse(0);
    List<OldRound> none = List.of();
    return new OldLearner(
        reward, List.of(), none, null, none, none, none, List.of(), none, 1, 0, latest);
  }

  private OldLearner second(Options options, boolean hasPoints) {
    List<OldOutcome> measures = options.guardrails().stream().map(guardrail -> measure()).toList();
    if (!measures.isEmpty()) {
      input.optional(in::readAction); // The latest guarded action.
    }
    List<OldRound> reviewed = input.list(this::attempt);
    List<OldRound> attempts =
        Stream.concat(reviewed.stream(), input.list(this::attempt).stream()).toList();
    input.skip(4 * Long.BYTES + Integer.BYTES); // The watch for outages.
    long latestRound = in.readLong();
    Action lastMove = in.readBoolean() ? in.readAction() : null;
    input.optional(in::readAction); // The move before it.

    OldOutcome reward = outcomes.read(!options.carryOver());
    input.skip(1); // Whether the periods left a round out.
    input.skip(1); // Whether a dated history was imported.
    List<OldRound> periods = input.list(this::period);
    List<String> formerItems = input.list(in::readString);
    List<OldRound> points = hasPoints ? points() : List.of();

    input.skipArrays(3); // The delays.
    input.skip(7 * Long.BYTES + Integer.BYTES);
    int stride = stride();
    input.rounds(); // Those that were learned before rewards proved late.
    input.skip(1 + 3 * Long.BYTES);
    List<OldRound> waiting = input.rounds();
    List<OldRound> imputed = input.rounds();

    double penaltySize = penaltySize();
    input.rounds(); // The rounds that could be corrected, which are among the periods.
    if (in.readBoolean()) { // A streak of one action.
      in.readAction();
      input.skip(Double.BYTES + Integer.BYTES);
    }
    return new OldLearner(
        reward,
        measures,
        attempts,
        lastMove,
        waiting,
        imputed,
        periods,
        formerItems,
        points,
        stride,
        penaltySize,
        latestRound);
  }

  private OldOutcome measure() {
    input.skip(Long.BYTES + 3 * Double.BYTES); // Its count, recent mean and backlogs.
    return outcomes.read(true);
  }

  private OldRound attempt() {
    Action action = in.readAction();
    Context context = Context.restore(in);
    double value = in.readBoolean() ? Double.NaN : 0;
    return new OldRound(
        in.readLong(), action, context, NO_IDS, NO_VALUES, value, NO_VALUES, Double.NaN, 1);
  }

  private OldRound period() {
    OldRound round = input.round();
    input.skip(2 * Double.BYTES); // What the rival model had predicted.
    return round;
  }

  /** Whether the learner had a Gaussian process. */
  private static boolean hasPoints(Space space, Options options) {
    boolean plain =
        options.guardrails().isEmpty()
            && !options.carryOver()
            && options.start() == null
            && Double.isInfinite(options.maxMove());
    boolean single = space.maxPicks() == 1;
    int items = space.items().size();
    boolean knobs = space.knobs().stream().anyMatch(knob -> OldLayout.varies(knob.range()));
    boolean amounts = space.items().stream().anyMatch(item -> OldLayout.varies(item.amount()));
    return plain
        && items <= (single ? 16 : 8)
        && space.knobs().size() + (single ? 1 : items) <= 32
        && (knobs || (!single && amounts));
  }

  private List<OldRound> points() {
    List<Point> samples = input.list(this::point);
    if (in.readBoolean()) { // The fitted kernel.
      input.skipArrays(2);
      input.skip(3 * Double.BYTES);
    }
    input.skip(8 * Long.BYTES + 3 * Integer.BYTES); // Statistics of the fit and of exploration.
    input.list(this::point); // The scout's lead.
    input.each( // Pending actions.
        () -> {
          in.readLong();
          in.readAction();
        });
    List<Point> backlog = input.list(this::point);
    input.skip(Double.BYTES + 3 * Integer.BYTES + 3); // Its standing against the other models.
    return Stream.concat(samples.stream(), backlog.stream())
        .sorted(Comparator.comparingDouble(Point::time))
        .map(Point::round)
        .toList();
  }

  private Point point() {
    Action action = in.readAction();
    double value = in.readDouble();
    double count = in.readDouble();
    double time = in.readDouble();
    long round = in.readLong();
    return new Point(
        time,
        new OldRound(
            round, action, Context.NONE, NO_IDS, NO_VALUES, value, NO_VALUES, Double.NaN, count));
  }

  private int stride() {
    input.skip(Double.BYTES + Integer.BYTES); // The commonest reward.
    input.rounds();
    input.skip(1 + Double.BYTES);
    int stride = in.readInt();
    input.skip(2 * Long.BYTES + 2 * Integer.BYTES + 1); // Counts of rounds and hits.
    return stride;
  }

  private double penaltySize() {
    input.skipArrays(1); // The penalties that it knew.
    input.skip(1 + Integer.BYTES + Double.BYTES);
    double size = in.readDouble();
    input.rounds();
    return size;
  }
}
