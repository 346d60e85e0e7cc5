// Prints the tables in docs/developer/performance.md. `node bench/run.js NAME...` runs only those parts.
import { scoped } from "../tests/parts/stations.js";
import { crowd } from "./crowd.js";
import { indexing, newTablet, oneCommand } from "./history.js";
import { filled, median, onTablet, percentile, repeated, turnAbout } from "./parts.js";
import { photosBehind } from "./photos.js";
import { linkReturns, oneMore, slowLink, transfer } from "./syncing.js";
import { barePage, SLOWED, throttled } from "./throttled.js";
import { launches, taps } from "./window.js";

/** Of closed incidents, which come to a million entries. */
const TEN_YEARS = 3650;
/** The patients whom the record job adds before it works out the screen. */
const TAGGED_FIRST = 300;
const figure = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en-US");
const time = (value) => (value < 1000 ? `${figure(value)} ms` : `${(value / 1000).toFixed(2)} s`);
const times = (one, other) => `${figure(one / other)} times`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const goal = (work, measured, baseline, reach, isMet) => row(work, measured, baseline, reach, isMet ? "Met" : "Missed");
const recording = (patients, closed) => async (t) => onTablet(t, "record", (await filled(t, patients, closed)).data);
const memory = (value) => `${figure(value)} MB`;
const share = (value) => `${figure(value * 100)}%`;

function against(work, measured, [baseline, words], most, shown = time) {
  const result = `${shown(measured)}: ${times(measured, baseline)}`;
  goal(work, result, `${words}, ${shown(baseline)}`, `${most} times`, measured <= most * baseline);
}

async function crowded(tablets, incidents, every) {
  const run = await scoped((t) => crowd(t, tablets, incidents, 60, every));
  return {
    ...run,
    work: `${figure(tablets)} tablets, ${incidents} incidents and ${figure(run.rate)} entries a second`,
    measured: `${time(run.slow)} at the 99th percentile, median ${time(run.median)}; ${run.lost} lost`,
    load: `Of a core: the server ${share(run.processor)}, the tablets ${share(run.fieldProcessor)}, the consoles ${share(run.consoleProcessor)}. The server ${memory(run.memory)}, the tablets ${memory(run.fieldMemory)}`,
  };
}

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
      "42 and 6 times",
      theirs.push >= 42 * ours.push && merged.push >= 6 * ours.push,
    );
    const fetched = `${time(ours.fetch)}: ${times(theirs.fetch, ours.fetch)}`;
    goal(
      "A new tablet fetches them",
      fetched,
      `PouchDB ${time(theirs.fetch)}`,
      "30 times",
      theirs.fetch >= 30 * ours.fetch,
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
      const { inPage, median, slow, count, times: all, idle } = await taps(t, 1000);
      const [first, slowest] = [all[0], Math.max(...all)];
      goal(
        "Tap to painted result on the first launch, with 1,000 patients",
        `${time(slow)} at the 95th percentile of ${count}; slowest ${time(slowest)}; first ${time(first)}; median ${time(median)}, and ${time(inPage)} before painting`,
        `With 10 patients, ${time(few.slow)}; slowest ${time(Math.max(...few.times))}; median ${time(few.median)}`,
        "50 ms, and none over 100",
        slow <= 50 && slowest <= 100,
      );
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
    const [empty, full] = await scoped((t) => launches(t, TEN_YEARS, 9));
    against("Launch, with 1,000,000 entries of closed incidents", full.took, [empty.took, "With none"], 1.2);
    against("The Rust process's private memory then", full.own, [empty.own, "With none"], 1.3, memory);
    goal("Its resident memory", memory(full.peak), `With none, ${memory(empty.peak)}`, "150 MB", full.peak < 150);
  },
  async upgrade() {
    const { took } = await repeated(3, (t) => indexing(t, TEN_YEARS));
    row("Index them again, as the first launch after an upgrade does", time(took), "", "", "");
  },
  async command() {
    const [few, many] = await scoped((t) => oneCommand(t, 400, 40_000));
    against("`tarpline record` of one tag, with 40,000 old entries", many.took, [few.took, "With 400"], 2);
    against("Its memory", many.peak, [few.peak, "With 400"], 1.3, memory);
  },
  async newcomer() {
    const [none, years] = await scoped((t) => newTablet(t, 200, TEN_YEARS));
    against("A new tablet enrolls and is level, with ten years on the server", years.took, [none.took, "With none"], 2);
    against("Its bytes", years.bytes, [none.bytes, "With none"], 2, (bytes) => `${figure(bytes / 1000)} kB`);
    row("That server's private memory", memory(years.server), `With none, ${memory(none.server)}`, "", "");
  },
  async screen() {
    const [some, many] = await turnAbout(5, recording(1000 - TAGGED_FIRST), recording(8000 - TAGGED_FIRST));
    against("Work out the whole screen, with 8,000 patients", many.whole, [some.whole, "With 1,000"], 8);
    const isFlat = many.board <= 1.5 * some.board;
    const measured = `${time(many.board)}: ${times(many.board, some.board)}`;
    goal("The same after one change", measured, `With 1,000, ${time(some.board)}`, "Only what it touched", isFlat);
  },
  async link() {
    const took = await scoped(linkReturns);
    goal("Link returns to console updated", `${time(took)}, the slowest of 8`, "", "3 s", took <= 3000);
  },
  async crowd() {
    const { work, measured, load, slow, lost } = await crowded(200, 20, 1);
    goal(work, measured, load, "150 ms; none lost", slow <= 150 && lost === 0);
  },
  async thousand() {
    const { work, measured, load } = await crowded(1000, 100, 10);
    row(work, measured, load, "Measured", "");
  },
  async scale() {
    console.log("\n| Work | Before | After | Growth |\n|---|---|---|---|");
    const grown = (work, one, other, shown = time) => row(work, shown(one), shown(other), times(other, one));
    const [small, large] = [await repeated(3, (t) => transfer(t, 2000)), await repeated(3, (t) => transfer(t, 20_000))];
    grown("Push: 10,000 entries, then 100,000 in one incident", small.push, large.push);
    grown("Fetch, likewise", small.fetch, large.fetch);
    grown("The server's memory, likewise", small.server, large.server, memory);
    const [some, many] = [await scoped(recording(1000)), await scoped(recording(10_000))];
    grown("Record one tag: 1,000 patients, then 10,000", some.tag, many.tag);
    const years = await scoped(recording(1000, TEN_YEARS));
    grown("Record one tag: no history, then ten years", some.tag, years.tag);
    grown("Work out the screen after one change, likewise", some.board, years.board);
    const bytes = [await scoped(oneMore), await scoped((t) => oneMore(t, TEN_YEARS))];
    grown("Bytes for one more entry, likewise", ...bytes, figure);
  },
};

console.log("| Work | Measured | Baseline | Goal | |\n|---|---|---|---|---|");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
// PouchDB keeps its files open.
process.exit();
