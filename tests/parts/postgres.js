// A PostgreSQL of the test's own, on loopback.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterwards, eventually, folder, freePort, start } from "./stations.js";

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  const versions = existsSync("/usr/lib/postgresql") ? readdirSync("/usr/lib/postgresql").sort((a, b) => b - a) : [];
  const home = versions
    .map((version) => `/usr/lib/postgresql/${version}/bin`)
    .find((bin) => existsSync(`${bin}/postgres`));
  return home ? join(home, name) : name;
}

export const sql = (url, statement) =>
  execFileSync(program("psql"), ["-XqAtc", statement, url], { encoding: "utf8", stdio: "pipe" }).trim();

/** Makes an empty database beside the one at `url`. */
export function newDatabase(url) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  sql(url, `CREATE DATABASE ${name}`);
  return url.replace(/[^/]*$/, name);
}

export async function startPostgres(t, settings = () => []) {
  const [data, port] = [folder(t), await freePort()];
  // It refuses to run as root.
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  const owner = process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : {};
  if (owner.uid) chownSync(data, owner.uid, owner.gid);
  const options = { ...owner, cwd: data };
  const made = start(
    t,
    program("initdb"),
    ["-D", data, "-U", "tarpline", "-A", "trust", "--no-sync", "--no-locale"],
    options,
  );
  assert.equal(await made.exited, 0, made.err);
  const words = ["-D", data, "-h", "127.0.0.1", "-p", String(port), "-k", "", ...settings(data, owner)];
  const postgres = {
    url: `postgres://tarpline@127.0.0.1:${port}/postgres`,
    async start() {
      postgres.server = start(t, program("postgres"), words, options);
      afterwards(t, postgres.crash);
      await eventually(() => sql(postgres.url, "SELECT 1"));
    },
    /** With no checkpoint, so that it must recover from its write-ahead log. */
    crash: () => postgres.server.stop("SIGQUIT"),
  };
  await postgres.start();
  return postgres;
}
