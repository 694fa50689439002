// A small plot for each item: what the model believes that it adds at each amount, on one scale.

import { played } from "./actions.js";
import { along } from "./axes.js";
import { element, fill, find, nameLabel, swatch } from "./dom.js";
import { count, estimate, limits, MARGIN } from "./format.js";
import { Panels } from "./panels.js";

/** @typedef {ItemInsight["curve"]} Curve */

const card = find("#items");
const search = /** @type {HTMLInputElement} */ (find("input", card));
const panels = new Panels(find(".panels", card));
let page = 1;

/** The items that the reader has asked for, as the server's parameters. */
export function wantedItems() {
  return { item: search.value.trim(), page: String(page) };
}

export function forgetWantedItems() {
  search.value = "";
  page = 1;
}

/** @param {() => void} refresh called when the reader asks for other items */
export function onItemsWanted(refresh) {
  const turnTo = (/** @type {number} */ number) => {
    page = Math.max(1, number);
    refresh();
  };
  search.addEventListener("input", () => turnTo(1));
  find("#previous").addEventListener("click", () => turnTo(page - 1));
  find("#next").addEventListener("click", () => turnTo(page + 1));
}

/**
 * @param {LearnerReport} report
 * @param {RecentRound[]} rounds
 * @param {import("./theme.js").Palette} palette
 */
export function showItems(report, rounds, palette) {
  const { items } = report.itemPage;
  card.hidden = report.itemCount === 0;
  showPaging(report);
  find("#base").textContent = describeBase(report.learner);
  find("#items-note").textContent = explain(report);
  const range = sharedRange(items.map(({ belief }) => belief?.curve ?? []));
  panels.of(items.map(({ item }) => item.name)).forEach(({ heading, note, plotBox, plot }, i) => {
    const { item, belief } = items[i];
    const colour = palette.of(item.name);
    const curve = belief?.curve ?? [];
    fill(heading, [swatch(colour), nameLabel(item.name), element("span", "note", belief ? estimate(belief.contribution) : "")]);
    note.textContent = describeItem(items[i]);
    plotBox.hidden = curve.length < 2;
    if (item.amount && curve.length >= 2) {
      const { place, axis } = along(item.amount);
      const points = withObserved(curve, observations(item.name, curve, rounds));
      const edge = (/** @type {number} */ deviations) => points.map(({ amount }) => heightAt(curve, amount, deviations));
      plot.show({
        x: points.map(({ amount }) => place(amount)),
        axis,
        lines: [
          { name: "observed", colour, style: "dots", values: points.map(({ observed }) => observed) },
          { name: "believed", colour, values: edge(0), band: [edge(-MARGIN), edge(MARGIN)] },
        ],
        marks: [{ at: belief?.bestAmount ? [place(belief.bestAmount.value)] : [], colour }],
        range,
        empty: "",
      });
    }
  });
}

/** @param {LearnerReport} report */
function showPaging({ itemPage: { number, pages, items }, itemCount }) {
  page = number;
  find(".controls", card).hidden = search.value === "" && items.length === itemCount;
  find("#page").textContent = `Page ${count(number)} of ${count(pages)}`;
  find("#previous").toggleAttribute("disabled", number === 1);
  find("#next").toggleAttribute("disabled", number === pages);
}

/** @param {Learner} learner */
function describeBase({ insight }) {
  const { base, carryOverRounds } = insight ?? {};
  return [
    base && `The base, with nothing picked, is ${estimate(base)}. The items add to it.`,
    carryOverRounds && `Nine tenths of an amount's effect have come after ${estimate(carryOverRounds)} more rounds.`,
  ].filter(Boolean).join(" ");
}

/** @param {ItemEntry} entry */
function describeItem({ item: { amount, required }, group, belief }) {
  return [
    amount && !(belief && belief.curve.length >= 2) && `amount ${limits(amount.min, amount.max)}`,
    amount?.log && "log scale",
    required && "required",
    group !== null && `group ${group}`,
  ].filter(Boolean).join(" \u00b7 ");
}

/** @param {LearnerReport} report */
function explain({ learner: { insight }, itemPage: { items, pages } }) {
  if (items.length === 0) {
    return "No item has that in its name.";
  }
  if (!items[0].belief) {
    return insight ? "Estimates appear once about five rewards have differed." : "Only the default learner estimates what items add.";
  }
  const curves = items.flatMap(({ item, belief }) => (item.amount ? [belief?.curve.length] : []));
  return [
    curves.length > 0 ? "Each figure is the gain at the best amount, which the dashes mark, over spending nothing." : "Each figure is the gain over not picking the item.",
    curves.some(Boolean) && "A dot is a recent round: the item's own reward if that was reported, or else the reward less what the model credits to all the rest.",
    pages > 1 && "The best action's items come first, and then those that add most.",
    curves.includes(0) && "Only the 100 that add most have a curve.",
  ].filter(Boolean).join(" ");
}

/**
 * What an item brought in each round that picked it: its own reward, or else its partial residual.
 * @param {string} name
 * @param {Curve} curve
 * @param {RecentRound[]} rounds
 */
function observations(name, curve, rounds) {
  return rounds.flatMap(({ round, predicted }) => {
    const amount = played(round).picks.find(({ item }) => item === name)?.amount ?? NaN;
    if (!(amount >= curve[0].amount && amount <= curve[curve.length - 1].amount)) {
      return [];
    }
    if (Object.hasOwn(round.itemRewards, name)) {
      return [{ amount, observed: round.itemRewards[name] }];
    }
    return predicted ? [{ amount, observed: heightAt(curve, amount, 0) + round.reward - predicted.value }] : [];
  });
}

/**
 * @param {Curve} curve
 * @param {{amount: number, observed: number}[]} observed
 */
function withObserved(curve, observed) {
  return [...curve.map(({ amount }) => ({ amount, observed: null })), ...observed].sort((a, b) => a.amount - b.amount);
}

/**
 * Interpolates a curve, or an edge of its band.
 * @param {Curve} curve
 * @param {number} amount within it
 * @param {number} deviations
 */
function heightAt(curve, amount, deviations) {
  const next = Math.max(1, curve.findIndex((point) => point.amount >= amount));
  const [left, right] = [curve[next - 1], curve[next]];
  const share = (amount - left.amount) / (right.amount - left.amount) || 0;
  return (1 - share) * height(left, deviations) + share * height(right, deviations);
}

/**
 * @param {Curve[number]} point
 * @param {number} deviations
 */
function height({ contribution }, deviations) {
  return contribution.value + deviations * contribution.standardDeviation;
}

/**
 * Covers every curve, with some room for bands and dots. One vague item must not flatten all the others.
 * @param {Curve[]} curves
 * @returns {[number, number]}
 */
function sharedRange(curves) {
  const heights = (/** @type {number} */ deviations) => curves.flat().map((point) => height(point, deviations));
  const [low, high] = [Math.min(0, ...heights(0)), Math.max(0, ...heights(0))];
  const span = high - low;
  const room = span / 2 || Infinity;
  const bottom = Math.max(low - room, Math.min(low - span / 8, ...heights(-MARGIN)));
  const top = Math.min(high + room, Math.max(high + span / 4, ...heights(MARGIN)));
  return [bottom, top > bottom ? top : bottom + 1];
}
