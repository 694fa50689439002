/** A load generator for any server that speaks the contract. */
@NullMarked
package io.pickmix.bench;

import org.jspecify.annotations.NullMarked;
