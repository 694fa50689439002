package io.pickmix.table;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the lines that sum up others, which would pass for one huge row of data. A word such as
 * "total" only makes a line a suspect, since a campaign may be called "Total Fitness". It is a
 * total if its numbers are sums, or if it cannot be data at all.
 */
final class Totals {
  private static final Pattern SUSPECT =
      Pattern.compile(
          "(?i)(?:(?:.+ )?(?:sub)?totals?|totals?:? .+|totale|sum|summe|gesamt|average|mean):?");

  /** As ad platforms write them. They may include campaigns that the report does not list. */
  private static final Pattern OF_AN_ACCOUNT = Pattern.compile("(?i)totals?: .+");

  private static final Pattern BARE = Pattern.compile("(?i)(?:grand |sub)?\\p{L}+:?");
  private static final Pattern MEAN = Pattern.compile("(?i)(?:average|mean):?");

  /** A line's names and date are among this many cells at its start. */
  private static final int LEADING_CELLS = 4;

  private static final int FEWEST_SUMMED_WITHOUT_A_WORD = 3;

  /** What the lines of one day or one campaign have in common. */
  private record Group(int column, String cell) {}

  private final List<Line> lines;

  /** The suspects' lines by their labels. All with one label stand or fall together. */
  private final Map<String, List<Integer>> labelled = new LinkedHashMap<>();

  private final BitSet suspects = new BitSet();
  private final BitSet totals = new BitSet();

  /** By line and column, under each decimal mark that gives other numbers. Read on first use. */
  private final Supplier<List<double[][]>> readings = Suppliers.memoize(this::readNumbers);

  private Totals(List<Line> lines) {
    this.lines = lines;
    for (int index = 0; index < lines.size(); index++) {
      for (int column = 0; column < LEADING_CELLS && !suspects.get(index); column++) {
        String cell = lines.get(index).cell(column);
        if (SUSPECT.matcher(cell).matches()) {
          labelled.computeIfAbsent(cell, label -> new ArrayList<>()).add(index);
          suspects.set(index);
        }
      }
    }
  }

  /** The indices of the lines that are totals. */
  static BitSet among(List<Line> lines) {
    Totals found = new Totals(lines);
    if (!found.suspects.isEmpty()) {
      found.markThoseThatAreNoData();
      // First of the lines that are surely data, and then of those and the suspects that remain.
      found.markSums(found.suspects);
      found.markSums((BitSet) found.totals.clone());
    }
    found.markUnlabelledFoot();
    return found.totals;
  }

  private void markThoseThatAreNoData() {
    boolean numbered = leadingColumns(cell -> Numeral.parse(cell).isPresent(), lines.size()).get(0);
    BitSet dated = leadingColumns(Totals::isWrittenDate, 1);
    int foot = lines.size();
    while (foot > 0
        && suspects.get(foot - 1)
        && BARE.matcher(lines.get(foot - 1).firstFilled()).matches()) {
      foot--;
    }
    for (Map.Entry<String, List<Integer>> suspect : labelled.entrySet()) {
      String label = suspect.getKey();
      for (int index : suspect.getValue()) {
        Line line = lines.get(index);
        boolean misfits =
            dated.stream().anyMatch(column -> !Dates.isDate(line.cell(column)))
                || (numbered && Numeral.parse(line.cell(0)).isEmpty());
        boolean closes = dated.isEmpty() && index >= foot && suspect.getValue().size() == 1;
        if (OF_AN_ACCOUNT.matcher(label).matches()
            || (line.firstFilled().equals(label) && (misfits || closes))) {
          totals.set(index);
        }
      }
    }
  }

  /** The leading columns in which the first so many lines of data all have such a cell. */
  private BitSet leadingColumns(Predicate<String> kind, int sample) {
    BitSet columns = new BitSet();
    if (suspects.nextClearBit(0) < lines.size()) {
      for (int column = 0; column < LEADING_CELLS; column++) {
        int each = column;
        columns.set(
            column,
            indices(index -> !suspects.get(index))
                .limit(sample)
                .allMatch(index -> kind.test(lines.get(index).cell(each))));
      }
    }
    return columns;
  }

  /** Marks the labels most of whose lines are sums, of lines other than those set apart. */
  private void markSums(BitSet apart) {
    if (totals.equals(suspects)) {
      return;
    }
    for (double[][] numbers : readings.get()) {
      BitSet sums = sumsOfGroups(numbers, apart);
      sums.or(sumsOfRuns(numbers, apart, false));
      sums.or(sumsOfRuns(numbers, apart, true));
      for (List<Integer> indices : labelled.values()) {
        long telling = indices.stream().filter(index -> count(numbers[index]) > 0).count();
        if (2 * indices.stream().filter(sums::get).count() > telling) {
          indices.forEach(totals::set);
        }
      }
    }
  }

