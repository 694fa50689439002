package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.evidence.Observation;
import io.pickmix.learn.adaptive.evidence.Renumbering;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The latest rounds, from which a model is built anew when its assumptions change. They are
 * numbered from 0 in the order in which they were learned.
 */
final class RoundWindow {
  private static final int MAX_ROUNDS = 4096;

  /** Bounds the memory: the most features, picks and knobs in all the rounds together. */
  private static final int MAX_VALUES = 1 << 19;

  /** An average takes about so many values from so many of the latest rounds. */
  private static final int AVERAGED_VALUES = 1 << 15;

  private static final int AVERAGED_ROUNDS = 1024;

  /** A round that was learned from; its number is the order of play's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  record Played(
      long round, EncodedContext context, Action action, double reward, double[] itemRewards) {
    Played withReward(double other) {
      return new Played(round, context, action, other, itemRewards);
    }

    Played withAction(Action other) {
      return new Played(round, context, other, reward, itemRewards);
    }

    private int size() {
      return context.values().length + action.items().length + action.knobs().length;
    }
  }

  private final Vocabulary vocabulary = new Vocabulary();
  private final RewardExtremes extremes = new RewardExtremes();
  private final List<Played> rounds = new ArrayList<>();
  private long start;
  private int values;

  Vocabulary vocabulary() {
    return vocabulary;
  }

  RewardExtremes extremes() {
    return extremes;
  }

  /** The number of the oldest round that it holds. */
  long start() {
    return start;
  }

  /** The number that the next round will have. */
  long end() {
    return start + rounds.size();
  }

  Played get(long number) {
    return rounds.get((int) (number - start));
  }

  /** The rounds that it holds from this number on; a view. */
  List<Played> since(long number) {
    return rounds.subList((int) Math.max(0, number - start), rounds.size());
  }

  /** At most this many of the latest rounds, evenly spread over the last {@code span}. */
  List<Played> sample(int count, int span) {
    List<Played> all = since(end() - span);
    if (all.size() <= count) {
      return all;
    }
    // One from each stretch, at a place that varies, so that no cycle in the contexts is aliased.
    double stretch = all.size() / (double) count;
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) (stretch * (i + (Vocabulary.mix(0, i) >>> 40) * 0x1p-24))))
        .toList();
  }

  /** The rounds over which contexts are averaged. */
  List<Played> recent() {
    int size = AVERAGED_VALUES / (32 + values / Math.max(1, rounds.size()));
    return sample(Math.max(32, size), AVERAGED_ROUNDS);
  }

  void add(Observation observation) {
    vocabulary.register(observation.context());
    EncodedContext context = vocabulary.encode(observation.context());
    vocabulary.count(context);
    extremes.add(observation.reward());
    append(
        new Played(
            observation.round(),
            context,
            observation.action(),
            observation.reward(),
            observation.itemRewards()));
    while (rounds.size() > MAX_ROUNDS || (values > MAX_VALUES && rounds.size() > 1)) {
      values -= rounds.remove(0).size();
      start++;
    }
  }

  private void append(Played played) {
    rounds.add(played);
    values += played.size();
  }

  /** The number of an observation's round, or -1 if it is not held. */
  long find(Observation learned) {
    for (int place = rounds.size() - 1; place >= 0; place--) {
      Played played = rounds.get(place);
      if (played.round() == learned.round() && played.action().equals(learned.action())) {
        return start + place;
      }
    }
    return -1;
  }

  /** Gives a round another reward, and returns it as it was. */
  Played amend(long number, double reward) {
    extremes.add(reward);
    return rounds.set((int) (number - start), get(number).withReward(reward));
  }

  /** Takes over, while blank, the rounds that mean something in another space. */
  void carry(RoundWindow earlier, Renumbering renumbering) {
    vocabulary.restore(StateReader.of(earlier.vocabulary::save));
    extremes.restore(StateReader.of(earlier.extremes::save));
    for (Played old : earlier.rounds) {
      if (renumbering.survives(old.action())) {
        append(old.withAction(renumbering.carry(old.action())));
      }
    }
    start = earlier.end() - rounds.size();
  }

  void save(StateWriter out) {
    vocabulary.save(out);
    extremes.save(out);
    out.writeLong(start);
    out.writeInt(rounds.size());
    int[] features = new int[0];
    for (Played played : rounds) {
      boolean others = !Arrays.equals(features, played.context().features());
      features = played.context().features();
      out.writeBoolean(others);
      if (others) {
        out.writeInts(features);
      }
      out.writeLong(played.round());
      out.writeDoubles(played.context().values());
      out.writeAction(played.action());
      out.writeDouble(played.reward());
      out.writeDoubles(played.itemRewards());
    }
  }

  void restore(StateReader in) {
    vocabulary.restore(in);
    extremes.restore(in);
    start = in.readLong();
    int[] features = new int[0];
    for (int left = in.readInt(); left > 0; left--) {
      features = in.readBoolean() ? in.readInts() : features;
      append(
          new Played(
              in.readLong(),
              new EncodedContext(features, in.readDoubles()),
              in.readAction(),
              in.readDouble(),
              in.readDoubles()));
    }
  }
}
