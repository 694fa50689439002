/** The beliefs about all of a learner's outcomes together, which learn a round at a time. */
@NullMarked
package io.pickmix.learn.adaptive.belief;

import org.jspecify.annotations.NullMarked;
