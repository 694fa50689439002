// What a learner has been picking, what it would pick now, and when it saw the world change.

import { element, find, nameLabel, swatch } from "./dom.js";
import { ago, count, number, percent } from "./format.js";
import { changeMarks, overRounds } from "./measures.js";
import { Plot } from "./plot.js";
import { NEUTRAL, themeColour } from "./theme.js";

/** @typedef {import("./theme.js").Palette} Palette */

const MOST_ROWS = 100;
const plot = new Plot(find("#picks .plot"), { ...overRounds, height: 204, fromZero: true });
const buttons = [...find("#views").querySelectorAll("button")];
let chosenView = "amount";
let redraw = () => {};

for (const button of buttons) {
  button.addEventListener("click", () => {
    chosenView = button.value;
    redraw();
  });
}

/**
 * @param {LearnerReport} report
 * @param {Palette} palette
 */
export function showPicks(report, palette) {
  redraw = () => showHistory(report, palette);
  redraw();
  showBest(report, palette);
  showChanges(report.learner);
}

/**
 * @param {LearnerReport} report
 * @param {Palette} palette
 */
function showHistory({ learner, timeline, itemCount, knobCount, hasAmounts }, palette) {
  /** @type {Record<string, boolean>} */
  const offered = { amount: hasAmounts, share: itemCount > 0, knobs: knobCount > 0 };
  const view = offered[chosenView] ? chosenView : Object.keys(offered).find((key) => offered[key]);
  for (const button of buttons) {
    button.hidden = !offered[button.value];
    button.setAttribute("aria-pressed", String(button.value === view));
  }
  const shared = { x: timeline.rounds, marks: changeMarks(learner), empty: "No rounds to show yet." };
  if (view === "knobs") {
    plot.show({ ...shared, ...knobLines(timeline, learner.spec.space.knobs, palette) });
    return;
  }
  const measure = view === "amount" ? "amount" : "share";
  // A point of held-out rounds alone has no picks, and a stack would fall to zero there.
  const played = timeline.rounds.flatMap((_, point) => (timeline.reward[point] === null ? [] : [point]));
  const wherePlayed = (/** @type {number[]} */ values) => played.map((point) => values[point]);
  const lines = timeline.items
    .map((item) => ({ name: item.name, colour: palette.of(item.name), values: wherePlayed(item[measure]) }))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  if (timeline.otherItems) {
    lines.push({ name: timeline.otherItems.name, colour: NEUTRAL, values: wherePlayed(timeline.otherItems[measure]) });
  }
  const stacked = lines.every(({ values }) => values.every((value) => value >= 0));
  plot.show({ ...shared, x: wherePlayed(timeline.rounds), lines, stacked, format: measure === "share" ? percent : number });
}

/**
 * Knobs whose ranges differ are drawn by their places in them, or the widest would flatten the rest.
 * @param {Timeline} timeline
 * @param {Learner["spec"]["space"]["knobs"]} knobs in the timeline's order
 * @param {Palette} palette
 * @returns {Pick<import("./plot.js").Picture, "lines" | "labelY">}
 */
function knobLines(timeline, knobs, palette) {
  const lines = timeline.knobs.map((knob) => ({ ...knob, colour: palette.of(knob.name) }));
  if (knobs.every(({ range }) => range.min === knobs[0].range.min && range.max === knobs[0].range.max)) {
    return { lines };
  }
  return {
    labelY: (places) => places.map((place) => `${percent(place)} of range`),
    lines: lines.map((line, i) => {
      const { min, max } = knobs[i].range;
      return { ...line, told: line.values, values: line.values.map((value) => (value === null ? null : (value - min) / (max - min))) };
    }),
  };
}

/**
 * @param {LearnerReport} report
 * @param {Palette} palette
 */
function showBest({ learner: { best }, hasAmounts }, palette) {
  const picks = [...(best?.picks ?? [])].sort((a, b) => b.amount - a.amount);
  const largest = Math.max(...picks.map(({ amount }) => Math.abs(amount)));
  const pickRows = picks.slice(0, MOST_ROWS).map(({ item, amount }) => {
    const row = element("li", "", swatch(palette.of(item)), nameLabel(item));
    if (hasAmounts) {
      const fill = element("span", "");
      fill.style.width = percent(Math.abs(amount) / largest || 0);
      fill.style.background = palette.of(item);
      row.append(element("span", "bar", fill), element("b", "", number(amount)));
    }
    return row;
  });
  if (picks.length > MOST_ROWS) {
    pickRows.push(element("li", "note", `and ${count(picks.length - MOST_ROWS)} more`));
  }
  const knobRows = Object.entries(best?.knobs ?? {}).map(([knob, value]) =>
    element("li", "", swatch(palette.of(knob)), nameLabel(knob), element("b", "", number(value))));
  const rows = [...pickRows, ...knobRows];
  find("#best").replaceChildren(...(rows.length > 0 ? rows : [element("li", "note", "Pick nothing.")]));
}

/** @param {Learner} learner */
function showChanges({ insight }) {
  const rows = [...(insight?.changes ?? [])].reverse().map(({ round, time }) =>
    element("li", "", swatch(themeColour("warning")), nameLabel(`Round ${count(round)}`), element("span", "note", ago(time))));
  const none = insight ? "None so far." : "Only the default learner looks for changes.";
  find("#changes").replaceChildren(...(rows.length > 0 ? rows : [element("li", "note", none)]));
}
