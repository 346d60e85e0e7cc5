// Prints the tables in docs/developer/performance.md. `node bench/run.js NAME...` runs only those parts.
import { scoped } from "../tests/parts/stations.js";
import { crowd } from "./crowd.js";
import { filled, median, onTablet, percentile, repeated } from "./parts.js";
import { photosBehind } from "./photos.js";
import { linkReturns, oneMore, slowLink, transfer } from "./syncing.js";
import { barePage, SLOWED, throttled } from "./throttled.js";
import { launch, taps } from "./window.js";

const YEAR = 365;
const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en-US");
const time = (value) => (value < 1000 ? `${figure(value)} ms` : `${(value / 1000).toFixed(2)} s`);
const times = (one, other) => `${figure(one / other)} times`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const goal = (work, measured, baseline, reach, isMet) => row(work, measured, baseline, reach, isMet ? "Met" : "Missed");
const recording = (patients, closed) => async (t) => onTablet(t, "record", (await filled(t, patients, closed)).data);
const sizes = ({ peak, own }) => `${figure(peak)} MB resident, ${figure(own)} MB of it private`;

const PARTS = {
  async sync() {
    const { automerge, pouch } = await import("./peers.js");
    const ours = await repeated(5, (t) => transfer(t, 2000));
    const [theirs, merged] = [await repeated(3, (t) => pouch(t, 10_000)), await automerge(10_000)];
    const { inserts } = await scoped(recording(200));
    goal(
      "Push 10,000 entries",
      `${time(ours.push)}: ${times(theirs.push, ours.push)} PouchDB, ${times(merged.push, ours.push)} Automerge`,
      `PouchDB ${time(theirs.push)}; Automerge ${time(merged.push)}; bare inserts ${time(inserts)}`,
      "25 and 6 times",
      theirs.push >= 25 * ours.push && merged.push >= 6 * ours.push,
    );
    const fetched = `${time(ours.fetch)}: ${times(theirs.fetch, ours.fetch)}`;
    goal(
      "A new tablet fetches them",
      fetched,
      `PouchDB ${time(theirs.fetch)}`,
      "10 times",
      theirs.fetch >= 10 * ours.fetch,
    );
    const bytes = `PouchDB ${figure(theirs.bytes)}; Automerge ${figure(merged.bytes)}`;
    goal("Bytes an entry in that transfer", figure(ours.bytes), bytes, "40", ours.bytes <= 40);
    const more = await scoped(oneMore);
    goal("One more entry", `${figure(more)} bytes`, `PouchDB ${figure(theirs.oneMore)}`, "1 kB", more <= 1000);
  },
  async slow() {
    const took = await scoped(slowLink);
    goal("200 patients at 9.6 kbit/s, with 600 ms round trips", time(took), "", "45 s", took <= 45_000);
  },
  async photos() {
    const none = await scoped((t) => photosBehind(t, false));
    const { entries, request, first, bytes, waiting } = await scoped((t) => photosBehind(t, true));
    const later = `${time(entries)}: ${figure((entries / none.entries - 1) * 100)}% later`;
    const work = "Their entries, with a photo of each patient";
    goal(work, later, `With none, ${time(none.entries)}`, "20% later", entries <= 1.2 * none.entries);
    const passed = `${time(request)}, the slowest of 5, ahead of ${waiting} photos`;
    goal("A new request then", passed, `With none, ${time(none.request)}`, "Ahead of the photos", waiting >= 199);
    row("The first photo then", `${time(first)} for ${figure(bytes / 1000)} kB`, "", "", "");
  },
  async record() {
    const { tag, commit } = await repeated(3, recording(1000));
    const measured = `${time(tag)}: ${times(tag, commit)}`;
    goal(
      "Record one tag, with 1,000 patients",
      measured,
      `A bare commit ${time(commit)}`,
      "3 times",
      tag <= 3 * commit,
    );
  },
  tap: () =>
    scoped(async (t) => {
      const few = await scoped((t) => taps(t, 10));
      const { inPage, median, slow, count, idle } = await taps(t, 1000);
      const measured = `${time(slow)} at the 95th percentile of ${count}; median ${time(median)}, and ${time(inPage)} before painting`;
      const baseline = `With 10 patients, ${time(few.slow)}; median ${time(few.median)}`;
      goal("Tap to painted result, with 1,000 patients", measured, baseline, "50 ms", slow <= 50);
      const { processor, bytes } = await idle();
      row(
        "An idle, linked tablet",
        `${figure(processor * 100)}% of a core; ${figure(bytes)} bytes a second`,
        "",
        "",
        "",
      );
    }),
  async throttled() {
    const [taps, bare] = [await scoped((t) => throttled(t, 200)), await scoped(barePage)];
    const of = (taps, isWanted = () => true) => taps.filter(([name]) => isWanted(name)).map(([, took]) => took);
    const spread = (times) =>
      `${time(percentile(times, 0.95))} at the 95th percentile of ${times.length}; median ${time(median(times))}`;
    const screens = median(of(taps, (name) => name.startsWith("To ")));
    goal(
      `A tap or a change of screen, with 200 patients and the processor slowed ${SLOWED} times`,
      `${spread(of(taps))}, and ${time(screens)} for a change of screen`,
      `A bare page of 50 boxes, ${spread(of(bare))}`,
      "100 ms",
      percentile(of(taps), 0.95) <= 100,
    );
  },
  async launch() {
    const [empty, full] = [await scoped((t) => launch(t, 0, 3)), await scoped((t) => launch(t, YEAR, 5))];
    const baseline = "With 200 entries, ";
    goal("Launch, with 100,000 entries", time(full.took), baseline + time(empty.took), "1.5 s", full.took <= 1500);
    goal("The Rust process then", sizes(full), baseline + sizes(empty), "150 MB", full.peak < 150);
  },
  async link() {
    const took = await scoped(linkReturns);
    goal("Link returns to console updated", `${time(took)}, the slowest of 8`, "", "3 s", took <= 3000);
  },
  async crowd() {
    const { rate, median, slow, lost, memory, processor } = await scoped((t) => crowd(t, 200, 20, 60));
    goal(
      `200 tablets, 20 incidents and ${figure(rate)} entries a second`,
      `${time(slow)} at the 99th percentile, median ${time(median)}; ${figure(memory)} MB; ${figure(processor * 100)}% of a core; ${lost} lost`,
      "",
      "250 ms; 500 MB; none lost",
      slow <= 250 && memory < 500 && lost === 0,
    );
  },
  async scale() {
    console.log("\n| Work | Before | After | Growth |\n|---|---|---|---|");
    const grown = (work, one, other, shown = time) => row(work, shown(one), shown(other), times(other, one));
    const memory = (value) => `${figure(value)} MB`;
    const [small, large] = [await repeated(3, (t) => transfer(t, 2000)), await repeated(3, (t) => transfer(t, 20_000))];
    grown("Push: 10,000 entries, then 100,000 in one incident", small.push, large.push);
    grown("Fetch, likewise", small.fetch, large.fetch);
    grown("The server's memory, likewise", small.server, large.server, memory);
    const [some, many] = [await scoped(recording(1000)), await scoped(recording(10_000))];
    grown("Record one tag: 1,000 patients, then 10,000", some.tag, many.tag);
    grown("Work out the screen, likewise", some.board, many.board);
    const year = await scoped(recording(1000, YEAR));
    grown("Record one tag: no history, then a year of closed incidents", some.tag, year.tag);
    grown("Work out the screen, likewise", some.board, year.board);
    grown("Bytes for one more entry, likewise", await scoped(oneMore), await scoped((t) => oneMore(t, YEAR)), figure);
    const [one, ten] = [await scoped((t) => launch(t, YEAR, 3)), await scoped((t) => launch(t, 10 * YEAR, 1))];
    grown("Launch: 100,000 entries, then 1,000,000", one.took, ten.took);
    grown("Its private memory, likewise", one.own, ten.own, memory);
  },
};

console.log("| Work | Measured | Baseline | Goal | |\n|---|---|---|---|---|");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
// PouchDB keeps its files open.
process.exit();
