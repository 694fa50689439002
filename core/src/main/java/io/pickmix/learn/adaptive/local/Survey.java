package io.pickmix.learn.adaptive.local;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.model.Coordinates;
import io.pickmix.learn.adaptive.model.Lesson;
import io.pickmix.learn.adaptive.window.Renumbering;
import io.pickmix.learn.tuning.Tuning;
import io.pickmix.space.Action;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The samples since the last change in the world, and the process that is fitted to them. */
final class Survey {
  /** The most decisions in flight that the process has room for. */
  static final int MAX_AWAITED = 16;

  private static final int CAPACITY = Tuning.count("local.capacity", 96);
  private static final int MIN_SAMPLES = 6;

  /** It refits whenever the samples have grown by one part in this many. */
  private static final int REFIT_PARTS = 12;

  /** The best samples of their time, which are judged again as of now. */
  private static final int CONTENDERS = 6;

  private static final int WELL_MEASURED = 8;

  /** A merged sample farther than this in any dimension is not taken to hold a round. */
  private static final double MERGED_WITHIN = 0.5;

  private final Coordinates coordinates;
  private final Embedding embedding;
  private final KernelFit fit;
  private final List<MeasuredPoint> samples = new ArrayList<>();
  private Replicates replicates = Replicates.NONE;
  private double ruggedness;
  private double levelling;
  private int sinceFit;
  private long now;
  private long birth;

  // These follow from the rest, and are made when they are needed.
  private @Nullable GaussianProcess process;
  private @Nullable List<Action> ranked;

  Survey(Coordinates coordinates) {
    this.coordinates = coordinates;
    embedding = new Embedding(coordinates);
    fit = new KernelFit(embedding);
  }

  /** Time is counted in rewards. */
  double now() {
    return (double) now;
  }

  double age() {
    return (double) (now - birth);
  }

  int dimensions() {
    return embedding.size();
  }

  boolean isFitted() {
    return fit.exists();
  }

  /** Moves time on, and returns a lesson as a sample. */
  MeasuredPoint stamp(Lesson lesson) {
    ranked = null;
    return new MeasuredPoint(
        lesson.action(), lesson.value(), lesson.count(), (double) now++, lesson.tick());
  }

  /** Lets the time of so many rewards pass. */
  void skip(int rewards) {
    now += rewards;
  }

  GaussianProcess process() {
    if (process == null) {
      process = fit.process(samples, CAPACITY / REFIT_PARTS + 1 + MAX_AWAITED);
    }
    process.await(List.of(), 0);
    return process;
  }

  /** Whether a sample beats the highest reward, or repeats its action while that is in doubt. */
  boolean bearsOnRecord(MeasuredPoint sample) {
    MeasuredPoint record =
        Collections.max(samples, Comparator.comparingDouble(MeasuredPoint::reward));
    return sample.reward() > record.reward()
        || (record.count() < WELL_MEASURED && sample.action().equals(record.action()));
  }

  Criteria criteria() {
    return new Criteria(process(), now());
  }

  Action best() {
    return ranked().get(0);
  }

  /** How much less than the best sample an action is believed to earn now. */
  double shortfall(Action action) {
    return reward(best()) - reward(action);
  }

  double reward(Action action) {
    return process().warp().reward(process().mean(action, now()));
  }

  /** The samples' actions, the best first. */
  List<Action> ranked() {
    if (ranked == null) {
      GaussianProcess posterior = process();
      double[] means = IntStream.range(0, samples.size()).mapToDouble(posterior::meanAt).toArray();
      List<Integer> order = new ArrayList<>(IntStream.range(0, means.length).boxed().toList());
      Comparator<Integer> bestFirst = Comparator.comparingDouble(i -> -means[i]);
      order.sort(bestFirst);
      List<Integer> contenders = order.subList(0, Math.min(CONTENDERS, order.size()));
      // Under drift the newest may be the best now, though it is below what others once earned.
      if (!contenders.contains(means.length - 1)) {
        order.remove(Integer.valueOf(means.length - 1));
        order.add(0, means.length - 1);
        contenders = order.subList(0, CONTENDERS);
      }
      contenders.forEach(i -> means[i] = posterior.mean(samples.get(i).action(), now()));
      contenders.sort(bestFirst);
      ranked = order.stream().map(i -> samples.get(i).action()).toList();
    }
    return ranked;
  }

