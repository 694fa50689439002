/** What the server exports to Prometheus. docs/metrics.md describes each series. */
@NullMarked
package io.pickmix.metrics;

import org.jspecify.annotations.NullMarked;