  /** The sums of the lines since the last sum or line set apart, or of all so far. */
  private BitSet sumsOfRuns(double[][] numbers, BitSet apart, boolean upwards) {
    BitSet sums = new BitSet();
    ColumnSums all = new ColumnSums();
    ColumnSums run = new ColumnSums();
    for (int step = 0; step < lines.size(); step++) {
      int index = upwards ? lines.size() - 1 - step : step;
      double[] own = numbers[index];
      if (suspects.get(index) && (isSum(index, own, run) || isSum(index, own, all))) {
        sums.set(index);
      }
      if (sums.get(index) || apart.get(index)) {
        run = new ColumnSums();
      } else {
        all.add(own);
        run.add(own);
      }
    }
    return sums;
  }

  /** The sums of the lines that share a date or a name with them, wherever they stand. */
  private BitSet sumsOfGroups(double[][] numbers, BitSet apart) {
    Map<Group, ColumnSums> groups = new HashMap<>();
    suspects.stream()
        .boxed()
        .flatMap(index -> groups(index).stream())
        .filter(group -> isName(group.cell()) && !labelled.containsKey(group.cell()))
        .forEach(group -> groups.putIfAbsent(group, new ColumnSums()));
    IntFunction<Stream<ColumnSums>> sumsOf =
        index -> groups(index).stream().map(groups::get).filter(Objects::nonNull);
    indices(index -> !apart.get(index))
        .forEach(index -> sumsOf.apply(index).forEach(sum -> sum.add(numbers[index])));
    BitSet sums = new BitSet();
    for (int index : suspects.stream().toArray()) {
      double[] own = numbers[index];
      sums.set(
          index,
          sumsOf
              .apply(index)
              .anyMatch(sum -> apart.get(index) ? isSum(index, own, sum) : isHalf(own, sum)));
    }
    return sums;
  }

  private List<Group> groups(int index) {
    return IntStream.range(0, LEADING_CELLS)
        .mapToObj(column -> new Group(column, lines.get(index).cell(column)))
        .toList();
  }

  /** A last line that is neither numbered nor dated, and holds only sums, in any language. */
  private void markUnlabelledFoot() {
    int index = totals.previousClearBit(lines.size() - 1);
    if (index < FEWEST_SUMMED_WITHOUT_A_WORD) {
      return;
    }
    Line last = lines.get(index);
    String label = last.cell(0);
    int words = label.isEmpty() ? 0 : 1;
    if (last.filled() != last.numbers() + words
        || Dates.isDate(label)
        || lines.subList(0, index).stream().anyMatch(line -> line.cell(0).equals(label))) {
      return;
    }
    for (double[][] numbers : readings.get()) {
      ColumnSums above = new ColumnSums();
      indices(each -> each < index && !totals.get(each)).forEach(each -> above.add(numbers[each]));
      int matches = above.matches(numbers[index], 1);
      if (matches > words && matches == count(numbers[index])) {
        totals.set(index);
      }
    }
  }

  /** A lone line is summed only under a bare word, or two campaigns could not be alike. */
  private boolean isSum(int index, double[] numbers, ColumnSums others) {
    String label = lines.get(index).firstFilled();
    int divisor = MEAN.matcher(label).matches() ? others.lines() : 1;
    return others.lines() >= (BARE.matcher(label).matches() ? 1 : 2)
        && suffice(others.matches(numbers, divisor), numbers);
  }

  /** The same where the sums include the line itself. */
  private static boolean isHalf(double[] numbers, ColumnSums all) {
    return all.lines() > 2 && suffice(all.matches(numbers, 2), numbers);
  }

  /** Two columns are enough, since ratios do not add up. */
  private static boolean suffice(int matches, double[] numbers) {
    return matches >= 2 || (matches == 1 && count(numbers) == 1);
  }

  private static long count(double[] numbers) {
    return Arrays.stream(numbers).filter(number -> number != 0).count();
  }

  private List<double[][]> readNumbers() {
    double[][] withPoint = new double[lines.size()][];
    double[][] withComma = new double[lines.size()][];
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      double[] point = new double[line.width()];
      double[] comma = new double[line.width()];
      for (int column = 0; column < line.width(); column++) {
        Numeral numeral = Numeral.parse(line.cell(column)).orElse(null);
        if (numeral != null) {
          point[column] = orElse(numeral.withPoint(), numeral.withComma());
          comma[column] =
              line.isTyped(column) ? point[column] : orElse(numeral.withComma(), point[column]);
        }
      }
      withPoint[index] = point;
      withComma[index] = Arrays.equals(point, comma) ? point : comma;
    }
    return Arrays.equals(withPoint, withComma)
        ? List.<double[][]>of(withPoint)
        : List.of(withPoint, withComma);
  }

  private static double orElse(double number, double other) {
    return Double.isNaN(number) ? other : number;
  }

  private static boolean isWrittenDate(String cell) {
    return Numeral.parse(cell).isEmpty() && Dates.isDate(cell);
  }

  private static boolean isName(String cell) {
    return !Cells.isEmpty(cell) && Numeral.parse(cell).isEmpty();
  }

  private IntStream indices(IntPredicate test) {
    return IntStream.range(0, lines.size()).filter(test);
  }
}
