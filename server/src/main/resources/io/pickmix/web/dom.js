// The only ways in which the page is built. Text goes in as text, so no name can become markup.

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
 * A name that is cut short where it does not fit, and shown whole on hovering.
 * @param {string} text
 */
export function nameLabel(text) {
  const label = element("span", "name", text);
  label.title = text;
  return label;
}

/** @param {string} colour */
export function swatch(colour) {
  const made = element("span", "swatch");
  made.style.background = colour;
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
