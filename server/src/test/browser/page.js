// Opens the dashboard in a real browser. CHROMIUM names the browser; SCREENSHOTS, a folder for pictures.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { READ_TOKEN } from "./fixture.js";

const PATIENCE_MILLIS = 120_000;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(() => browser.close());

/** Opens the page and gives it a token, unless that is null. The test fails if the page errs or asks another host. */
export async function openAt(t, url, { token = READ_TOKEN, learner = "", ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 940 }, ...options });
  page.setDefaultTimeout(PATIENCE_MILLIS);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.on("console", (message) => {
    if (message.type() === "error" && !/Failed to load resource|Failed to fetch|network error|signal timed out/.test(message.text())) {
      faults.push(message.text());
    }
  });
  t.after(async () => {
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${t.name}.png`), fullPage: true });
    }
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url + (learner && `#learner=${learner}`));
  if (token !== null) {
    await signIn(page, token);
  }
  return page;
}

export async function signIn(page, token) {
  await page.getByLabel("Token", { exact: true }).fill(token);
  await page.getByRole("button", { name: "Open the dashboard" }).click();
}

/** How many pixels deep, on average across its width, a plot is coloured. Axes and labels are grey. */
export function colourDepth(page, selector) {
  return page.locator(`${selector} canvas`).first().evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let coloured = 0;
    for (let i = 0; i < data.length; i += 4) {
      const [red, green, blue, opacity] = data.subarray(i, i + 4);
      coloured += Number(opacity > 128 && Math.max(red, green, blue) - Math.min(red, green, blue) > 50);
    }
    return coloured / canvas.width;
  });
}

/** Waits for a state that the page reaches in its own time. */
export async function until(what, holds) {
  const deadline = performance.now() + PATIENCE_MILLIS;
  while (!await holds()) {
    assert.ok(performance.now() < deadline, `waited in vain for ${what}`);
    await sleep(100);
  }
}

/** The tooltip at the middle of the first plot in a part of the page. */
export async function pointAt(page, selector) {
  const tooltip = page.locator(`${selector} .tooltip`).first();
  await until("a tooltip", async () => {
    await page.mouse.move(0, 0);
    await page.locator(`${selector} .u-over`).first().hover();
    return tooltip.isVisible();
  });
  return tooltip.innerText();
}

export const text = (page, selector) => page.locator(selector).first().innerText();
