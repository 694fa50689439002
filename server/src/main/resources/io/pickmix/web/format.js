// Numbers as people read them. The server sends a 64-bit count, or an infinity, as a string.

/** A normal belief's 90% interval reaches this many standard deviations each way. It is the one margin shown. */
export const MARGIN = 1.645;

/** A double holds this many decimal digits faithfully. Those past them are the noise of arithmetic. */
const FAITHFUL_DIGITS = 15;
/** A value with more digits than this was drawn or computed, and not written by anyone. */
const WRITTEN_DIGITS = 10;
const NONE = "\u2013";

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();

/**
 * A value with up to so many significant digits. Its whole part is never rounded, unless it needs an exponent.
 * @param {number} value
 * @param {number} digits
 * @param {"halfExpand" | "trunc"} [roundingMode]
 */
function withDigits(value, digits, roundingMode = "halfExpand") {
  if (Number.isNaN(value)) {
    return NONE;
  }
  const size = Math.abs(value);
  const notation = size >= 1e16 || (size > 0 && size < 1e-6) ? "scientific" : "standard";
  const kept = Math.max(1, Math.min(digits, FAITHFUL_DIGITS), notation === "standard" ? magnitude(value) + 1 : 0);
  const key = `${notation} ${kept} ${roundingMode}`;
  const format = formats.get(key) ?? new Intl.NumberFormat("en", { notation, maximumSignificantDigits: kept, roundingMode });
  formats.set(key, format);
  return format.format(value + 0).toLowerCase();
}

/**
 * The power of ten of a value's first digit.
 * @param {number} value
 */
function magnitude(value) {
  return value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
}

/**
 * A size or a rate, for which three digits are enough.
 * @param {number | string | null | undefined} value
 */
export function number(value) {
  return withDigits(Number(value ?? NaN), 3);
}

/**
 * A limit, or a value to play.
 * @param {number} value
 */
export function exact(value) {
  return withDigits(value, FAITHFUL_DIGITS);
}

/**
 * A value that a round had. One that goes on and on is cut short, and says so.
 * @param {number} value
 */
export function recorded(value) {
  const full = exact(value);
  return withDigits(value, WRITTEN_DIGITS) === full ? full : `${withDigits(value, 5, "trunc")}\u2026`;
}

/**
 * Shows means with the digits that it takes to tell them from these others, and at least three.
 * @param {(number | null | undefined)[]} others
 * @returns {(value: number | null | undefined) => string}
 */
export function among(others) {
  const known = others.map((other) => other ?? NaN).filter(Number.isFinite);
  const spread = Math.max(...known) - Math.min(...known);
  return (value) => {
    const mean = value ?? NaN;
    const apart = spread > 1e-12 * Math.abs(mean);
    return apart ? withDigits(mean, Math.max(3, magnitude(mean) - magnitude(spread) + 2)) : withDigits(mean, 6);
  };
}

/**
 * A value to the precision of its interval: the second digit of the margin.
 * @param {number} value
 * @param {number} margin
 */
export function within(value, margin) {
  if (!(margin > 0 && Number.isFinite(margin) && Number.isFinite(Number(value)))) {
    return withDigits(Number(value), 6);
  }
  const place = magnitude(margin) - 1;
  const rounded = Math.round(value / 10 ** place) * 10 ** place;
  return withDigits(rounded, magnitude(rounded) - place + 1);
}

/**
 * A value with its 90% interval. A margin that is a mere rounding error beside the value reads as 0.
 * @param {Estimate} belief
 */
export function estimate({ value, standardDeviation }) {
  const margin = standardDeviation < 1e-12 * Math.abs(value) ? 0 : MARGIN * standardDeviation;
  return `${within(value, margin)}\u00a0\u00b1\u00a0${within(margin, margin)}`;
}

/**
 * Labels for an axis, with as many digits as it takes to tell them apart.
 * @param {number[]} values evenly spaced
 */
export function ticks(values) {
  const largest = Math.max(...values.map(Math.abs));
  const digits = magnitude(largest) - magnitude(values[1] - values[0]) + 2 || 3;
  const short = largest >= 1e5 && largest < 1e15 && digits <= 4;
  return values.map((value) => (short ? compact.format(value) : withDigits(value, Math.max(3, digits))));
}

/**
 * Such as "at least 2", or "" if there is no limit.
 * @param {number | undefined} least
 * @param {number | undefined} most
 */
export function limits(least, most) {
  if (least === undefined) {
    return most === undefined ? "" : `at most ${exact(most)}`;
  }
  if (most === undefined) {
    return `at least ${exact(least)}`;
  }
  return least === most ? `exactly ${exact(least)}` : `${exact(least)} to ${exact(most)}`;
}

/** @param {number | string} value */
export function count(value) {
  return whole.format(Number(value));
}

/**
 * @param {number | string} value
 * @param {string} noun in the singular
 */
export function counted(value, noun) {
  return `${count(value)} ${noun}${Number(value) === 1 ? "" : "s"}`;
}

/**
 * Only none reads as 0%, and only all as 100%.
 * @param {number} share
 */
export function percent(share) {
  const rounded = Math.round(100 * share);
  const isEdge = rounded === 0 || rounded === 100;
  return `${isEdge ? within(100 * share, Number(Math.abs(100 * share - rounded).toFixed(9))) : whole.format(rounded)}%`;
}

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds === null || seconds === undefined) {
    return NONE;
  }
  if (seconds >= 1) {
    return `${number(seconds)} s`;
  }
  return seconds >= 1e-3 ? `${number(seconds * 1e3)} ms` : `${number(seconds * 1e6)} \u00b5s`;
}

/** @param {string} time */
export function ago(time) {
  const seconds = Math.max(0, (Date.now() - Date.parse(time)) / 1000);
  /** @type {[string, number][]} */
  const units = [["d", 86400], ["h", 3600], ["min", 60]];
  const [unit, length] = units.find(([, size]) => seconds >= size) ?? ["s", 1];
  return `${Math.floor(seconds / length)} ${unit} ago`;
}

/**
 * A time in UTC, in which a file's dates are imported. Midnight stands for the whole day.
 * @param {number} seconds since the epoch
 */
export function moment(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, -5).replace("T00:00:00", "").replace("T", " ");
}

/**
 * Labels for an axis of times in UTC, as fine as the step between them.
 * @param {number[]} times in seconds since the epoch
 */
export function dateTicks(times) {
  const step = times[1] - times[0];
  /** @type {[number, Intl.DateTimeFormatOptions][]} */
  const styles = [
    [365 * 86400, { year: "numeric" }],
    [28 * 86400, { year: "numeric", month: "short" }],
    [86400, { month: "short", day: "numeric" }],
    [3600, { weekday: "short", hour: "2-digit", minute: "2-digit" }],
    [60, { hour: "2-digit", minute: "2-digit" }],
  ];
  if (times.length < 2) {
    return times.map(moment);
  }
  const style = styles.find(([least]) => step >= least)?.[1] ?? { timeStyle: "medium" };
  const format = new Intl.DateTimeFormat("en", { ...style, timeZone: "UTC", hourCycle: "h23" });
  return times.map((seconds) => format.format(seconds * 1000));
}
