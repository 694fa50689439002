/** The one way to an action, through the rules, the guardrails and the failures. */
@NullMarked
package io.pickmix.learn.adaptive.policy;

import org.jspecify.annotations.NullMarked;
