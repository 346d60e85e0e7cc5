// The whole scene at a glance: how many tiles are in view, and that they keep their places.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { highway, HIGHWAY, labelOf, onHighway, tagOf } from "../parts/highway.js";
import { inspect } from "../parts/inspection.js";
import { region, SIZES } from "../parts/screen.js";
import { eventually, tag } from "../parts/stations.js";

/** The names of the tiles that are whole and uncovered, from the top, with nothing scrolled. */
const inView = ({ page }) =>
  page.evaluate(() =>
    [...document.querySelectorAll("main .tile:not([inert] *)")]
      .filter((tile) => {
        const { left, top, right, bottom } = tile.getBoundingClientRect();
        const edges = [
          [left + 9, top + 1],
          [right - 9, bottom - 1],
        ];
        return edges.every(([x, y]) => tile.contains(document.elementFromPoint(x, y)));
      })
      .map((tile) => tile.ariaLabel),
  );

const placeOf = ({ page }, label) => page.locator(`.tile[aria-label^="${label} "]:not([inert] *)`).boundingBox();

const DENSITY = [
  ["wide", "Tarps", 30],
  ["wide", "MEDCOMM", 30],
  ["wide", "Transport", 30],
  ["tall", "Transport", 30],
  ["phone", "Transport", 15],
];

async function showsEnough(t, tablet) {
  for (const [view, screen, least] of DENSITY) {
    const [width, height] = SIZES[view];
    await tablet.page.setViewportSize({ width, height });
    await tablet.go(screen);
    const shown = await eventually(async () => {
      const { length } = await inView(tablet);
      assert.ok(length >= least, `${screen} at ${width} by ${height} shows ${length} of 36`);
      return length;
    }, 5);
    t.diagnostic(`${screen} at ${width} by ${height}: ${shown} of 36`);
  }
}

