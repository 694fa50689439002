package io.pickmix.benchmarks;

import io.pickmix.space.Action;
import io.pickmix.space.Ball;
import io.pickmix.space.Budget;
import io.pickmix.space.Feasibility;
import io.pickmix.space.Item;
import io.pickmix.space.Knob;
import io.pickmix.space.LinearConstraint;
import io.pickmix.space.Range;
import io.pickmix.space.Space;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Bringing an infeasible action into a space: 10 knobs, or 5 picks of 20 items. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the set-up.
public class ProjectionBenchmark {
  private static final int KNOBS = 10;
  private static final int PICKS = 5;
  private static final int WISHES = 256;

  /** What binds the action. */
  public enum Shape {
    BOX,
    BALL,
    BALL_AND_INEQUALITY,
    EXACT_BUDGET,
    EXACT_BUDGET_IN_STEPS
  }

  @Param public Shape shape;

  private Space space;
  private List<Action> wishes;
  private int next;

  @Setup
  public void create() {
    space =
        switch (shape) {
          case BOX -> knobs().build();
          case BALL -> knobs().ball(new Ball(everyKnob(0.4), 0.6)).build();
          case BALL_AND_INEQUALITY ->
              knobs()
                  .ball(new Ball(everyKnob(0.4), 0.6))
                  .constraints(List.of(new LinearConstraint(everyKnob(1), 4)))
                  .build();
          case EXACT_BUDGET -> items(0);
          case EXACT_BUDGET_IN_STEPS -> items(0.05);
        };
    SplittableRandom random = new SplittableRandom(1);
    wishes =
        IntStream.range(0, WISHES)
            .mapToObj(
                i ->
                    new Action(
                        IntStream.range(0, space.maxPicks()).toArray(),
                        random.doubles(space.maxPicks()).toArray(),
                        random.doubles(space.knobs().size(), -0.5, 1.5).toArray()))
            .toList();
  }

  @Benchmark
  public Action repair() {
    next = (next + 1) % WISHES;
    return Feasibility.repair(space, space.usualConditions(), wishes.get(next));
  }

  private static Space.Builder knobs() {
    return Space.builder()
        .knobs(
            IntStream.range(0, KNOBS).mapToObj(k -> new Knob("k" + k, new Range(0, 1))).toList());
  }

  private static Map<String, Double> everyKnob(double value) {
    return IntStream.range(0, KNOBS).boxed().collect(Collectors.toMap(k -> "k" + k, k -> value));
  }

  private static Space items(double step) {
    return Space.builder()
        .items(
            IntStream.range(0, 20).mapToObj(i -> new Item("i" + i, new Range(0, 1, step))).toList())
        .picks(1, PICKS)
        .budget(new Budget(2, true))
        .build();
  }
}
