// The only ways in which the page is built. Text goes in as text, so no name can become markup.

import { count } from "./format.js";

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof HTMLElement)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Replaces a box's children only if they differ, so that a refresh keeps what the reader has selected.
 * @param {HTMLElement} box
 * @param {Node[]} children
 */
export function fill(box, children) {
  if (children.length !== box.childNodes.length || children.some((child, i) => !child.isEqualNode(box.childNodes[i]))) {
    box.replaceChildren(...children);
  }
}

/**
 * A name, whole. It wraps where it does not fit.
 * @param {string} text
 */
export function nameLabel(text) {
  return element("span", "name", text);
}

/**
 * @param {number} share of the full length
 * @param {string} colour
 */
export function bar(share, colour) {
  const filled = element("span", "");
  filled.style.width = `${Math.round(100 * share) || 0}%`;
  filled.style.background = colour;
  return element("span", "bar", filled);
}

/**
 * @param {"th" | "td"} tag
 * @param {(Node | string)[]} cells
 */
export function tableRow(tag, cells) {
  return element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
}

/**
 * Lists a card's cautions.
 * @param {HTMLElement} card
 * @param {string[]} sentences
 */
export function setCautions(card, sentences) {
  fill(find(".cautions", card), sentences.map((sentence) => element("li", "", sentence)));
}

/**
 * A button that shows all of a list, or only its start.
 * @param {HTMLElement} button
 * @param {number} few how many are shown at first
 * @param {() => void} redraw
 * @returns {<T>(all: T[]) => T[]} gives those to show
 */
export function expander(button, few, redraw) {
  let open = false;
  button.addEventListener("click", () => {
    open = !open;
    redraw();
  });
  return (all) => {
    button.hidden = all.length <= few;
    button.textContent = open ? "Show fewer" : `Show all ${count(all.length)}`;
    return open ? all : all.slice(0, few);
  };
}

/**
 * Buttons of which one is pressed.
 * @param {HTMLElement} group
 * @param {() => void} redraw
 * @returns {(offered: string[]) => string} shows those offered, and gives the chosen one, or else the first
 */
export function switcher(group, redraw) {
  const buttons = [...group.querySelectorAll("button")];
  let chosen = "";
  for (const button of buttons) {
    button.addEventListener("click", () => {
      chosen = button.value;
      redraw();
    });
  }
  return (offered) => {
    const value = offered.includes(chosen) ? chosen : offered[0];
    group.hidden = offered.length < 2;
    for (const button of buttons) {
      button.hidden = !offered.includes(button.value);
      button.setAttribute("aria-pressed", String(button.value === value));
    }
    return value;
  };
}

/** @param {string} colour */
export function swatch(colour) {
  const made = element("span", "swatch");
  made.style.background = colour;
  return made;
}

/**
 * Stands for the upright dashes on a plot.
 * @param {string} colour
 */
export function dashes(colour) {
  const made = element("span", "dashes");
  made.style.borderColor = colour;
  return made;
}

/**
 * Fills in the large figure at the top of a card.
 * @param {HTMLElement} card
 * @param {string} figure
 * @param {string} note
 */
export function setHeadline(card, figure, note) {
  find(".headline b", card).textContent = figure;
  find(".headline .note", card).textContent = note;
}
