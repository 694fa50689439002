/** The HTTP port: health, metrics and the dashboard. Everything here only reads. */
@NullMarked
package io.pickmix.web;

import org.jspecify.annotations.NullMarked;
