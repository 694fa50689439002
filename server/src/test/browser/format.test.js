// How the page writes numbers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

// From its text, since Node would take a file that lies outside this package for CommonJS.
const source = readFileSync(new URL("../../main/resources/io/pickmix/web/format.js", import.meta.url), "base64");
const { among, estimate, exact, limits, MARGIN, number, percent, recorded, ticks } = await import(`data:text/javascript;base64,${source}`);

const read = (text) => Number(text.replaceAll(",", ""));
/** Values of either sign, from 1e-12 to 1e17, that look unrelated. */
const VALUES = Array.from({ length: 600 }, (_, i) => Math.sin(12.9898 * (i + 1)) * 10 ** ((i % 30) - 12));

test("a limit or a value to play reads back as itself", () => {
  assert.deepEqual([119.5, 262144, 0.1 + 0.2, 1e-5, 2.5e-9, -0].map(exact), ["119.5", "262,144", "0.3", "0.00001", "2.5e-9", "0"]);
  assert.equal(limits(0.9995, undefined), "at least 0.9995");
  for (const value of VALUES.map((each) => Number(each.toPrecision(15)))) {
    assert.equal(read(exact(value)), value);
  }
});

test("a round's value is whole if someone wrote it, and says so if it is cut", () => {
  assert.deepEqual([0.9997, 1234567.89, 99.99999999991, 1e12].map(recorded), ["0.9997", "1,234,567.89", "99.999\u2026", "1,000,000,000,000"]);
});

test("an estimate has the precision of its interval", () => {
  const shown = (value, margin) => estimate({ value, standardDeviation: margin / MARGIN }).replaceAll("\u00a0", " ");

  assert.equal(shown(0.999712, 0.000123), "0.99971 \u00b1 0.00012");
  assert.equal(shown(262144, 3456), "262,100 \u00b1 3,500");
  assert.equal(shown(0.0001, 25), "0 \u00b1 25");
  for (const [i, value] of VALUES.entries()) {
    const margin = Math.abs(value) * 10 ** (2 - (i % 11));
    const [centre, reach] = shown(value, margin).split(" \u00b1 ").map(read);
    assert.ok(Math.abs(centre - value) <= margin / 19 && Math.abs(reach - margin) <= margin / 19, `${value}, ${margin}`);
  }
});

test("means have the digits that tell them apart", () => {
  const means = [0.99951, 0.99972, null];

  assert.deepEqual(means.map(among(means)), ["0.99951", "0.99972", "\u2013"]);
  assert.equal(number(262144.4), "262,144");
  assert.deepEqual(ticks([119, 119.5, 120]), ["119", "119.5", "120"]);
  assert.deepEqual(ticks([0, 250000, 500000]), ["0", "250K", "500K"]);
});

test("only none is 0%, and only all is 100%", () => {
  assert.deepEqual([0, 0.002, 0.256, 0.9996, 1].map(percent), ["0%", "0.2%", "26%", "99.96%", "100%"]);
});
