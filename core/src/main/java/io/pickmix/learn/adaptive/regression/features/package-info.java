/** The linear model's formula for the reward, as one block of features for each kind of effect. */
@NullMarked
package io.pickmix.learn.adaptive.regression.features;

import org.jspecify.annotations.NullMarked;
