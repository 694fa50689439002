package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The terms that a model makes of its {@link Covariates}, and their functions in a context. */
final class ContextBasis {
  /** Bounds on the memory and on a round's time. */
  private static final int MAX_FUNCTIONS = 8192;

  private static final int MAX_WEIGHTS = 1 << 21;

  private final ActionBasis columns;
  private final Vocabulary vocabulary;
  private final int maxFunctions;
  private final Covariates covariates;
  private final Map<ContextTerm.Key, ContextTerm> terms = new LinkedHashMap<>();

  // The same, as every round reads them.
  private ContextTerm[] allTerms = {};
  private int functions;

  ContextBasis(ActionBasis columns, Vocabulary vocabulary) {
    this.columns = columns;
    this.vocabulary = vocabulary;
    covariates = new Covariates(vocabulary);
    maxFunctions = Math.min(MAX_FUNCTIONS, MAX_WEIGHTS / columns.start(columns.contextualGroups()));
  }

  Collection<ContextTerm> terms() {
    return terms.values();
  }

  @Nullable ContextTerm term(ContextTerm.Key key) {
    return terms.get(key);
  }

  /** Its features' ids. */
  Set<Integer> features() {
    return covariates.ids();
  }

  /** About how many weights its functions have. */
  int weights() {
    return functions * columns.start(columns.contextualGroups());
  }

  /** Every function, as a new list. */
  List<BasisFunction> functions() {
    List<BasisFunction> all = new ArrayList<>(functions);
    for (ContextTerm term : allTerms) {
      term.byLabels().values().forEach(set -> all.addAll(Arrays.asList(set)));
    }
    return all;
  }

  /** Reads the features as another basis does, so that its weights mean the same here. */
  void copyFeatures(ContextBasis other) {
    covariates.restore(StateReader.of(other.covariates::save));
  }

  /**
   * Takes in the features of the latest rounds, and changes its terms to those that are now wanted.
   * One with weights in the joint belief stays. Returns the new terms, which have no variances yet.
   *
   * @param ranking a basis, perhaps this one, whose variances say which features matter
   */
  List<ContextTerm> revise(RoundWindow window, ContextBasis ranking) {
    covariates.describe(window, !terms.isEmpty());
    List<Covariate> ranked = covariates.ranked(ranking.relevance());
    Set<ContextTerm.Key> wanted = new LinkedHashSet<>(TermCandidates.of(ranked));
    terms.values().removeIf(term -> !wanted.contains(term.key) && !isJoint(term));
    Set<Integer> used = new HashSet<>();
    terms.keySet().forEach(key -> used.addAll(List.of(key.one(), key.other())));
    covariates.dropForgotten(used);
    index();
    dropRareLabels();
    List<ContextTerm> added = new ArrayList<>();
    for (ContextTerm.Key key : wanted) {
      if (!terms.containsKey(key) && 4 * functions <= 3 * maxFunctions) {
        added.add(add(key));
        functions += added.get(added.size() - 1).width();
      }
    }
    index();
    return added;
  }

  private ContextTerm add(ContextTerm.Key key) {
    ContextTerm term =
        new ContextTerm(key, covariates.get(key.one()), covariates.get(key.other()), columns);
    terms.put(key, term);
    return term;
  }

  /** For each feature, the variance that its terms are believed to add to the reward. */
  private Map<Integer, Double> relevance() {
    Map<Integer, Double> relevance = new HashMap<>();
    for (ContextTerm term : allTerms) {
      double variance = Arrays.stream(term.variances).sum();
      relevance.merge(term.key.one(), variance, Double::sum);
      relevance.merge(term.key.other(), variance, Double::sum);
    }
    return relevance;
  }

  private static boolean isJoint(ContextTerm term) {
    return term.byLabels().values().stream().anyMatch(ContextBasis::isJoint);
  }

  private static boolean isJoint(BasisFunction[] set) {
    return Arrays.stream(set).anyMatch(BasisFunction::isJoint);
  }

  /** When it is full, the less frequent half of the labels make room for new ones. */
  private void dropRareLabels() {
    if (functions < maxFunctions) {
      return;
    }
    List<ContextTerm> labelled = terms().stream().filter(ContextTerm::isLabelled).toList();
    double[] energies =
        labelled.stream()
            .flatMap(term -> term.byLabels().values().stream())
            .mapToDouble(set -> set[0].energy)
            .sorted()
            .toArray();
    for (ContextTerm term : labelled) {
      term.byLabels()
          .values()
          .removeIf(set -> set[0].energy <= energies[energies.length / 2] && !isJoint(set));
    }
    index();
  }

  /** Gives functions to the labels that have them in another basis, as far as there is room. */
  void copyLabels(ContextBasis other) {
    for (ContextTerm term : allTerms) {
      ContextTerm earlier = other.term(term.key);
      if (earlier != null && term.isLabelled()) {
        for (long labels : earlier.byLabels().keySet()) {
          functions += functions < maxFunctions ? term.add(labels).length : 0;
        }
      }
    }
  }

  private void index() {
    allTerms = terms.values().toArray(ContextTerm[]::new);
    functions = terms().stream().mapToInt(term -> term.width() * term.byLabels().size()).sum();
  }

  /** The functions that are not zero in a context. */
  void expand(EncodedContext context, Expansion out) {
    covariates.read(context);
    collect(out);
  }

  /** The same for a round that is being learned, whose labels first get functions if they recur. */
  void admitAndExpand(EncodedContext context, Expansion out) {
    covariates.read(context);
    for (int i = 0; i < allTerms.length && functions < maxFunctions; i++) {
      functions += allTerms[i].admit(vocabulary);
    }
    collect(out);
    for (int i = 0; i < out.size(); i++) {
      out.function(i).energy += out.value(i) * out.value(i);
    }
  }

  private void collect(Expansion out) {
    out.clear();
    for (ContextTerm term : allTerms) {
      term.expand(out);
    }
  }

  /** The mean of each function over some rounds. Without any, every feature is missing. */
  Expansion average(List<RoundWindow.Played> rounds) {
    Map<BasisFunction, double[]> sums = new LinkedHashMap<>();
    Expansion expansion = new Expansion();
    if (rounds.isEmpty()) {
      expand(new EncodedContext(new int[0], new double[0]), expansion);
      return expansion;
    }
    for (RoundWindow.Played played : rounds) {
      expand(played.context(), expansion);
      for (int entry = 0; entry < expansion.size(); entry++) {
        sums.computeIfAbsent(expansion.function(entry), function -> new double[1])[0] +=
            expansion.value(entry);
      }
    }
    expansion.clear();
    sums.forEach((function, sum) -> expansion.add(function, sum[0] / rounds.size()));
    return expansion;
  }

  void save(StateWriter out) {
    covariates.save(out);
    out.writeInt(allTerms.length);
    for (ContextTerm term : allTerms) {
      out.writeString(term.key.band().name());
      out.writeInt(term.key.one());
      out.writeInt(term.key.other());
      term.save(out);
    }
  }

  void restore(StateReader in) {
    covariates.restore(in);
    for (int left = in.readInt(); left > 0; left--) {
      add(new ContextTerm.Key(Band.valueOf(in.readString()), in.readInt(), in.readInt()))
          .restore(in);
    }
    index();
  }
}
