// Runs the Node tests, with both databases in one queue: run-tests.js [FILE...]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, relative } from "node:path";
import { startPostgres } from "../tests/parts/postgres.js";
import { root, scoped } from "../tests/parts/stations.js";

/** The tests of what a Control Facility stores, which are run again with it in PostgreSQL. */
const ON_POSTGRES = [
  "tests/control/accounts.test.js",
  "tests/control/region.test.js",
  "tests/control/roles.test.js",
  "tests/control/server.test.js",
  "tests/identity/photos.test.js",
  "tests/links/old-incidents.test.js",
  "tests/links/sync.test.js",
  "tests/tablet/browser.test.js",
];
/** These start first, so that none is left to run alone at the end. */
const LONGEST =
  `screens phone-screens whole-incident desk console-screens field-faults other-end alarms dispatch disaster readiness callouts family licenses photos hospital package carrying positions drill figures forms window gloves camera east-avenue boards frame
  mutual-aid nearby paperwork sync region browser postgres roles transfers taps`.split(/\s+/);
/** A test spends about half of its time waiting. */
const AT_ONCE = Math.min(2 * availableParallelism(), 8);
const NODE_TEST = ["--test", "--test-timeout=600000", "--test-reporter=spec"];

function everyFile() {
  const found = readdirSync(join(root, "tests"), { recursive: true }).map((path) => join("tests", path));
  // The rest of compat/ needs an earlier release's programs.
  const own = found.filter((path) => path.endsWith(".test.js") && !path.startsWith("tests/compat/"));
  return [...own.sort(), "tests/compat/stored.test.js"];
}

function rank({ file }) {
  const place = LONGEST.indexOf(basename(file, ".test.js"));
  return place < 0 ? LONGEST.length : place;
}

const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill()));

/** Prints a file's report whole, once it has ended. */
async function run({ file, name = file, env }) {
  const child = spawn(process.execPath, [...NODE_TEST, file], { cwd: root, env: { ...process.env, ...env } });
  const [began, chunks] = [Date.now(), []];
  running.add(child);
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => chunks.push(chunk));
  const [code] = await once(child, "close");
  running.delete(child);
  const report = Buffer.concat(chunks).toString();
  const totals = /^ℹ tests \d+\n(ℹ \w+ [\d.]+\n)+/m;
  console.log(`${name} (${Math.round((Date.now() - began) / 1000)} s)\n${report.replace(totals, "")}`);
  const causes = report.slice(Math.max(0, report.indexOf("✖ failing tests:")));
  return { name, hasPassed: code === 0, causes, totals: totals.exec(report)?.[0] ?? "" };
}

const named = process.argv.slice(2).map((path) => relative(root, path));
const [files, again] = named.length
  ? [named, ON_POSTGRES.filter((file) => named.includes(file))]
  : [everyFile(), ON_POSTGRES];
const results = [];
await scoped(async (t) => {
  // With pictures, both runs of a file would write the same ones at once.
  const env = again.length && { TARPLINE_TEST_POSTGRES: (await startPostgres(t)).url, SCREENSHOTS: "" };
  const queue = [
    ...files.map((file) => ({ file })),
    ...again.map((file) => ({ file, name: `${file} on PostgreSQL`, env })),
  ].sort((one, other) => rank(one) - rank(other));
  async function work() {
    while (queue.length) results.push(await run(queue.shift()));
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
});

const sum = (word) => results.reduce((sum, { totals }) => sum + Number(totals.match(`${word} (\\d+)`)?.[1] ?? 0), 0);
console.log(`${sum("pass")} of ${sum("tests")} tests passed, and ${sum("skipped")} were skipped.`);
// Said again, since the end of a long log may be all that anyone sees.
for (const { name, causes } of results.filter(({ hasPassed }) => !hasPassed)) {
  console.log(`Failed: ${name}\n${causes.replace(/^(\s+at .*node:.*|\s*)\n/gm, "")}`);
  process.exitCode = 1;
}
