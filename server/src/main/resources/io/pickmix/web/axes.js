// What plots are drawn against: rounds or dates, and the range of an amount or a knob.

import { count, dateTicks, moment, number, recorded } from "./format.js";
import { themeColour } from "./theme.js";

/**
 * @typedef {import("./plot.js").Picture} Picture
 * @typedef {Omit<Picture, "x" | "axis">} Content with a value for each point of a timeline
 * @typedef {(content: Content, shown?: (point: number) => boolean) => Picture} OverTime
 */

/** Rounds that span this long are read more easily by their dates. */
const LONG_SECONDS = 2 * 86400;
/** A step between points that is this many times the usual one is a time in which nothing was played. */
const PAUSE_STEPS = 4;

/**
 * The axes that suit a timeline, the best first.
 * @param {Timeline} timeline
 */
export function timeAxes(timeline) {
  const [imported, own] = timesByKind(timeline);
  const span = extent([...imported, ...own]);
  if (!(span > 0)) {
    return ["rounds"];
  }
  const points = timeline.times.length;
  // Dates must give each kind of round a fair part of the axis, and little of it to pauses.
  const isFair = [imported, own].every((times) => times.length === 0 || (extent(times) + usualStep(times)) / span >= times.length / points / 4);
  const isFull = points * usualStep(imported, own) >= span / 2;
  return imported.length + own.length === points && span >= LONG_SECONDS && isFair && isFull ? ["dates", "rounds"] : ["rounds", "dates"];
}

/**
 * The known times of the imported points and of the learner's own, each in rising order.
 * @param {Timeline} timeline
 */
function timesByKind({ times, rounds, origin }) {
  return [true, false].map((imported) =>
    times.flatMap((time, point) => (time !== null && rounds[point] < origin === imported ? time : [])).sort((a, b) => a - b));
}

/** @param {number[]} times */
function extent(times) {
  return Math.max(...times) - Math.min(...times);
}

/**
 * The median step within a series of times, and of several series the longest.
 * @param {...number[]} series
 */
function usualStep(...series) {
  return Math.max(...series.map((times) => {
    const steps = times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
    return steps[Math.floor((steps.length - 1) / 2)] ?? 0;
  }));
}

/**
 * @param {LearnerReport} report
 * @param {string} against one of the timeline's axes
 * @returns {OverTime}
 */
export function overTime({ learner: { insight }, timeline }, against) {
  const { rounds, times, origin } = timeline;
  const dated = against === "dates";
  const places = dated ? times : rounds;
  const at = (insight?.changes ?? []).flatMap(({ round, time }) => (dated ? Date.parse(time) / 1000 : round === "0" ? [] : Number(round)));
  /** @type {import("./plot.js").Axis} */
  const axis = dated ? { ticks: "dates", label: dateTicks, describe: (time) => `up to ${moment(time)}` } : {
    label: (values) => values.map((round) => (Number.isInteger(round) ? count(round < origin ? round - origin : round) : "")),
    describe: (round) => (round < origin ? `imported, ${count(origin - round)} from the end` : `up to round ${count(round)}`),
  };
  const pause = dated ? PAUSE_STEPS * usualStep(...timesByKind(timeline)) : Infinity;
  const isPause = (/** @type {number} */ from, /** @type {number} */ to) =>
    to - from > pause && !places.some((place) => place !== null && from < place && place < to);
  return (content, shown = () => true) => {
    const points = places
      .flatMap((place, point) => (place !== null && shown(point) ? [{ place, point }] : []))
      .sort((a, b) => a.place - b.place)
      .flatMap((next, i, all) => (i > 0 && isPause(all[i - 1].place, next.place) ? [{ place: (all[i - 1].place + next.place) / 2, point: -1 }, next] : [next]));
    const pick = (/** @type {Values} */ values) => points.map(({ point }) => values[point] ?? null);
    return {
      ...content,
      axis,
      x: points.map(({ place }) => place),
      gaps: points.map(({ point }) => point < 0),
      marks: [{ name: "detected change", at, colour: themeColour("warning") }],
      lines: content.lines.map((line) => ({
        ...line,
        values: pick(line.values),
        told: line.told && pick(line.told),
        band: line.band && [pick(line.band[0]), pick(line.band[1])],
      })),
    };
  };
}

/**
 * Where a range's values lie along an axis: at their logarithms, if ratios are what matters.
 * @param {ValueRange} range
 * @returns {{place: (value: number) => number, axis: import("./plot.js").Axis}}
 */
export function along({ min, max, log }) {
  if (!log) {
    return { place: (value) => value, axis: { range: [min, max], describe: (value) => `at ${recorded(value)}` } };
  }
  const value = (/** @type {number} */ power) => Number((10 ** power).toPrecision(12));
  return {
    place: Math.log10,
    axis: {
      range: [Math.log10(min), Math.log10(max)],
      ticks: "powers",
      label: (powers) => powers.map(value).map(number),
      describe: (power) => `at ${recorded(value(power))}`,
    },
  };
}
