// The dashboard in a real browser. CHROMIUM names the browser; SCREENSHOTS, a folder for pictures.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { READ_TOKEN, Server, SHOP_TOKEN } from "./fixture.js";

const MARKUP = "<b id=bold>Tom & \"Jerry\"</b>";
const PATIENCE_MILLIS = 120_000;
const server = new Server();
let browser;

before(async () => {
  await server.start();
  const spec = (name, value) => server.file(`${name}.json`, JSON.stringify(value));
  const range = { min: 0, max: 10 };
  const items = [{ name: MARKUP, amount: range }, { name: "shelf", amount: range }];
  server.run("create", "shop/shelves", "--file", spec("shelves", { space: { items, maxPicks: 2, minPicks: 2 } }));
  const history = `"${MARKUP.replaceAll('"', '""')}",shelf,reward\n${[1, 2, 3, 4, 5, 6, 7, 8].map((i) => `${i},${9 - i},${i * i}\n`).join("")}`;
  server.run("import", "shop/shelves", server.file("history.csv", history));
  server.run("create", "plant/oven", "--file", spec("oven", { space: { knobs: [{ name: "heat", range }] }, goal: "GOAL_MINIMIZE" }));
  await server.startDemo();
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});

after(async () => {
  await browser?.close();
  await server.stop();
});

/** Opens the page and gives it a token. The test fails if the page errs or asks another host. */
async function open(t, { token = READ_TOKEN, learner = "", ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 940 }, ...options });
  page.setDefaultTimeout(PATIENCE_MILLIS);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(server.url) || faults.push(request.url()));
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
  await page.goto(server.url + (learner && `#learner=${learner}`));
  await signIn(page, token);
  return page;
}

async function signIn(page, token) {
  await page.getByLabel("Token", { exact: true }).fill(token);
  await page.getByRole("button", { name: "Open the dashboard" }).click();
}

/** How many pixels deep, on average across its width, a plot is coloured. Axes and labels are grey. */
function colourDepth(page, selector) {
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
async function until(what, holds) {
  const deadline = performance.now() + PATIENCE_MILLIS;
  while (!await holds()) {
    assert.ok(performance.now() < deadline, `waited in vain for ${what}`);
    await sleep(100);
  }
}

const listed = (page) => page.locator("#learners .name").allTextContents();

test("every plot has history from the first load, and goes on moving", async (t) => {
  const page = await open(t);
  await page.getByRole("heading", { name: "demo/ads" }).waitFor();

  assert.ok(await colourDepth(page, "#picks") > 60);
  for (const plot of ["#reward", "#regret", "#lift", "#curves"]) {
    assert.ok(await colourDepth(page, plot) > 0.5, plot);
  }
  for (const plot of ["#rate", "#latency"]) { // A server that has just started has too few samples for a line.
    await until(`a line in ${plot}`, async () => await colourDepth(page, plot) > 0.5);
  }
  assert.equal(await page.locator("#curves canvas").count(), 8);
  assert.match(await page.locator("#changes").textContent(), /Round 1,\d{3}/);
  const about = await page.locator("#about").textContent();
  await page.locator("#about").filter({ hasNotText: about }).waitFor();
});

test("pointing at a plot shows its values", async (t) => {
  const page = await open(t, { colorScheme: "dark" });

  await page.getByRole("button", { name: "How often" }).click();
  const values = page.locator("#picks .tooltip").filter({ hasText: /up to round [\d,]+.*\d+%/ });
  await until("the values", async () => {
    await page.locator("#picks .u-over").hover(); // A plot that gains a line is built anew, and loses the pointer.
    return values.isVisible();
  });
});

test("the search finds any part of a name", async (t) => {
  const page = await open(t);
  await page.getByRole("link", { name: "shop/shelves" }).waitFor();

  await page.getByRole("searchbox").fill("OVE");
  await page.getByRole("link", { name: "shop/shelves" }).waitFor({ state: "detached" });
  assert.deepEqual(await listed(page), ["plant/oven"]);
  await page.getByRole("link", { name: "plant/oven" }).click();

  await page.getByRole("heading", { name: "plant/oven" }).waitFor();
  assert.match(await page.locator("#about").textContent(), /minimizing.*1 knob/);
  assert.match(await page.locator("#reward").textContent(), /No reward has come yet/);
});

test("names stay text", async (t) => {
  const page = await open(t, { learner: "shop/shelves" });

  await page.locator("#best").getByText(MARKUP).waitFor();
  await page.locator("#curves").getByText(MARKUP).waitFor();

  assert.equal(await page.locator("#bold").count(), 0);
});

test("a wrong token is asked for again, and one with a prefix sees only its learners", async (t) => {
  const page = await open(t, { token: "a-token-that-is-not-known", learner: "demo/ads" });
  await page.getByText("The server does not know that token.").waitFor();

  await signIn(page, SHOP_TOKEN);

  await page.getByText(/the token is for names that start with/).waitFor();
  await page.getByRole("link", { name: "shop/shelves" }).waitFor();
  assert.deepEqual(await listed(page), ["shop/shelves"]);
  assert.ok(await page.locator("#node").isHidden());
});

test("the lift's interval is never cut short", async (t) => {
  const page = await open(t, { viewport: { width: 320, height: 700 } });
  await page.locator("#lift").getByText("95% within").waitFor();

  assert.equal(await page.locator("#lift .headline").evaluate((line) => line.scrollWidth - line.clientWidth), 0);
});

test("it fits a phone", async (t) => {
  const page = await open(t, { viewport: { width: 375, height: 700 } });
  await page.locator("#curves canvas").first().waitFor();

  await until("the plots to fit", () => page.evaluate(() =>
    [document.documentElement, document.querySelector("main")].every((box) => box.scrollWidth === box.clientWidth)));
});

test("it says when it has lost the server, and recovers", async (t) => {
  const page = await open(t);
  await page.getByRole("heading", { name: "demo/ads" }).waitFor();

  await page.context().setOffline(true);
  await page.getByText("reconnecting").waitFor();
  await page.context().setOffline(false);

  await page.getByText("live", { exact: true }).waitFor();
});
