// What the benchmarks share. They start real processes through the tests' own parts.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { picture } from "../tests/parts/identity.js";
import { afterwards, processesIn, programs, scoped, start, Station } from "../tests/parts/stations.js";

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);

export async function repeated(times, work) {
  const runs = [];
  while (runs.length < times) runs.push(await scoped(work));
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]));
}

export const startTablet = (t, ...words) => start(t, join(programs, "tarpline-bench"), words.map(String));

/** Linux may share the processor out by session first, and each process that we start has a session of its own. */
export function giveWay({ child: { pid } }) {
  for (const thread of readdirSync(`/proc/${pid}/task`)) setPriority(Number(thread), 19);
  if (existsSync(`/proc/${pid}/autogroup`)) writeFileSync(`/proc/${pid}/autogroup`, "19");
}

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

/** A tablet that has recorded this much. The folders are kept for the next run, since the largest takes minutes. */
export async function filled(t, patients, closed = 0, withPhotos = false) {
  const kept = join(programs, `bench-${patients}-${closed}${withPhotos ? "-photos" : ""}`);
  if (!existsSync(kept)) {
    const made = inMemory(t);
    await onTablet(t, "fill", made, closed, patients, ...(withPhotos ? [picture(t, [1024, 768])] : []));
    cpSync(made, kept, { recursive: true });
  }
  const tablet = new Station(t);
  cpSync(kept, tablet.data, { recursive: true });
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
