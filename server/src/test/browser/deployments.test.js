// The dashboard over TLS, over mutual TLS and in a cluster.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ADMIN_TOKEN, Server } from "./fixture.js";
import { LEARNERS } from "./learners.js";
import { colourDepth, openAt, text } from "./page.js";
import { freePort, startPostgres } from "./postgres.js";

const SHELVES = LEARNERS["shop/shelves"];

function newServer(t) {
  const server = new Server();
  t.after(() => server.stop());
  return server;
}

/** Waits until the page shows a learner that has the shelves' history, from each of its routes. */
async function seeShelves(page, name) {
  await page.getByRole("link", { name }).click();
  await page.getByRole("heading", { name }).waitFor();
  await page.locator("#fit").getByText("over 8 rounds").waitFor();
  await page.locator("#node").waitFor();
  assert.ok(await colourDepth(page, "#picks") > 60);
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download CSV" }).click()]);
  assert.equal(readFileSync(await file.path(), "utf8").trim().split("\n").length, 1 + SHELVES.history.length);
}

test("over TLS, an empty server tells each role what to do, and then shows its first learner", async (t) => {
  const server = newServer(t);
  const { certPath, keyPath } = server.certificate("server");
  await server.start({ flags: ["--in-memory", `--tls-cert=${certPath}`, `--tls-key=${keyPath}`], clientFlags: [`--tls-ca=${certPath}`] });
  const reader = await openAt(t, server.url, { ignoreHTTPSErrors: true });
  const admin = await openAt(t, server.url, { ignoreHTTPSErrors: true, token: ADMIN_TOKEN });

  await admin.getByText("pickmix demo --server").waitFor();
  await reader.getByText("someone with an admin token").waitFor();
  assert.doesNotMatch(await text(reader, "main"), /pickmix demo/);
  server.add("shop/shelves", SHELVES);

  await seeShelves(reader, "shop/shelves");
  assert.match(reader.url(), /^https:/);
});

test("over mutual TLS, only a browser with a certificate gets the page", async (t) => {
  const server = newServer(t);
  const [own, client] = ["server", "client"].map((name) => server.certificate(name));
  await server.start({
    flags: ["--in-memory", `--tls-cert=${own.certPath}`, `--tls-key=${own.keyPath}`, `--tls-client-ca=${client.certPath}`],
    clientFlags: [`--tls-ca=${own.certPath}`, `--tls-cert=${client.certPath}`, `--tls-key=${client.keyPath}`],
  });
  server.add("shop/shelves", SHELVES);

  const stranger = await openAt(t, server.url, { ignoreHTTPSErrors: true, token: null });
  assert.match(await text(stranger, "body"), /this needs a client certificate/);

  const clientCertificates = [{ origin: new URL(server.url).origin, ...client }];
  await seeShelves(await openAt(t, server.url, { ignoreHTTPSErrors: true, clientCertificates }), "shop/shelves");
});

test("in a cluster, each node shows every learner, also after the other has left", async (t) => {
  const nodes = [newServer(t), newServer(t)];
  const postgres = await startPostgres();
  t.after(() => postgres.stop());
  const addresses = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  for (const [i, node] of nodes.entries()) {
    await node.start({ flags: [`--store=${postgres.url}`, `--cluster-address=${addresses[i]}`, `--cluster-seeds=${addresses[0]}`] });
  }
  const names = ["shop/east", "shop/west"];
  names.forEach((name, i) => nodes[i].add(name, SHELVES));

  // Whichever node owns a learner, one of the two pages is served by the other.
  const pages = [await openAt(t, nodes[0].url), await openAt(t, nodes[1].url)];
  for (const page of pages) {
    for (const name of names) {
      await seeShelves(page, name);
    }
  }
  await nodes[0].stop();

  await pages[0].getByText("these figures may be old").waitFor();
  for (const name of names) {
    await seeShelves(pages[1], name);
  }
});
