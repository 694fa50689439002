// A small plot for each item: what the model believes that it adds at each amount, on one scale.

import { element, find, nameLabel, swatch } from "./dom.js";
import { count, number } from "./format.js";
import { Plot } from "./plot.js";

/** About 95% of a normal belief lies within this many standard deviations. */
const SPREAD = 2;

/** @type {Map<string, {box: HTMLElement, heading: HTMLElement, plot: Plot}>} */
const panels = new Map();

/**
 * @param {LearnerReport} report
 * @param {import("./theme.js").Palette} palette
 */
export function showCurves({ learner, itemCount, hasAmounts }, palette) {
  const items = learner.insight?.items ?? [];
  find("#responses").hidden = items.length === 0;
  const which = items.length < itemCount ? `The best ${items.length} of ${count(itemCount)} items. ` : "";
  find("#responses header .note").textContent = hasAmounts
    ? `${which}Estimated reward by amount, \u00b1 ${SPREAD} standard deviations. The dashes mark the best amount.`
    : `${which}Estimated reward, \u00b1 ${SPREAD} standard deviations.`;

  for (const [name, { box, plot }] of panels) {
    if (!items.some(({ item }) => item === name)) {
      plot.destroy();
      box.remove();
      panels.delete(name);
    }
  }
  const range = sharedRange(items);
  items.forEach(({ item, contribution, bestAmount, curve }, place) => {
    const { box, heading, plot } = panels.get(item) ?? addPanel(item);
    const colour = palette.of(item);
    const worth = `${number(contribution.value)} \u00b1 ${number(SPREAD * contribution.standardDeviation)}`;
    box.style.order = String(place);
    heading.replaceChildren(swatch(colour), nameLabel(item), element("span", "note", worth));
    find(".plot", box).hidden = curve.length < 2;
    plot.show({
      x: curve.map(({ amount }) => amount),
      lines: [{ name: item, colour, values: edge(curve, 0), band: [edge(curve, -SPREAD), edge(curve, SPREAD)] }],
      marks: { at: bestAmount ? [bestAmount.value] : [], colour },
      range,
      empty: "",
    });
  });
}

/** @param {string} item */
function addPanel(item) {
  const heading = element("h3", "");
  const plotBox = element("div", "plot");
  const box = element("div", "curve", heading, plotBox);
  find("#curves").append(box);
  const plot = new Plot(plotBox, { height: 104, legend: false, describeX: (amount) => `at ${number(amount)}` });
  const panel = { box, heading, plot };
  panels.set(item, panel);
  return panel;
}

/**
 * @param {ItemInsight["curve"]} curve
 * @param {number} deviations
 */
function edge(curve, deviations) {
  return curve.map(({ contribution }) => contribution.value + deviations * contribution.standardDeviation);
}

/**
 * Covers every curve, with some room for bands. One vague item must not flatten all the others.
 * @param {ItemInsight[]} items
 * @returns {[number, number]}
 */
function sharedRange(items) {
  const heights = (/** @type {number} */ deviations) => items.flatMap(({ curve }) => edge(curve, deviations));
  const [low, high] = [Math.min(0, ...heights(0)), Math.max(0, ...heights(0))];
  const room = (high - low) / 2 || Infinity;
  const bottom = Math.max(low - room, Math.min(0, ...heights(-SPREAD)));
  const top = Math.min(high + room, Math.max(0, ...heights(SPREAD)));
  return [bottom, top > bottom ? top : bottom + 1];
}
