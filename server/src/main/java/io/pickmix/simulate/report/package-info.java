/** Turns the results of runs into tables, CSV, SVG charts and a page that needs no other file. */
@NullMarked
package io.pickmix.simulate.report;

import org.jspecify.annotations.NullMarked;
