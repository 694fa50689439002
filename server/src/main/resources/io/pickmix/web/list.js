// The searchable list of learners.

import { get } from "./api.js";
import { element, find, nameLabel } from "./dom.js";
import { count, counted } from "./format.js";
import { addressOf, selectedName, showWelcome } from "./learner.js";

const MOST_SHOWN = 200;
const list = find("#learners");
export const searchInput = /** @type {HTMLInputElement} */ (find("#search"));

/** @type {Map<string, HTMLElement>} */
let links = new Map();

export async function refreshList() {
  const typed = searchInput.value;
  const { matches, note } = await search(typed.trim());
  if (typed !== searchInput.value) {
    return;
  }
  show(matches);
  const scrolls = list.scrollHeight > list.clientHeight + 1;
  find("#list-note").textContent = note || (scrolls ? `Scroll the list for all ${count(matches.length)}.` : "");
  if (selectedName() === "" && matches.length > 0) {
    location.replace(addressOf(matches[0].name));
  } else if (selectedName() === "" && typed.trim() === "") {
    const grant = await get("grant");
    if (selectedName() === "") {
      showWelcome(grant);
    }
  }
}

/** The list is one stop for the Tab key, at the chosen learner. Arrows move within it. */
export function markSelected() {
  const stop = links.get(selectedName()) ?? links.values().next().value;
  for (const [name, link] of links) {
    link.setAttribute("aria-current", String(name === selectedName()));
    link.tabIndex = link === stop ? 0 : -1;
  }
}

list.addEventListener("keydown", (event) => {
  const all = [...links.values()];
  const at = all.findIndex((link) => link === document.activeElement);
  const to = { ArrowUp: at - 1, ArrowDown: at + 1, PageUp: at - 10, PageDown: at + 10, Home: 0, End: all.length }[event.key];
  if (to !== undefined) {
    event.preventDefault();
    all[Math.max(0, Math.min(to, all.length - 1))].focus();
  }
});

/**
 * The server finds names by their start. Its first page is also searched for any part of a name.
 * @param {string} text
 */
async function search(text) {
  /** @typedef {{learners: LearnerSummary[], nextPageToken: string}} Page */
  /** @type {Page} */
  const first = await get("learners");
  const partial = first.nextPageToken !== "";
  /** @type {Page} */
  const starting = partial && /^[\w./-]+$/.test(text) ? await get("learners", { prefix: text }) : { learners: [], nextPageToken: "" };
  const containing = first.learners.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
  const matches = [...new Map([...starting.learners, ...containing].map((found) => [found.name, found])).values()];
  let note = "";
  if (matches.length > MOST_SHOWN) {
    note = `The first ${MOST_SHOWN} are shown. Search to find others.`;
  } else if (partial) {
    note = `Past the first ${count(first.learners.length)} learners, only the start of a name is searched.`;
  } else if (matches.length === 0 && text !== "") {
    note = "No learner has that in its name.";
  }
  return { matches: matches.slice(0, MOST_SHOWN), note };
}

/** @param {LearnerSummary[]} learners */
function show(learners) {
  // Links are kept while the names stay the same, so that the keyboard's focus stays too.
  if (learners.map(({ name }) => name).join("\n") !== [...links.keys()].join("\n")) {
    links = new Map(learners.map(({ name }) => [name, element("a", "", nameLabel(name), element("span", "note"))]));
    links.forEach((link, name) => link.setAttribute("href", addressOf(name)));
    list.replaceChildren(...[...links.values()].map((link) => element("li", "", link)));
  }
  for (const { name, stats } of learners) {
    find(".note", links.get(name)).textContent = counted(Number(stats.observations) + Number(stats.imported), "round");
  }
  markSelected();
}
