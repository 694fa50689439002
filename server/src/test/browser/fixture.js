// Starts what the browser tests look at: the built jar as a server, with learners in it.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const JAR = fileURLToPath(new URL("../../../target/pickmix.jar", import.meta.url));
// A JVM that starts quickly, and leaves a small machine's cores to the browser.
const PICKMIX = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", JAR];
export const ADMIN_TOKEN = "admin-token-for-the-tests";
export const READ_TOKEN = "read-token-for-the-tests";
export const SHOP_TOKEN = "shop-token-for-the-tests";
export const IDLE_TOKEN = "idle-token-for-the-tests";

export class Server {
  #directory = mkdtempSync(join(tmpdir(), "pickmix-dashboard-"));
  #processes = [];
  #address = "";
  #clientFlags = [];
  url = "";

  /** `flags` are the server's, and `clientFlags` go to each command that calls it. */
  async start({ flags = ["--in-memory"], clientFlags = [] } = {}) {
    const tokens = this.file("tokens", `${ADMIN_TOKEN} admin\n${READ_TOKEN} read\n${SHOP_TOKEN} read shop/\n${IDLE_TOKEN} read idle/\n`);
    const said = await this.#launch(["serve", ...flags, "--port=0", "--http-port=0", `--tokens=${tokens}`], /metrics/);
    this.#clientFlags = clientFlags;
    this.#address = /gRPC on (\S+)/.exec(said)[1];
    this.url = /dashboard +(\S+)/.exec(said)[1];
  }

  /** Resolves once the demo has played its story and is going on at a steady pace. */
  async startDemo() {
    await this.#launch(["demo", "--keep-running"], /Watch at/);
  }

  /** Creates a learner, and imports its history, whose rows are objects by heading. */
  add(name, { spec, history, options = [] }) {
    this.run("create", name, "--file", this.file("spec.json", JSON.stringify(spec)));
    if (history) {
      const line = (cells) => `${cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(",")}\n`;
      const table = [Object.keys(history[0]), ...history.map(Object.values)].map(line).join("");
      this.run("import", name, this.file("history.csv", table), ...options);
    }
  }

  /** Runs a client command to its end. */
  run(...args) {
    const server = `--server=${this.#address}`;
    return execFileSync("java", [...PICKMIX, ...args, ...this.#clientFlags, server], { env: this.#environment(), encoding: "utf8" });
  }

  /** Makes a certificate for 127.0.0.1 that is its own authority, and returns its files. */
  certificate(name) {
    const [certPath, keyPath] = ["pem", "key"].map((ending) => join(this.#directory, `${name}.${ending}`));
    const request = `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
    execFileSync("openssl", [...request.split(" "), "-out", certPath, "-keyout", keyPath], { stdio: "pipe" });
    return { certPath, keyPath };
  }

  file(name, text) {
    const path = join(this.#directory, name);
    writeFileSync(path, text, { mode: 0o600 });
    return path;
  }

  async stop() {
    for (const child of this.#processes.splice(0).reverse()) {
      if (child.exitCode === null && child.signalCode === null) {
        child.kill();
        await once(child, "exit");
      }
    }
    rmSync(this.#directory, { recursive: true, force: true });
  }

  #environment() {
    return { ...process.env, PICKMIX_TOKEN: ADMIN_TOKEN };
  }

  /** Starts a command that does not end, and returns what it printed up to the awaited line. */
  async #launch(args, awaited) {
    const server = this.#address === "" ? [] : [`--server=${this.#address}`];
    const child = spawn("java", [...PICKMIX, ...args, ...server], { env: this.#environment(), stdio: ["ignore", "pipe", "inherit"] });
    this.#processes.push(child);
    let said = "";
    for await (const line of createInterface({ input: child.stdout })) {
      said += `${line}\n`;
      if (awaited.test(line)) {
        return said;
      }
    }
    throw new Error(`pickmix ${args[0]} ended early, after:\n${said}`);
  }
}