test("of 36 patients in a busy scene, 30 are in view on a tablet and 15 on a phone, with their marks", async (t) => {
  const { tablet: station, control, link } = await highway(t);
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join(HIGHWAY);
  await tablet.sees(
    /38 of 44 on scene.*\[6 of 9 Immediate\] \[12 of 14 Delayed\] \[18 of 19 Minor\] \[2 Deceased\]/,
    "header",
  );
  await tablet.go("Tarps");
  await tablet.sees(
    /\[0400 Ready TQ 2\d Immediate, tourniquet on 2\d min\].*\[0428 Reassess Immediate, overdue\] \[0435 Not here yet Immediate\]/,
  );
  await tablet.sees(/Counted 3 at \S+ it matched\..*Counted 12 at \S+ 2 have no tag\./);
  await showsEnough(t, tablet);

  await tablet.go("MEDCOMM");
  await tablet.sees(
    /^Not at Control yet · 3, read it on the radio \[0421 .* Control has it, no answer yet · 2 .* Answered · 6 /,
    region("Patients to send"),
  );
  await tablet.sees(/Control has not received this.*tag 0421.*tag 0498.*tag 0505\.” Control advised$/, ".words");
  link.up();
  await tablet.sees("Ventura Control has this request");
  await control.record(...onHighway({ do: "assign_destination", tags: [tagOf(3)], hospital: "PVH" }));
  await tablet.sees(`[${labelOf(3)} PVH Immediate]`);
});

test("so are they when nearly all are of one category, and each state of a request has one patient", async (t) => {
  const categories = ["immediate", "delayed"];
  const { tablet } = await harbor(t, [
    ...Array.from({ length: 36 }, (_, n) => tag(tagOf(n), categories[n] ?? "minor")),
    { do: "request_destination", tags: [tagOf(0), tagOf(1)] },
    { do: "advise", call: "request", tags: [tagOf(1)] },
    { do: "assign_destination", tags: [tagOf(2)], hospital: "VCMC" },
  ]);
  await showsEnough(t, tablet);
});

test("news changes a tile where it lies, until the person sorts or leaves the tablet alone", async (t) => {
  const minors = ["0001", "0002", "0003", "0004"].map((number) => tag(number, "minor"));
  const { station, tablet } = await harbor(t, minors);
  await tablet.go("Transport");
  await tablet.pick("0001");
  const before = [await placeOf(tablet, "0002"), await placeOf(tablet, "0004")];
  await station.record(
    tag("0005", "immediate"),
    { do: "depart", tags: ["0001"], unit: "Medic 9" },
    { do: "assign_destination", tags: ["0004"], hospital: "VCMC" },
    { do: "move", tag: "0004", area: "loading" },
  );
  await tablet.sees(/0001 Departed .*\[0004 VCMC Minor\] \[0005 Immediate\]/, region("Patients to load"));
  assert.deepEqual([await placeOf(tablet, "0002"), await placeOf(tablet, "0004")], before);
  await tablet.sees("No patient is chosen");
  await tablet.tap("Update. New Immediate: 0005. To VCMC: 0004. Departed: 0001.");
  await tablet.sees(
    /^Ready, with a hospital · 1 \[0004 .* Not ready yet · 3 \[0005 Immediate\] \[0002/,
    region("Patients to load"),
  );

  await station.record({ do: "move", tag: "0003", area: "loading" });
  await tablet.sees("Update. Ready, no hospital yet: 0003.");
  await tablet.sees(/Ready, no hospital yet · 1 \[0003/, region("Patients to load"));
});

test("a board that has been left is up to date, and in order, when the person comes back", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001", "minor")]);
  for (const screen of ["Tarps", "Transport", "More"]) await tablet.go(screen);
  await station.record(...Array.from({ length: 50 }, (_, n) => tag(tagOf(n), n < 49 ? "minor" : "immediate")));
  await tablet.sees("51 of 51");
  for (const screen of ["Transport", "Tarps"]) {
    await tablet.go(screen);
    assert.match(await tablet.text(), new RegExp(`All 51 [^[]*\\[${labelOf(49)} `), screen);
    assert.doesNotMatch(await tablet.text(), /Update/);
  }
});

test("not even the person's own change moves a tile while a finger is down", async (t) => {
  const { station, tablet } = await harbor(
    t,
    ["0001", "0002"].map((number) => tag(number, "minor")),
  );
  await tablet.go("MEDCOMM");
  await tablet.pick("0002");
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tablet.page.route("**/api/ask", async (route) => {
    if ("tap" in route.request().postDataJSON()) await released;
    await route.continue();
  });
  await tablet.tap("for 0002");
  const [before, input] = [await placeOf(tablet, "0001"), await tablet.page.context().newCDPSession(tablet.page)];
  await input.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [{ x: before.x + 20, y: before.y + 20 }],
  });
  release();
  await station.record(tag("0003"));
  await tablet.sees(/\[0003 Immediate\].*0002 Destination requested/);
  assert.deepEqual(await placeOf(tablet, "0001"), before);
  await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await tablet.sees(/^Not at Control yet.* \[0002 .* \[0003 Immediate\] \[0001 Minor\]$/, region("Patients to send"));
});

test("with 1,000 patients a board draws what is in view, filters, keeps the urgent on top, and finds anyone", async (t) => {
  const tags = Array.from({ length: 1000 }, (_, n) => `CA${100_000 + n * 7}`);
  const categoryOf = (n) => (n % 200 === 199 ? "immediate" : n % 4 ? "minor" : "delayed");
  const { tablet } = await harbor(t, [
    ...tags.map((number, n) => tag(number, categoryOf(n))),
    { do: "assign_destination", tags: tags.slice(0, 150), hospital: "CMH" },
    { do: "move_each", tags: tags.slice(0, 100), area: "loading" },
    { do: "treat", tag: tags[901], treatment: "tourniquet" },
    { do: "stage_unit", unit: "Bus 1" },
  ]);
  for (const screen of ["Tarps", "Loading", "MEDCOMM", "Transport"]) {
    await tablet.go(screen);
    await tablet.sees(/All 1000.* \d+↓/);
    assert.ok((await tablet.page.evaluate(() => document.querySelectorAll(":not([inert] *)").length)) < 1000, screen);
    const shown = await inView(tablet);
    assert.equal(shown.slice(0, 5).filter((name) => name.includes("Immediate")).length, 5, screen);
    if (screen === "Tarps") assert.ok(shown.some((name) => name.includes("tourniquet")));
  }
  await tablet.tap("Delayed 250", region("Show only"));
  await eventually(async () =>
    assert.deepEqual(
      new Set((await inView(tablet)).map((name) => /Immediate|Delayed|Minor/.exec(name)[0])),
      new Set(["Delayed"]),
    ),
  );

  await tablet.tap("Find");
  await tablet.keypad("6986");
  await tablet.tap("6986", region("Found"));
  await eventually(async () => assert.ok((await inView(tablet)).includes("6986 Minor")));
  await tablet.tap("Bus 1", region("Units"));
  await tablet.tap("Depart now");
  await tablet.sees("6986 Departed in Bus 1");
  assert.deepEqual(await inspect(tablet, "thousand-transport"), []);
  await tablet.more("All clear and closing");
  await tablet.sees("825 more");
  await tablet.more("Scene");
  await tablet.sees("Level III");

  await tablet.page.setViewportSize({ width: 360, height: 640 });
  for (const screen of ["Tarps", "MEDCOMM"]) {
    await tablet.go(screen);
    assert.deepEqual(await inspect(tablet, `thousand-small-${screen}`), []);
  }
});

test("several patients go to their own tarps at once, and a head count tells those to come from the missing", async (t) => {
  const { tablet } = await harbor(t, [
    tag("0001"),
    tag("0002"),
    tag("0003"),
    tag("0004", "minor"),
    tag("0005", "minor"),
  ]);
  await tablet.go("Tarps");
  await tablet.pick("0001", "0002", "0004", "0005");
  await tablet.tap("4 to their tarps");
  await tablet.sees("4 patients Moved to their own tarps");
  await tablet.tap("Head count");
  assert.doesNotMatch(await tablet.sees("Logged here: 2. Not here yet: 1."), /missing/);
  for (const tarp of ["Immediate", "Immediate", "Minor"]) await tablet.tap(`${tarp}: one more`);
  await tablet.tap("Log head count");
  await tablet.pick("0003");
  await tablet.tap("To Immediate tarp");
  await tablet.sees(
    /Counted 2 at \S+ 1 had not come\..*\[0003 Immediate\].*Counted 0 at \S+ it matched\..*Counted 1 at \S+ 1 is missing\./,
  );
});
