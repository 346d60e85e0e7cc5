// Real `tarpline` processes in folders of their own. Each test's are stopped and removed when it ends.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const root = join(import.meta.dirname, "../..");
/** TARPLINE_PROGRAMS names another folder, such as /usr/bin for installed packages. */
export const programs = resolve(
  root,
  process.env.TARPLINE_PROGRAMS ?? join(process.env.CARGO_TARGET_DIR ?? "target", "debug"),
);
// Never the developer's own key store, or network.
export const environment = { ...process.env, TARPLINE_KEY_STORE: "file", TARPLINE_NEARBY: "127.0.0.1:0" };
delete environment.TARPLINE_DATABASE;

const cleanups = new WeakMap();

/** Runs when the test ends, the last registered first. */
export function afterwards(t, cleanup) {
  if (!cleanups.has(t)) {
    cleanups.set(t, []);
    t.after(async () => {
      // One that fails must not leave the others' processes running.
      const failures = [];
      for (const next of cleanups.get(t).reverse())
        await Promise.resolve()
          .then(next)
          .catch((error) => failures.push(error));
      if (failures.length) throw failures[0];
    });
  }
  cleanups.get(t).push(cleanup);
}

/** Runs `work` as a test would be run, so that all that it starts is stopped. */
export async function scoped(work) {
  const endings = [];
  try {
    return await work({ after: (ending) => endings.push(ending) });
  } finally {
    for (const ending of endings) await ending();
  }
}

export async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export function folder(t) {
  const path = mkdtempSync(join(tmpdir(), "tarpline-"));
  afterwards(t, () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  return path;
}

/** Waits until `check` stops throwing, and returns what it returns. */
export async function eventually(check, seconds = 30) {
  const began = Date.now();
  for (;;) {
    try {
      return await check();
    } catch (error) {
      const waited = Date.now() - began;
      if (waited > seconds * 1000) throw error;
      // A check may start a process, so a long wait must not take the processor from what it waits for.
      await sleep(Math.min(Math.max(40, waited / 8), 400));
    }
  }
}

/** Returns whether the group had any process to signal. */
function signalGroup(group, signal) {
  try {
    return process.kill(-group, signal);
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
    return false;
  }
}

/** Each process in a group, with its processor time in seconds. */
export function processesIn(group) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const [, name, state, rest] = /\((.*)\) (\S) (.*)/.exec(readFileSync(`/proc/${pid}/stat`, "utf8"));
      const fields = rest.split(" ").map(Number);
      return fields[1] === group ? [{ pid: Number(pid), name, state, seconds: (fields[10] + fields[11]) / 100 }] : [];
    } catch {
      return [];
    }
  });
}

/** Whether any process in the group can still run. One that has ended and awaits its parent cannot. */
function isAtWork(group) {
  // Most groups are simply gone, which spares reading all of /proc.
  return signalGroup(group, 0) && processesIn(group).some(({ state }) => state !== "Z");
}

const groups = new Set();
const killGroup = (group) => signalGroup(group, "SIGKILL");

// A group of its own does not hear Ctrl-C.
process.on("exit", () => groups.forEach(killGroup));
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

/** Each gets a process group, since what it starts, such as WebKit's helpers, may outlive it and write to its folder. */
export function start(t, program, words, options = {}) {
  const child = spawn(program, words, { env: environment, detached: true, ...options });
  if (child.pid) groups.add(child.pid);
  const running = { child, out: "", err: "", exited: once(child, "close").then(([code, signal]) => code ?? signal) };
  child.stdout?.on("data", (chunk) => (running.out += chunk));
  child.stderr?.on("data", (chunk) => (running.err += chunk));
  child.stdin?.on("error", () => {});
  running.stop = (signal = "SIGTERM") => (child.kill(signal), running.exited);
  /** As a dead battery would: no chance to tidy up. */
  running.kill = async () => {
    if (!groups.delete(child.pid)) return;
    killGroup(child.pid);
    await eventually(() => assert.ok(!isAtWork(child.pid), `${program} is still running`));
    child.stdio.forEach((stream) => stream?.destroy());
    await running.exited;
  };
  // An empty group's number may be given to a stranger.
  child.on("close", () => groups.has(child.pid) && (isAtWork(child.pid) || groups.delete(child.pid)));
  afterwards(t, running.kill);
  return running;
}

export const lines = (records) =>
  records.map((record) => JSON.stringify({ incident: "Harbor", ...record }) + "\n").join("");
export const opening = { do: "open_incident", plan: "ventura" };
export const tag = (tag, category = "immediate", more = {}) => ({ do: "tag", tag, category, ...more });

export class Station {
  constructor(t, data = join(folder(t), "station"), env = environment) {
    Object.assign(this, { t, data, env });
  }

  start(command, ...words) {
    return start(this.t, join(programs, "tarpline"), [command, "--data", this.data, ...words], { env: this.env });
  }

  async run(words, input = "") {
    const running = this.start(...words);
    running.child.stdin.end(input);
    const code = await running.exited;
    assert.doesNotMatch(running.err, /panicked/);
    return { code, out: running.out, err: running.err };
  }

  async succeed(words, input) {
    const { code, out, err } = await this.run(words, input);
    assert.equal(code, 0, `${words[0]} failed: ${out}${err}`);
    return out;
  }

  async fail(words, cause, code = 1) {
    const result = await this.run(words);
    assert.match(result.err, cause);
    assert.deepEqual([result.code, result.out], [code, ""]);
  }

  record(...records) {
    return this.succeed(["record"], lines(records));
  }

  sync(...words) {
    return this.succeed(["sync", ...words]);
  }

  async show(incident = "Harbor") {
    return JSON.parse(await this.succeed(["show", "--incident", incident, "--json"]));
  }

  /** Starts `control` or `station`. A restart keeps the port. */
  async serve(command, ...words) {
    const running = this.start(command, "--listen", `127.0.0.1:${this.port ?? 0}`, ...words);
    await eventually(() => assert.match(running.out, /^listening on .*\n/, running.err));
    [this.url, this.link] = running.out.match(/https?:\S+/g);
    this.port = Number(new URL(this.url).port);
    this.server = running;
    return this;
  }

  async invite(url = this.url, ...words) {
    return (await this.succeed(["invite", "--url", url, ...words])).trim();
  }

  /** A new tablet, enrolled with this Control Facility. */
  async tablet(url = this.url) {
    const tablet = new Station(this.t);
    await tablet.succeed(["enroll", await this.invite(url)]);
    return tablet;
  }
}

/** Under scripts/with-postgres.js, each is kept in a database of its own. */
export async function controlFacility(t, ...words) {
  const postgres = process.env.TARPLINE_TEST_POSTGRES;
  const database = postgres ? ["--database", (await import("./postgres.js")).newDatabase(postgres)] : [];
  return new Station(t).serve("control", ...database, ...words);
}
