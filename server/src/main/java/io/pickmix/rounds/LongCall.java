package io.pickmix.rounds;

import java.util.function.Function;

/**
 * A call whose work goes in short steps, so that its shard can serve other learners meanwhile.
 * Nothing else may change its learner until it is finished.
 */
public interface LongCall<T> {
  /** Does a little of the work, and returns whether there was any left to do. */
  boolean step();

  /** Returns the result. Call it once {@link #step} has returned false. */
  T finish();

  /** Does all the work that is left, and returns the result. */
  default T complete() {
    while (step()) {}
    return finish();
  }

  /** The same work, with another result. */
  default <R> LongCall<R> map(Function<T, R> convert) {
    LongCall<T> work = this;
    return new LongCall<>() {
      @Override
      public boolean step() {
        return work.step();
      }

      @Override
      public R finish() {
        return convert.apply(work.finish());
      }
    };
  }
}
