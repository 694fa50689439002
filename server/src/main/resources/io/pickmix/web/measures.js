// The cards that say how well a learner is doing: reward, regret, lift and failures.

import { find, setCautions, setHeadline } from "./dom.js";
import { among, count, number, percent, within } from "./format.js";
import { Plot } from "./plot.js";
import { NEUTRAL, themeColour } from "./theme.js";

/** Enough points to steady a headline, and few enough to follow a change. */
const RECENT_POINTS = 8;

const frame = { height: 130 };
const rewardPlot = new Plot(find("#reward .plot"), frame);
const regretPlot = new Plot(find("#regret .plot"), { ...frame, fromZero: true });
const liftPlot = new Plot(find("#lift .plot"), { ...frame, fromZero: true });
const failurePlot = new Plot(find("#failures .plot"), { ...frame, fromZero: true, labelY: (shares) => shares.map(percent) });

/**
 * @param {LearnerReport} report
 * @param {import("./axes.js").OverTime} overTime
 */
export function showMeasures(report, overTime) {
  rewardPlot.show(overTime(reward(report)));
  regretPlot.show(overTime(regret(report)));
  liftPlot.show(overTime(lift(report)));
  failurePlot.show(overTime(failures(report)));
  showShare(report.learner);
  setCautions(find("#lift"), report.learner.lift?.cautions ?? []);
}

/** @param {LearnerReport["learner"]} learner */
function showShare({ spec: { holdout }, holdoutShare }) {
  const line = find("#share");
  line.hidden = holdout === undefined;
  const ramp = holdout?.ramp ? ` now, on a ramp that ends at ${percent(holdout.share)}` : "";
  line.textContent = `The baseline gets ${percent(holdoutShare)} of the decisions${ramp}.`;
}

/** @typedef {import("./axes.js").Content} Content */

/**
 * @param {LearnerReport} report
 * @returns {Content}
 */
function reward({ learner: { stats }, timeline }) {
  const rewards = Number(stats.observations) - Number(stats.failed);
  const own = recent(timeline.reward);
  const past = recent(timeline.imported);
  const mean = among([...timeline.reward, ...timeline.imported]);
  if (Number.isNaN(own) && !Number.isNaN(past)) {
    setHeadline(find("#reward"), mean(past), "lately, in the imported history");
  } else {
    setHeadline(find("#reward"), mean(own), rewards > 0 ? `lately \u00b7 ${mean(stats.rewardSum / rewards)} overall` : "");
  }
  return {
    empty: rewards + Number(stats.imported) > 0 ? "No retained round has a reward." : "No reward has come yet.",
    lines: [
      { name: "imported", colour: "#9672e8", values: timeline.imported },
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
function failures({ learner: { stats, lift }, timeline }) {
  const card = find("#failures");
  const all = stats.failed === "0" ? "" : ` \u00b7 ${count(stats.failed)} of ${count(stats.observations)} in all${lift ? ", holdout included" : ""}`;
  card.hidden = all === "" && !timeline.failed.some(Boolean);
  setHeadline(card, percent(recent(timeline.failed) || 0), `lately${all}`);
  return {
    empty: "The server retains none of its rounds.",
    format: percent,
    lines: [
      { name: "share that failed", colour: themeColour("warning"), values: timeline.failed, style: "filled" },
      { name: "of held-out rounds", colour: "#9672e8", values: timeline.baselineFailed, style: "dots" },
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
    empty: total === undefined ? "Report best_reward with each reward to measure regret." : "It has played no round of its own yet.",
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
function lift({ learner: { lift, spec }, timeline }) {
  if (lift?.estimate === undefined) {
    setHeadline(find("#lift"), number(null), "");
    const missing = lift ? "Waiting for rewards of both kinds of round." : "Give the learner a holdout to measure its lift.";
    return { empty: spec.carryOver ? "With carry-over, a forecast gives the lasting gain." : missing, lines: [] };
  }
  const { estimate, lower, upper, confidence } = lift;
  const bounded = lower !== undefined && upper !== undefined;
  const level = (/** @type {number} */ value) => timeline.rounds.map((round) => (round > timeline.origin ? value : null));
  const figure = (/** @type {number} */ value) => (bounded ? within(value, (upper - lower) / 2) : number(value));
  setHeadline(
    find("#lift"),
    (estimate > 0 ? "+" : "") + figure(estimate),
    bounded ? `a round \u00b7 ${percent(confidence)} within ${figure(lower)} to ${figure(upper)}` : "a round, too early to bound");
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
