/** The functions of a round's context that a regression's weights multiply. */
@NullMarked
package io.pickmix.learn.adaptive.regression.context;

import org.jspecify.annotations.NullMarked;
