// What the benchmarks share. They start real processes through the tests' own parts.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { picture } from "../tests/parts/identity.js";
import { afterwards, processesIn, programs, scoped, start, Station } from "../tests/parts/stations.js";

const KEPT_MILLISECONDS = 3_600_000;

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);

const medians = (runs) =>
  Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]));

/** Each is run in turn, so that all meet the same machine. */
export async function turnAbout(times, ...works) {
  const runs = works.map(() => []);
  for (let turn = 0; turn < times; turn++)
    for (const [place, work] of works.entries()) runs[place].push(await scoped(work));
  return runs.map(medians);
}

export const repeated = async (times, work) => (await turnAbout(times, work))[0];

export const startTablet = (t, ...words) => start(t, join(programs, "tarpline-bench"), words.map(String));

export async function onTablet(t, ...words) {
  const running = startTablet(t, ...words);
  assert.equal(await running.exited, 0, running.err);
  return JSON.parse(running.out);
}

/** For what is not being measured, so that it does not wait for the disk. */
export function inMemory(t) {
  const path = mkdtempSync(join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "tarpline-"));
  afterwards(t, () => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** A tablet that has recorded this much. The folders are kept for an hour, since the largest takes minutes, and its dates matter. */
export async function filled(t, patients, closed = 0, withPhotos = false) {
  const kept = join(programs, `bench-${patients}-${closed}${withPhotos ? "-photos" : ""}`);
  if (!existsSync(kept) || Date.now() - statSync(kept).mtimeMs > KEPT_MILLISECONDS) {
    rmSync(kept, { recursive: true, force: true });
    const made = inMemory(t);
    await onTablet(t, "fill", made, closed, patients, ...(withPhotos ? [picture(t, [1024, 768])] : []));
    cpSync(made, kept, { recursive: true });
  }
  const tablet = new Station(t);
  cpSync(kept, tablet.data, { recursive: true });
  // Its index is made by each build, as after an upgrade.
  await tablet.succeed(["archive"]);
  await start(t, "sync", ["-f", tablet.data]).exited;
  return tablet;
}

const statusOf = (pid, name, file = "status") =>
  Number(new RegExp(`^${name}:\\s+(\\d+)`, "m").exec(readFileSync(`/proc/${pid}/${file}`, "utf8"))[1]) / 1024;
export const megabytes = (pid) => ({
  peak: statusOf(pid, "VmHWM"),
  own: statusOf(pid, "RssAnon"),
  shared: statusOf(pid, "Pss", "smaps_rollup"),
});

export const busy = (group) => processesIn(group).reduce((sum, { seconds }) => sum + seconds, 0);
