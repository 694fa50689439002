// Colours for what is drawn on a canvas, which the style sheet cannot reach.

const ITEM_COLOURS = [
  "#4f7cf0", "#22b294", "#f5a950", "#9672e8", "#e8618c", "#3bb7e0",
  "#dcc03a", "#7fb84a", "#c9794f", "#d277d6", "#3f8f9e", "#e5604f",
];

export const NEUTRAL = "#98a1b5";

/** @param {"line" | "muted" | "accent" | "good" | "warning" | "card"} role */
export function themeColour(role) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${role}`).trim();
}

/** Gives names their colours in the order in which they first appear, so that none ever changes. */
export class Palette {
  /** @type {Map<string, string>} */
  #colours = new Map();

  /** @param {string[]} first the names that get the most distinct colours */
  constructor(first) {
    first.forEach((name) => this.of(name));
  }

  /** @param {string} name */
  of(name) {
    const colour = this.#colours.get(name) ?? ITEM_COLOURS[this.#colours.size % ITEM_COLOURS.length];
    this.#colours.set(name, colour);
    return colour;
  }
}
