package io.pickmix.learn.adaptive.response.data;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One cause of the reward other than the amounts, such as the season or a feature of the context.
 * Its weights share a variance that is learned, so a cause that explains nothing fades out.
 *
 * @param feature its id if it is a feature of the context
 * @param terms each has one weight, whose prior deviation is about that of the noise. A term is NaN
 *     where it is not known, and then counts as its mean
 */
public record Control(int feature, List<ToDoubleFunction<Moment>> terms) {
  public static final int NO_FEATURE = -1;
}
