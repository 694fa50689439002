/**
 * The Java client of a pickmix server. Start at {@link io.pickmix.client.PickmixClient}. What a
 * round needs has plain types of its own; reports are the generated messages of {@code
 * io.pickmix.v1}.
 */
@NullMarked
package io.pickmix.client;

import org.jspecify.annotations.NullMarked;
