/** The periods that response curves are fitted to, as columns of numbers. */
@NullMarked
package io.pickmix.learn.adaptive.response.data;

import org.jspecify.annotations.NullMarked;
