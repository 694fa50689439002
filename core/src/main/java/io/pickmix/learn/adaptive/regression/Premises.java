package io.pickmix.learn.adaptive.regression;

import io.pickmix.learn.StateReader;
import io.pickmix.learn.StateWriter;
import io.pickmix.learn.adaptive.regression.context.Term;
import io.pickmix.learn.adaptive.regression.context.Terms;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a regression assumes from one fit to the next. Variances are in standard units.
 *
 * @param signal how much actions differ, as a multiple of the first guess
 * @param rounds the rounds that it is to be sized for
 * @param gaps as {@link Gaps} finds them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
record Premises(Terms terms, double signal, double noise, double rounds, double[] gaps) {
  Premises(Terms terms, double signal, double noise, double rounds) {
    this(terms, signal, noise, rounds, new double[0]);
  }

  Premises withNoise(double other) {
    return new Premises(terms, signal, other, rounds, gaps);
  }

  Premises withGaps(double[] others) {
    return new Premises(terms, signal, noise, rounds, others);
  }

  void save(StateWriter out) {
    terms.save(out);
    out.writeDouble(signal);
    out.writeDouble(noise);
    out.writeDouble(rounds);
    out.writeDoubles(gaps);
  }

  static Premises restore(StateReader in) {
    return new Premises(
        Terms.restore(in), in.readDouble(), in.readDouble(), in.readDouble(), in.readDoubles());
  }

  /** The same for a design that may have less room, and other groups of columns. */
  Premises within(Design design) {
    List<Term> kept =
        IntStream.range(0, terms.all().size())
            .filter(t -> t == 0 || terms.first(t + 1) <= design.maxFunctions)
            .mapToObj(terms.all()::get)
            .toList();
    return new Premises(new Terms(terms.covariates(), kept), signal, noise, rounds);
  }
}
