package io.pickmix.learn.adaptive.failure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One attribute's values in some attempts, arranged so that the edges among them are soon listed.
 */
final class AttributeValues {
  /** A test, with how many attempts pass it and how many of those failed. */
  record Edge(Threshold test, int size, int failures) {}

  private final Attribute attribute;
  private final double[] values;

  /** Of a number, the attempts that have one, from the least value up. */
  private final int[] order;

  /** Of a flag, the attempts in which it is raised. */
  private final BitSet raised = new BitSet();

  AttributeValues(Attribute attribute, List<Attempt> attempts) {
    this.attribute = attribute;
    values = new double[attempts.size()];
    Arrays.setAll(values, i -> attribute.of(attempts.get(i).action(), attempts.get(i).features()));
    IntStream all = IntStream.range(0, values.length);
    if (attribute.isFlag()) {
      all.filter(i -> values[i] > 0).forEach(raised::set);
      order = new int[0];
    } else {
      order =
          all.filter(i -> !Double.isNaN(values[i]))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> values[i]))
              .mapToInt(Integer::intValue)
              .toArray();
    }
  }

  Attribute attribute() {
    return attribute;
  }

  /** The edges of the value times a sign that have an attempt on them, and a failure just above. */
  List<Edge> edges(int sign, BitSet among, BitSet failed) {
    if (attribute.isFlag()) {
      Threshold test = new Threshold(attribute, sign, -1, 0);
      BitSet inside = passing(test, among);
      int size = inside.cardinality();
      inside.and(failed);
      return inside.isEmpty() || size == among.cardinality()
          ? List.of()
          : List.of(new Edge(test, size, inside.cardinality()));
    }
    List<Edge> edges = new ArrayList<>();
    int failures = 0;
    int size = 0;
    double above = Double.NaN;
    boolean failedAbove = false;
    for (int rank = 0; rank < order.length; rank++) {
      int i = order[sign > 0 ? order.length - 1 - rank : rank];
      if (among.get(i)) {
        double value = sign * values[i];
        if (value < above && failedAbove) {
          edges.add(new Edge(new Threshold(attribute, sign, value, above - value), size, failures));
        }
        failedAbove = failed.get(i) || (failedAbove && value == above);
        above = value;
        failures += failed.get(i) ? 1 : 0;
        size++;
      }
    }
    return edges;
  }

  /** Those of some attempts that pass one of the tests from {@link #edges}. */
  BitSet passing(Threshold test, BitSet among) {
    BitSet inside = (BitSet) among.clone();
    if (!attribute.isFlag()) {
      among.stream().forEach(i -> inside.set(i, test.sign() * values[i] > test.edge()));
    } else if (test.sign() > 0) {
      inside.and(raised);
    } else {
      inside.andNot(raised);
    }
    return inside;
  }
}
