// Keeps each part of the page up to date.

import { isAskingForToken, promptClosedAt } from "./api.js";
import { find } from "./dom.js";
import { moment } from "./format.js";
import { onItemsWanted } from "./items.js";
import { followAddress, refreshLearner, refreshRounds, windowSelect } from "./learner.js";
import { markSelected, refreshList, searchInput } from "./list.js";
import { refreshNode } from "./node.js";

/** A refresh that takes longer than this is reported, though it may yet succeed. */
const SLOW_MILLIS = 4000;
/** A pause is at least this many times as long as its refresh took, so that a costly learner is left to work. */
const REST_RATIO = 9;
const LONGEST_PAUSE_MILLIS = 30000;

/** The parts whose latest refresh failed, or is overdue. */
const failing = new Set();
let troubleSince = 0;

/**
 * Refreshes a part again and again while the page is visible, one request at a time.
 * @param {() => Promise<void>} refresh
 * @param {number} pauseMillis
 * @returns {() => void} asks for a refresh at once
 */
function poll(refresh, pauseMillis) {
  let wanted = false;
  let wake = () => {};
  (async () => {
    for (;;) {
      wanted = false;
      const took = document.hidden ? 0 : await attempt(refresh);
      if (!wanted) {
        await new Promise((resolve) => {
          wake = () => resolve(null);
          setTimeout(wake, Math.max(pauseMillis, Math.min(REST_RATIO * took, LONGEST_PAUSE_MILLIS)));
        });
      }
    }
  })();
  return () => {
    wanted = true;
    wake();
  };
}

/**
 * @param {() => Promise<void>} refresh
 * @returns {Promise<number>} the milliseconds that the server worked on it, as far as can be told
 */
async function attempt(refresh) {
  const started = performance.now();
  const overdue = setInterval(() => isAskingForToken() || report(refresh, false), SLOW_MILLIS);
  try {
    await refresh();
    report(refresh, true);
    return performance.now() - Math.max(started, promptClosedAt());
  } catch (error) {
    console.error(error);
    report(refresh, false);
    return 0;
  } finally {
    clearInterval(overdue);
  }
}

/**
 * @param {() => Promise<void>} refresh
 * @param {boolean} answered
 */
function report(refresh, answered) {
  if (answered) {
    failing.delete(refresh);
  } else {
    troubleSince = failing.size === 0 ? Date.now() / 1000 : troubleSince;
    failing.add(refresh);
  }
  const isLive = failing.size === 0;
  find("#status").textContent = isLive ? "live" : "reconnecting";
  find("#status").classList.toggle("live", isLive);
  find("#trouble").textContent = isLive ? "" : `The server has been slow or away since ${moment(troubleSince)} UTC, so these figures may be old.`;
}

followAddress();
const updateList = poll(refreshList, 3000);
const updateLearner = poll(refreshLearner, 1000);
const updateRounds = poll(refreshRounds, 5000);
const updateNode = poll(refreshNode, 2000);

function updateAll() {
  updateList();
  updateLearner();
  updateRounds();
  updateNode();
}

searchInput.addEventListener("input", updateList);
windowSelect.addEventListener("change", updateLearner);
onItemsWanted(updateLearner);
document.addEventListener("visibilitychange", updateAll);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", updateAll);
window.addEventListener("hashchange", () => {
  followAddress();
  markSelected();
  updateLearner();
  updateRounds();
});
