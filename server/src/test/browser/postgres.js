// A PostgreSQL of the tests' own, on loopback, from Debian's binaries.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const VERSIONS = "/usr/lib/postgresql";
const NOBODY = 65534;

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Returns its JDBC URL, and the function that stops it. */
export async function startPostgres() {
  const directory = mkdtempSync(join(tmpdir(), "pickmix-postgres-"));
  // PostgreSQL refuses to run as root.
  const [uid, gid] = process.getuid() === 0 ? [NOBODY, NOBODY] : [process.getuid(), process.getgid()];
  chownSync(directory, uid, gid);
  const binaries = join(VERSIONS, readdirSync(VERSIONS).at(-1), "bin");
  const run = (program, ...args) => execFileSync(join(binaries, program), ["-D", "data", ...args], { cwd: directory, uid, gid });
  const port = await freePort();
  run("initdb", "--username=pickmix", "--auth=trust", "--no-sync", "--encoding=UTF8", "--no-locale");
  run("pg_ctl", "--log=log", "-o", `-p ${port} -h 127.0.0.1 -k ''`, "start");
  return {
    url: `jdbc:postgresql://127.0.0.1:${port}/postgres?user=pickmix`,
    stop() {
      run("pg_ctl", "--mode=immediate", "stop");
      rmSync(directory, { recursive: true });
    },
  };
}
