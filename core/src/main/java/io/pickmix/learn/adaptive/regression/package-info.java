/**
 * The model that suits any space: a Bayesian regression on products of an action's columns and
 * functions of its context. Without a context, the one function is the constant.
 */
@NullMarked
package io.pickmix.learn.adaptive.regression;

import org.jspecify.annotations.NullMarked;
