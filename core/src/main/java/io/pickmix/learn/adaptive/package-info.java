/**
 * The default learner: Thompson sampling on Bayesian models that tune themselves. Reports go
 * through the {@code intake} into the {@code window}. Each outcome's {@code estimate} weighs plain
 * models of it, and the {@code policy} and the {@code advice} ask the {@code search} for the best
 * action on their surfaces. docs/model.md has the equations.
 */
@NullMarked
package io.pickmix.learn.adaptive;

import org.jspecify.annotations.NullMarked;
