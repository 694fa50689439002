/**
 * Reads the default learner's formats 1 and 2 into plain records. Released bytes never change, so
 * neither does this package, and it shares no code with the models.
 */
@NullMarked
package io.pickmix.learn.adaptive.legacy;

import org.jspecify.annotations.NullMarked;
