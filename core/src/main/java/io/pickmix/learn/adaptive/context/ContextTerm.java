package io.pickmix.learn.adaptive.context;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The basis functions of one {@link Band} in at most two features, whose weights share a prior
 * variance for each group of columns. It has a set of functions for each value of its labels, and
 * their squares add up to about 1 in any context.
 */
final class ContextTerm {
  static final int NO_FEATURE = -1;

  /** The one value of what is not a number. */
  private static final double[] INDICATOR = {1};

  /** What a term is, in every model of one learner. */
  record Key(Band band, int one, int other) {
    static final Key CONSTANT = new Key(Band.CONSTANT, NO_FEATURE, NO_FEATURE);
  }

  final Key key;

  /** For each group of columns, the prior variance of one weight. */
  final double[] variances;

  private final @Nullable Covariate one;
  private final @Nullable Covariate other;
  private final int columns;

  /** The degrees of the two features in each function, in turn, and their values by degree. */
  private final int[] degrees;

  private final double[] ofOne;
  private final double[] ofOther;

  private final double size;
  private final boolean labelled;
  private final Map<Long, BasisFunction[]> byLabels = new LinkedHashMap<>();

  /** Those of a term without labels, which spares a look-up. */
  private final BasisFunction @Nullable [] fixed;

  ContextTerm(Key key, @Nullable Covariate one, @Nullable Covariate other, ActionBasis columns) {
    this.key = key;
    this.one = one;
    this.other = other;
    variances = new double[one == null ? columns.groups() : columns.contextualGroups()];
    this.columns = columns.start(variances.length);
    IntStream.Builder found = IntStream.builder();
    Band band = key.band();
    for (int first = lowest(one); first <= highest(one); first++) {
      for (int second = lowest(other); second <= highest(other); second++) {
        int degree = Math.max(first, second);
        if (degree >= band.low || (degree == 0 && band == Band.PAIR)) {
          found.add(first).add(second);
        }
      }
    }
    degrees = found.build().toArray();
    ofOne = factors(one);
    ofOther = factors(other);
    size = 1 / Math.sqrt(width());
    labelled =
        band != Band.PRESENCE && ((one != null && one.isLabel) || (other != null && other.isLabel));
    fixed = labelled ? null : add(0);
  }

  private int lowest(@Nullable Covariate covariate) {
    return Math.min(1, highest(covariate));
  }

  private int highest(@Nullable Covariate covariate) {
    if (covariate == null) {
      return 0;
    }
    int degree = Math.min(key.band().high, covariate.maxDegree());
    covariate.use(degree);
    return degree;
  }

  boolean isLabelled() {
    return labelled;
  }

  /** The functions for each value of its labels. */
  int width() {
    return degrees.length / 2;
  }

  /** The sets of functions, by a hash of their labels; a view. */
  Map<Long, BasisFunction[]> byLabels() {
    return byLabels;
  }

  /** Gives some labels their functions. */
  BasisFunction[] add(long labels) {
    BasisFunction[] functions = new BasisFunction[width()];
    Arrays.setAll(functions, i -> new BasisFunction(this, variances.length, columns));
    byLabels.put(labels, functions);
    return functions;
  }

  /** Gives the labels that were just read their functions if they recur, and says how many. */
  int admit(Vocabulary vocabulary) {
    return labelled
            && applies()
            && !byLabels.containsKey(labels())
            && recurs(one, vocabulary)
            && recurs(other, vocabulary)
        ? add(labels()).length
        : 0;
  }

  private static boolean recurs(@Nullable Covariate covariate, Vocabulary vocabulary) {
    return covariate == null || !covariate.isLabel || vocabulary.recurs(covariate.label());
  }

  /** Adds its functions in the context that its features have just read. */
  void expand(Expansion out) {
    BasisFunction[] functions = !applies() ? null : labelled ? byLabels.get(labels()) : fixed;
    for (int i = 0; functions != null && i < functions.length; i++) {
      out.add(functions[i], size * ofOne[degrees[2 * i]] * ofOther[degrees[2 * i + 1]]);
    }
  }

  private boolean applies() {
    return one == null
        || (key.band() == Band.PRESENCE
            ? one.isMarked()
            : one.isPresent() && (other == null || other.isPresent()));
  }

  private double[] factors(@Nullable Covariate covariate) {
    return covariate == null || covariate.isLabel || key.band() == Band.PRESENCE
        ? INDICATOR
        : covariate.degrees();
  }

  private long labels() {
    return Vocabulary.mix(one == null ? 0 : one.label(), other == null ? 0 : other.label());
  }

  void save(StateWriter out) {
    out.writeDoubles(variances);
    out.writeInt(byLabels.size());
    byLabels.forEach(
        (labels, functions) -> {
          out.writeLong(labels);
          for (BasisFunction function : functions) {
            function.save(out);
          }
        });
  }

  void restore(StateReader in) {
    in.readDoubles(variances);
    for (int left = in.readInt(); left > 0; left--) {
      long labels = in.readLong();
      for (BasisFunction function : fixed == null ? add(labels) : fixed) {
        function.restore(in);
      }
    }
  }
}
