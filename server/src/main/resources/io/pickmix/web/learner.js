// The page of one learner.

import { get, Refusal } from "./api.js";
import { showCurves } from "./curves.js";
import { find } from "./dom.js";
import { count, counted, number } from "./format.js";
import { showMeasures } from "./measures.js";
import { showPicks } from "./picks.js";
import { Palette } from "./theme.js";

export const windowSelect = /** @type {HTMLSelectElement} */ (find("#window"));
let palette = new Palette([]);
let shownName = "";

/** The learner that the address names, or "". */
export function selectedName() {
  return new URLSearchParams(location.hash.slice(1)).get("learner") ?? "";
}

/** @param {string} name */
export function addressOf(name) {
  return `#learner=${encodeURIComponent(name).replaceAll("%2F", "/")}`;
}

export async function refreshLearner() {
  const name = selectedName();
  if (name === "") {
    return;
  }
  try {
    const report = await get("learner", { name, rounds: windowSelect.value });
    if (name === selectedName()) {
      show(report);
    }
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) {
      throw error;
    }
    if (name === selectedName()) {
      showMessage(error.message);
    }
  }
}

/**
 * Shows words in place of a learner.
 * @param {string} message
 */
export function showMessage(message) {
  find("#message").textContent = message;
  find("#message").hidden = false;
  find("#learner").hidden = true;
}

/** @param {LearnerReport} report */
function show(report) {
  const { name } = report.learner;
  if (name !== shownName) {
    shownName = name;
    palette = new Palette(byTimesPicked(report.timeline));
    document.title = `${name} \u00b7 pickmix`;
  }
  find("#message").hidden = true;
  find("#learner").hidden = false;
  find("#name").textContent = name;
  find("#about").textContent = describe(report).join(" \u00b7 ");
  showMeasures(report);
  showPicks(report, palette);
  showCurves(report, palette);
}

/** @param {Timeline} timeline */
function byTimesPicked({ items }) {
  const times = (/** @type {PickHistory} */ item) => item.share.reduce((sum, share) => sum + share, 0);
  return [...items].sort((a, b) => times(b) - times(a)).map(({ name }) => name);
}

/** @param {LearnerReport} report */
function describe({ learner: { spec, stats, tuning }, itemCount, knobCount }) {
  const { maxPicks, budget } = spec.space;
  return [
    tuning?.variant ?? "Default learner",
    spec.goal === "GOAL_MINIMIZE" ? "minimizing" : "maximizing",
    itemCount > 0 && `up to ${count(Math.max(1, maxPicks))} of ${counted(itemCount, "item")}`,
    knobCount > 0 && counted(knobCount, "knob"),
    budget && `budget ${budget.spendAll ? "exactly " : ""}${number(budget.total)}`,
    counted(stats.decisions, "decision"),
    `${count(stats.pending)} pending`,
  ].filter(Boolean);
}
