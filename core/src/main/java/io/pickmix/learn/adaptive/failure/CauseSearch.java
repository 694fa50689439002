package io.pickmix.learn.adaptive.failure;

import io.pickmix.learn.adaptive.model.Coordinates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Explains failures by a list of causes, over a background rate that needs no explanation. It finds
 * one cause at a time, and sets aside the attempts in it (sequential covering; Fürnkranz, 1999). A
 * cause counts if its Bayes factor outweighs the number of ways in which it could have been chosen.
 */
final class CauseSearch {
  private static final int MAX_CAUSES = 32;
  private static final int MAX_TESTS = 4;

  /** Slanted boundaries are costly to fit, so have limits of their own. */
  private static final int MAX_BOUNDARY_FITS = 2;

  private static final int MAX_BLENDED = 8;

  /** What each weight of a slanted boundary takes from the log odds. */
  private static final double WEIGHT_COST = 1;

  /** An edge is not held to be less likely than one in a gap of this width. */
  private static final double MIN_GAP = 0.05;

  /** Most causes fail nearly always, and most worlds hardly ever fail by chance. */
  private static final BetaPrior INSIDE = new BetaPrior(1, 0.3);

  private static final BetaPrior BACKGROUND = new BetaPrior(0.3, 3);

  private final List<Attempt> attempts;
  private final List<AttributeValues> columns;
  private final BitSet failed = new BitSet();
  private final BitSet unexplained = new BitSet();
  private final double choiceCost;
  private int boundaryFits;

  /**
   * A test that narrows a cause down.
   *
   * @param fit the log Bayes factor of a rate of their own for the attempts that pass it and those
   *     before it
   * @param cost the negative log prior of this test
   */
  private record Split(AttributeValues column, Threshold test, double fit, double cost) {
    double worth() {
      return fit - cost;
    }

    BitSet narrow(BitSet among) {
      return column.passing(test, among);
    }
  }

  private CauseSearch(Coordinates coordinates, List<Attempt> attempts) {
    this.attempts = attempts;
    columns =
        Attributes.suspects(coordinates, attempts).stream()
            .map(each -> new AttributeValues(each, attempts))
            .toList();
    choiceCost = Math.log(columns.size() + 1);
    unexplained.set(0, attempts.size());
    for (int i = 0; i < attempts.size(); i++) {
      failed.set(i, attempts.get(i).failed());
    }
  }

  static List<Cause> find(Coordinates coordinates, List<Attempt> attempts) {
    if (attempts.stream().noneMatch(Attempt::failed)) {
      return List.of();
    }
    CauseSearch search = new CauseSearch(coordinates, attempts);
    List<Cause> causes = new ArrayList<>();
    List<BitSet> covered = new ArrayList<>();
    double total = 0;
    double bestTotal = 0;
    int kept = 0;
    // One of many causes hardly stands out until the others are set aside, so it looks ahead.
    while (causes.size() < MAX_CAUSES && total > bestTotal - 2 * search.choiceCost) {
      List<Split> splits = search.nextCause();
      if (splits.isEmpty()) {
        break;
      }
      BitSet inside = search.unexplained;
      for (Split split : splits) {
        inside = split.narrow(inside);
      }
      causes.add(search.cause(splits, inside));
      covered.add(inside);
      search.unexplained.andNot(inside);
      total += causes.get(causes.size() - 1).logOdds();
      if (total > bestTotal) {
        bestTotal = total;
        kept = causes.size();
      }
    }
    covered.subList(kept, covered.size()).forEach(search.unexplained::or);
    return causes.subList(0, kept).stream().map(search::againstBackground).toList();
  }

  /** The tests of the likeliest cause among the attempts that are left. */
  private List<Split> nextCause() {
    List<Split> splits = new ArrayList<>();
    BitSet inside = unexplained;
    double cost = 0;
    double best = Double.NEGATIVE_INFINITY;
    int kept = 0;
    while (splits.size() < MAX_TESTS && isMixed(inside)) {
      Split split = bestSplit(inside, splits.stream().allMatch(s -> s.test().attribute().isFlag()));
      if (split == null) {
        break;
      }
      splits.add(split);
      inside = split.narrow(inside);
      cost += split.cost();
      if (split.fit() - cost > best) {
        best = split.fit() - cost;
        kept = splits.size();
      }
    }
    return splits.subList(0, kept);
  }