  void add(MeasuredPoint sample) {
    ranked = null;
    if (isFitted()) {
      process().add(sample);
    }
    samples.add(sample);
    if (!isFitted() && samples.size() >= MIN_SAMPLES) {
      fit.start(samples);
      if (samples.size() > CAPACITY) {
        samples.remove(0);
      }
    }
    if (isFitted() && ++sinceFit >= (int) Math.min(CAPACITY, age()) / REFIT_PARTS) {
      refit();
    }
  }

  /** Adds many samples for the price of one fit. */
  void addAll(Collection<MeasuredPoint> more) {
    if (isFitted()) {
      samples.addAll(more);
      dropProcess();
      refit();
    } else {
      more.forEach(this::add);
    }
  }

  private void refit() {
    fit.improve(process(), replicates);
    Pruning pruning = new Pruning(coordinates, process(), replicates, CAPACITY);
    samples.clear();
    samples.addAll(pruning.samples());
    replicates = pruning.replicates();
    fit.rescale(samples);
    dropProcess();
    sinceFit = 0;
    Concavity concavity = new Concavity(process(), best(), now());
    ruggedness += (concavity.doubt() - ruggedness) / 3;
    levelling = concavity.levelling();
  }

  /** As {@link Concavity#levelling}, at the last fit. */
  double levelling() {
    return levelling;
  }

  /** As {@link Concavity#doubt}, averaged over the last few fits. */
  double ruggedness() {
    return ruggedness;
  }

  /** Corrects a round's own sample, or else the nearest of those that it may be merged in. */
  void amend(Lesson learned, double reward) {
    double[] point = embedding.point(learned.action());
    int nearest = -1;
    double least = MERGED_WITHIN;
    for (int i = 0; i < samples.size(); i++) {
      MeasuredPoint sample = samples.get(i);
      double distance =
          sample.isOf(learned)
              ? -1
              : sample.count() > 1 ? distance(point, embedding.point(sample.action())) : least;
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    if (nearest >= 0) {
      MeasuredPoint sample = samples.get(nearest);
      double shift = (reward - learned.value()) / sample.count();
      samples.set(nearest, sample.withReward(sample.reward() + shift));
      dropProcess();
    }
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(j -> Math.abs(one[j] - other[j]))
        .max()
        .orElse(0);
  }

  void clear() {
    samples.clear();
    fit.clear();
    replicates = Replicates.NONE;
    sinceFit = 0;
    birth = now;
    dropProcess();
  }

  /** Frees the memory of all that can be made again. */
  void dropProcess() {
    process = null;
    ranked = null;
  }

  void carry(Survey earlier, Renumbering renumbering) {
    samples.addAll(MeasuredPoint.carry(earlier.samples, renumbering));
    if (samples.size() >= Math.min(MIN_SAMPLES, earlier.samples.size()) && earlier.isFitted()) {
      fit.carry(
          earlier.fit, embedding.size() == earlier.embedding.size() ? shrinkage(earlier) : null);
    }
    replicates = earlier.replicates;
    ruggedness = earlier.ruggedness;
    levelling = earlier.levelling;
    sinceFit = earlier.sinceFit;
    now = earlier.now;
    birth = earlier.birth;
  }

  private double[] shrinkage(Survey earlier) {
    double[] before = earlier.extents();
    double[] after = extents();
    return IntStream.range(0, after.length)
        .mapToDouble(
            j -> embedding.isLabel(j) || before[j] * after[j] == 0 ? 1 : before[j] / after[j])
        .toArray();
  }

  private double[] extents() {
    List<double[]> points = samples.stream().map(each -> embedding.point(each.action())).toList();
    return IntStream.range(0, embedding.size())
        .mapToObj(j -> points.stream().mapToDouble(point -> point[j]).summaryStatistics())
        .mapToDouble(values -> values.getMax() - values.getMin())
        .toArray();
  }

  void save(StateWriter out) {
    MeasuredPoint.save(samples, out);
    fit.save(out);
    out.writeDouble(replicates.deviation());
    out.writeDouble(replicates.count());
    out.writeDouble(ruggedness);
    out.writeDouble(levelling);
    out.writeInt(sinceFit);
    out.writeLong(now);
    out.writeLong(birth);
  }

  void restore(StateReader in) {
    samples.addAll(MeasuredPoint.restore(in));
    fit.restore(in);
    replicates = new Replicates(in.readDouble(), in.readDouble());
    ruggedness = in.readDouble();
    levelling = in.readDouble();
    sinceFit = in.readInt();
    now = in.readLong();
    birth = in.readLong();
  }
}
