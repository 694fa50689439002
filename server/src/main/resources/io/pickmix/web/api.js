// Reads from the server, and asks for a token when the server does.

import { find } from "./dom.js";

const TOKEN_KEY = "pickmix.token";
const TIMEOUT_MILLIS = 15000;
const KEPT = "It is kept until you close this tab.";
const dialog = /** @type {HTMLDialogElement} */ (find("#sign-in"));
const tokenInput = /** @type {HTMLInputElement} */ (find("#token"));
const changeButton = find("#change-token");
let closedAt = 0;

takeTokenFromAddress();
window.addEventListener("hashchange", takeTokenFromAddress);

/** The server answered, and said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} route
 * @param {Record<string, string>} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function get(route, query = {}, signal) {
  return (await request(route, query, signal)).json();
}

/**
 * Saves an answer as a file. A plain link would not carry the token.
 * @param {string} route
 * @param {Record<string, string>} query
 * @param {string} fileName
 */
export async function download(route, query, fileName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(route, query)).blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIMEOUT_MILLIS);
}

/**
 * @param {string} route
 * @param {Record<string, string>} query
 * @param {AbortSignal} [signal]
 */
async function request(route, query, signal) {
  for (;;) {
    const token = sessionStorage.getItem(TOKEN_KEY);
    const response = await fetch(`api/${route}?${new URLSearchParams(query)}`, {
      headers: token === null ? {} : { Authorization: `Bearer ${token}` },
      signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MILLIS), ...(signal ? [signal] : [])]),
    });
    if (response.ok) {
      changeButton.hidden = token === null;
      return response;
    }
    if (response.status !== 401) {
      throw new Refusal(response.status, await response.text());
    }
    if (token === sessionStorage.getItem(TOKEN_KEY)) {
      await askForToken(token === null ? KEPT : "The server does not know that token.");
    }
  }
}

/** The address of a private server carries its token. It is taken out, so that the address can be shared. */
function takeTokenFromAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const token = parts.get("token");
  if (token !== null) {
    parts.delete("token");
    history.replaceState(null, "", `#${parts}`);
    useToken(token);
  }
}

/**
 * Resolves once the prompt has closed. Requests that fail together share one prompt.
 * @param {string} note
 */
function askForToken(note) {
  if (!dialog.open) {
    find("#sign-in-note").textContent = note;
    find("#keep-token").hidden = changeButton.hidden;
    dialog.showModal();
  }
  return new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
}

export function isAskingForToken() {
  return dialog.open;
}

/** By `performance.now()`. A request that waited for the prompt began anew at that time. */
export function promptClosedAt() {
  return closedAt;
}

/** @param {string} token */
function useToken(token) {
  // A header can hold nothing else.
  sessionStorage.setItem(TOKEN_KEY, token.replace(/[^!-~]/g, ""));
  dialog.close();
  if (!changeButton.hidden) {
    location.reload(); // Nothing that the last token read may stay on the page.
  }
}

find("form", dialog).addEventListener("submit", () => {
  useToken(tokenInput.value);
  tokenInput.value = "";
});
dialog.addEventListener("close", () => {
  closedAt = performance.now();
});
changeButton.addEventListener("click", () => askForToken(KEPT));
find("#keep-token").addEventListener("click", () => dialog.close());
