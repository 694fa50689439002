package io.pickmix.learn.adaptive.regression;

import io.pickmix.learn.adaptive.model.Lesson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lessons that a regression has had, as far as they are still held. */
public interface History {
  /** All from this tick on, oldest first; null if they are more than so many, or some are gone. */
  @Nullable List<Lesson> since(long tick, int most);

  /** A bounded number of the latest, oldest first. */
  List<Lesson> latest();

  /** At most so many of the latest from this tick on, oldest first. */
  List<Lesson> latest(long tick, int most);
}