  private Cause cause(List<Split> splits, BitSet inside) {
    Split last = splits.get(splits.size() - 1);
    return new Cause(
        splits.stream().map(Split::test).toList(),
        last.fit() - splits.stream().mapToDouble(Split::cost).sum(),
        inside.stream().mapToObj(attempts::get).toList());
  }

  /** Judges a cause again, now that the other causes' failures no longer count as chance. */
  private Cause againstBackground(Cause cause) {
    int failures = (int) cause.attempts().stream().filter(Attempt::failed).count();
    int size = cause.attempts().size();
    double fit =
        fit(failures, size, failures(unexplained) + failures, unexplained.cardinality() + size);
    double cost = cause.tests().stream().mapToDouble(this::cost).sum();
    return new Cause(cause.tests(), Math.max(cause.logOdds(), fit - cost), cause.attempts());
  }

  private @Nullable Split bestSplit(BitSet among, boolean maySlant) {
    List<Split> splits = new ArrayList<>();
    for (AttributeValues column : columns) {
      splits.add(split(column, 1, among));
      splits.add(split(column, -1, among));
    }
    splits.removeIf(Objects::isNull);
    splits.sort(Comparator.comparingDouble(split -> -split.worth()));
    if (maySlant && failures(among) > 2 && boundaryFits++ < MAX_BOUNDARY_FITS) {
      List<Attribute> parts =
          splits.stream()
              .map(split -> split.test().attribute())
              .filter(a -> a instanceof Attribute.Setting || a instanceof Attribute.Amount)
              .distinct()
              .limit(MAX_BLENDED)
              .toList();
      for (Attribute blend :
          Boundary.candidates(parts, among.stream().mapToObj(attempts::get).toList())) {
        splits.add(split(new AttributeValues(blend, attempts), 1, among));
      }
    }
    return splits.stream()
        .filter(Objects::nonNull)
        .max(Comparator.comparingDouble(Split::worth))
        .orElse(null);
  }

  /** A column's best test, if any leaves failures more frequent than among all that are left. */
  private @Nullable Split split(AttributeValues column, int sign, BitSet among) {
    int allFailures = failures(unexplained);
    int all = unexplained.cardinality();
    // A failure is more often due to what was there than to what was not.
    double absence = column.attribute().isFlag() && sign < 0 ? choiceCost : 0;
    Split best = null;
    for (AttributeValues.Edge edge : column.edges(sign, among, failed)) {
      double fit = fit(edge.failures(), edge.size(), allFailures, all);
      if (edge.failures() * all > allFailures * edge.size()
          && (best == null || fit > best.worth())) {
        Split split = new Split(column, edge.test(), fit, cost(edge.test()) + absence);
        best = best == null || split.worth() > best.worth() ? split : best;
      }
    }
    return best;
  }

  private static double fit(int failures, int size, int allFailures, int all) {
    return INSIDE.logEvidence(failures, size)
        + BACKGROUND.logEvidence(allFailures - failures, all - size)
        - BACKGROUND.logEvidence(allFailures, all);
  }

  private double cost(Threshold test) {
    Attribute attribute = test.attribute();
    if (attribute.isFlag()) {
      return choiceCost;
    }
    int weights =
        attribute instanceof Attribute.Blend blend
            ? blend.parts().size() + (blend.curvature() == 0 ? 0 : 1)
            : 0;
    return choiceCost + WEIGHT_COST * weights + Math.log(2 / Math.min(2, test.gap() + MIN_GAP));
  }

  private boolean isMixed(BitSet some) {
    return some.intersects(failed) && failures(some) < some.cardinality();
  }

  private int failures(BitSet some) {
    BitSet both = (BitSet) some.clone();
    both.and(failed);
    return both.cardinality();
  }
}
