// The three cards that say how well a learner is doing: reward, regret and lift.

import { find, setHeadline } from "./dom.js";
import { count, number, percent, signed } from "./format.js";
import { Plot } from "./plot.js";
import { NEUTRAL, themeColour } from "./theme.js";

/** Enough points to steady a headline, and few enough to follow a change. */
const RECENT_POINTS = 8;

/** @param {number} round */
const describeX = (round) => `up to round ${count(round)}`;

/** @param {number[]} rounds */
const labelX = (rounds) => rounds.map((round) => (Number.isInteger(round) ? count(round) : ""));

/** What every plot over rounds shares. */
export const overRounds = { describeX, labelX };

const frame = { ...overRounds, height: 140 };
const rewardPlot = new Plot(find("#reward .plot"), frame);
const regretPlot = new Plot(find("#regret .plot"), { ...frame, fromZero: true });
const liftPlot = new Plot(find("#lift .plot"), { ...frame, fromZero: true });

/** @param {Learner} learner */
export function changeMarks({ insight }) {
  return { at: (insight?.changes ?? []).map(({ round }) => Number(round)), colour: themeColour("warning") };
}

/** @param {LearnerReport} report */
export function showMeasures(report) {
  const shared = { x: report.timeline.rounds, marks: changeMarks(report.learner) };
  rewardPlot.show({ ...shared, ...reward(report) });
  regretPlot.show({ ...shared, ...regret(report) });
  liftPlot.show({ ...shared, ...lift(report) });
}

/** @typedef {Pick<import("./plot.js").Picture, "lines" | "empty">} Content */

/**
 * @param {LearnerReport} report
 * @returns {Content}
 */
function reward({ learner: { stats }, timeline }) {
  const rewards = Number(stats.observations);
  const note = rewards > 0 ? `lately \u00b7 ${number(stats.rewardSum / rewards)} overall` : "";
  setHeadline(find("#reward"), number(recent(timeline.reward)), note);
  return {
    empty: rewards > 0 ? "The server retains none of its rounds." : "No reward has come yet.",
    lines: [
      { name: "learner", colour: themeColour("accent"), values: timeline.reward },
      { name: "best possible", colour: themeColour("good"), values: timeline.best, style: "dashed" },
      { name: "baseline", colour: NEUTRAL, values: timeline.baseline },
    ],
  };
}

/**
 * @param {LearnerReport} report
 * @returns {Content}
 */
function regret({ learner: { stats, lift }, timeline }) {
  const measured = stats.regret !== undefined;
  const total = stats.regret ?? stats.estimatedRegret;
  const scope = measured && lift ? "in all, holdout included" : "in all";
  setHeadline(
    find("#regret"),
    number(recent(measured ? timeline.regret : timeline.estimatedRegret)),
    total === undefined || stats.observations === "0" ? "" : `${measured ? "lately" : "estimated"} \u00b7 ${number(total)} ${scope}`);
  return {
    empty: total === undefined ? "Report best_reward with each reward to measure regret." : "No rounds to show yet.",
    lines: [
      { name: "measured", colour: "#e8618c", values: timeline.regret, style: "filled" },
      { name: "the model's estimate", colour: "#9672e8", values: timeline.estimatedRegret, style: measured ? "dashed" : "filled" },
    ],
  };
}

/**
 * @param {LearnerReport} report
 * @returns {Content}
 */
function lift({ learner: { lift }, timeline }) {
  if (lift?.estimate === undefined) {
    setHeadline(find("#lift"), number(null), "");
    const empty = lift ? "Waiting for rewards of both kinds of round." : "Give the learner a holdout to measure its lift.";
    return { empty, lines: [] };
  }
  const { estimate, lower, upper, confidence } = lift;
  const bounded = lower !== undefined && upper !== undefined;
  const level = (/** @type {number} */ value) => timeline.rounds.map(() => value);
  setHeadline(
    find("#lift"),
    signed(estimate),
    bounded ? `a round \u00b7 ${percent(confidence)} within ${number(lower)} to ${number(upper)}` : "a round, too early to bound");
  return {
    empty: "The server retains none of its rounds.",
    lines: [
      { name: "at the time", colour: themeColour("good"), values: timeline.lift },
      {
        name: "overall, with its interval",
        colour: NEUTRAL,
        values: level(estimate),
        style: "dashed",
        band: bounded ? [level(lower), level(upper)] : undefined,
      },
    ],
  };
}

/** @param {Values} values */
function recent(values) {
  const known = values.filter((value) => value !== null).slice(-RECENT_POINTS);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}
