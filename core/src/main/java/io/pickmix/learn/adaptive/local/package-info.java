/**
 * The second family of model, for rugged, curved and many-peaked worlds: a Gaussian process over a
 * bounded set of the rounds played. docs/model.md gives its equations.
 */
package io.pickmix.learn.adaptive.local;
