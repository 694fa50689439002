package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The features that one model knows, each with its scale and its value in the round at hand. */
final class Covariates {
  /** Bounds the memory and a round's time. */
  private static final int MAX_FEATURES = 1024;

  /** Features are described from about this many values in all, in this range of rounds. */
  private static final int SAMPLED_VALUES = 1 << 15;

  private static final int MIN_SAMPLE = 96;
  private static final int MAX_SAMPLE = 1024;

  /** Once they are in use, new ones are sought in so many of the latest rounds. */
  private static final int LATEST_ROUNDS = 256;

  /** A scale that will never be revised is taken from at least this many values. */
  private static final int LASTING_SCALE = 24;

  private final Vocabulary vocabulary;
  private final Map<Integer, Covariate> byId = new LinkedHashMap<>();

  // The same, as every round reads them.
  private Covariate[] all = {};
  private @Nullable Covariate[] bySlot = {};

  Covariates(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /** A view. */
  Set<Integer> ids() {
    return byId.keySet();
  }

  @Nullable Covariate get(int id) {
    return byId.get(id);
  }

  /** Those whose names can still be sent, the most relevant first. */
  List<Covariate> ranked(Map<Integer, Double> relevance) {
    return byId.values().stream()
        .filter(covariate -> vocabulary.knows(covariate.id))
        .sorted(Comparator.comparingDouble(each -> -relevance.getOrDefault(each.id, 0.0)))
        .toList();
  }

  /**
   * Takes in the features of the window's rounds.
   *
   * @param inUse whether weights rest on these features already, so that a new scale must last
   */
  void describe(RoundWindow window, boolean inUse) {
    int enough = inUse ? LASTING_SCALE : 2;
    int size = Math.max(MIN_SAMPLE, Math.min(MAX_SAMPLE, SAMPLED_VALUES / (1 + vocabulary.size())));
    List<RoundWindow.Played> sample =
        inUse
            ? window.sample(Math.min(size, LATEST_ROUNDS), LATEST_ROUNDS)
            : window.sample(size, 4 * MAX_SAMPLE);
    double[][] values = new double[vocabulary.size()][];
    int[] counts = new int[values.length];
    int[] ids = new int[values.length];
    for (RoundWindow.Played played : sample) {
      int[] features = played.context().features();
      for (int i = 0; i < features.length; i++) {
        if (vocabulary.knows(features[i])) {
          int slot = Vocabulary.slot(features[i]);
          if (counts[slot] == 0) {
            ids[slot] = features[i];
            values[slot] = new double[sample.size()];
          }
          values[slot][counts[slot]++] = played.context().values()[i];
        }
      }
    }
    for (int slot = 0; slot < values.length; slot++) {
      if (counts[slot] > 1 && byId.size() < MAX_FEATURES) {
        byId.computeIfAbsent(ids[slot], id -> new Covariate(id, vocabulary.isLabel(id)));
      }
    }
    for (Covariate covariate : byId.values()) {
      int slot = Vocabulary.slot(covariate.id);
      boolean seen = counts[slot] > 0 && ids[slot] == covariate.id;
      covariate.describe(
          seen ? Arrays.copyOf(values[slot], counts[slot]) : new double[0], sample.size(), enough);
    }
    index();
  }

  /** Drops those whose names are forgotten, but for the ones with these ids. */
  void dropForgotten(Set<Integer> kept) {
    byId.keySet().removeIf(id -> !vocabulary.knows(id) && !kept.contains(id));
    index();
  }

  private void index() {
    all = byId.values().toArray(Covariate[]::new);
    bySlot = new Covariate[vocabulary.size()];
    // Of two that have had one slot, the later is the one that can still be sent.
    byId.forEach((id, covariate) -> bySlot[Vocabulary.slot(id)] = covariate);
  }

  /** Gives each feature its value in a context. */
  void read(EncodedContext context) {
    for (Covariate covariate : all) {
      covariate.clear();
    }
    int[] features = context.features();
    for (int i = 0; i < features.length; i++) {
      int slot = Vocabulary.slot(features[i]);
      Covariate covariate = slot < bySlot.length ? bySlot[slot] : null;
      if (covariate != null && covariate.id == features[i]) {
        covariate.read(context.values()[i]);
      }
    }
  }

  void save(StateWriter out) {
    out.writeInt(all.length);
    byId.values().forEach(covariate -> covariate.save(out));
  }

  void restore(StateReader in) {
    for (int left = in.readInt(); left > 0; left--) {
      Covariate covariate = Covariate.restore(in);
      byId.put(covariate.id, covariate);
    }
    index();
  }
}
