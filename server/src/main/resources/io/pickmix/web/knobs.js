// A panel for each knob: the rewards and failures that its values met in the rounds that are shown.

import { isIdle, rewardCount } from "./actions.js";
import { along } from "./axes.js";
import { element, expander, fill, find, nameLabel, tableRow } from "./dom.js";
import { among, count, counted, recorded } from "./format.js";
import { Panels } from "./panels.js";
import { themeColour } from "./theme.js";

const card = find("#knobs");
const panels = new Panels(find(".panels", card));
let redraw = () => {};
const shown = expander(find(".more", card), 12, () => redraw());

/** @param {LearnerReport} report */
export function showKnobs(report) {
  redraw = () => showKnobs(report);
  const { spec, best } = report.learner;
  const knobs = shown(spec.space.knobs);
  card.hidden = knobs.length === 0;
  panels.of(knobs.map(({ name }) => name)).forEach(({ heading, note, table, plotBox, plot }, i) => {
    const [knob, outcomes] = [knobs[i], report.knobOutcomes[i]];
    const advised = rewardCount(report) > 0 && !isIdle(knob, best) ? best : undefined;
    fill(heading, [nameLabel(knob.name)]);
    note.textContent = describe(knob, outcomes);
    plotBox.hidden = !knob.range;
    fill(table, knob.range ? [] : [choiceTable(outcomes, advised?.choices[knob.name])]);
    if (knob.range) {
      plot.show(scatter(knob.range, outcomes, advised?.knobs[knob.name]));
    }
  });
}

/**
 * @param {Knob} knob
 * @param {KnobOutcomes} outcomes
 */
function describe({ range, onlyWith }, { rounds, failed, dots, failures }) {
  const drawn = dots.length + failures.length;
  return [
    range && (drawn < rounds ? `a sample of ${counted(rounds, "round")}` : counted(rounds, "round")),
    range && failed > 0 && `${count(failed)} failed`,
    range?.log && "log scale",
    onlyWith.length > 0 && `only with ${onlyWith.join(" or ")}`,
  ].filter(Boolean).join(" \u00b7 ");
}

/**
 * @param {ValueRange} range
 * @param {KnobOutcomes} outcomes
 * @param {number | undefined} best
 * @returns {import("./plot.js").Picture}
 */
function scatter(range, { dots, failures }, best) {
  const { place, axis } = along(range);
  const placed = dots.filter(({ value }) => Number.isFinite(place(value)));
  return {
    x: placed.map(({ value }) => place(value)),
    axis,
    lines: [{ name: "reward", colour: themeColour("accent"), style: "dots", values: placed.map(({ reward }) => reward) }],
    marks: [
      { at: best === undefined ? [] : [place(best)], colour: themeColour("accent") },
      { at: failures.map(place), colour: themeColour("warning"), short: true },
    ],
    format: recorded,
    empty: "None of these rounds has a reward for it.",
  };
}

/**
 * @param {KnobOutcomes} outcomes
 * @param {string | undefined} best
 */
function choiceTable({ choices }, best) {
  const format = among(choices.map(({ mean }) => mean));
  const rows = choices.map(({ choice, rounds, failed, mean }) => tableRow("td", [
    element(choice === best ? "b" : "span", "", nameLabel(choice)),
    element("span", "", count(rounds), element("span", "warning", failed > 0 ? `, ${count(failed)}\u00a0failed` : "")),
    format(mean),
  ]));
  return element("table", "", element("thead", "", tableRow("th", ["Choice", "Rounds", "Mean"])), element("tbody", "", ...rows));
}
