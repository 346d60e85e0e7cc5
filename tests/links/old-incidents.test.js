// A new tablet takes the open and the recent, and the rest when it asks.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { test } from "node:test";
import { browse, setUpConsole } from "../parts/chromium.js";
import { closedWeeksAgo, history } from "../parts/history.js";
import { linkTo } from "../parts/link.js";
import { incidentsOn, onScene, tagsOn } from "../parts/scene.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, folder, lines, opening, Station, tag } from "../parts/stations.js";

const inPier = (...records) => records.map((record) => ({ ...record, incident: "Pier" }));
const IS_QUIET = /0 sent, 0 received/;

async function afterWeeks(t, weeks) {
  const control = await controlFacility(t);
  await control.record(...history(weeks), ...inPier(opening, tag("7"), { do: "close_incident" }), opening, tag("1001"));
  return control;
}

test("a new tablet takes the open and the recent, and an old one when a command names it", async (t) => {
  const control = await afterWeeks(t, 6);
  const link = await linkTo(t, control);
  const tablet = await control.tablet(link.url);
  await tablet.sync();
  assert.deepEqual(await incidentsOn(tablet), ["Harbor", "Pier"]);
  assert.deepEqual(await tablet.show(), await control.show());
  assert.match(await tablet.succeed(["archive"]), /^1 closed incident is on this station; the Control Facility may/);
  assert.match(await tablet.succeed(["archive", "find", "week"]), /Week 1 +closed +2 [^]*Week 6/);

  // It comes with that day's reports, or its room would differ.
  assert.deepEqual(await tablet.show("week 3"), await control.show("Week 3"));
  await tablet.record({ ...tag("1003"), incident: "Week 5" });
  await tablet.sync();
  assert.deepEqual(await tagsOn(control, "Week 5"), ["1001", "1002", "1003"]);
  assert.deepEqual(await incidentsOn(tablet), ["Harbor", "Pier", "Week 3", "Week 5"]);
  await tablet.fail(["archive", "fetch", "--incident", "Week 9"], /no incident "Week 9"/);

  link.down();
  await tablet.fail(["show", "--incident", "Week 1"], /could not be looked through[^]*no incident "Week 1"/);
  link.up();
  assert.match(await tablet.succeed(["archive", "fetch", "--all"]), /^6 closed incidents are on this station\n/);
  assert.match(await tablet.sync(), IS_QUIET);
});

test("a late patient in an old incident brings all of it to a tablet, which then keeps up with it", async (t) => {
  const control = await afterWeeks(t, 3);
  const tablet = await control.tablet();
  await tablet.sync();
  const [{ incident, at }] = closedWeeksAgo(2);
  await control.record({ ...tag("1003"), incident, at });
  await tablet.sync();
  assert.deepEqual(await tablet.show(incident), await control.show(incident));

  // Nothing in it is of today even now, so it is archived as an old one again.
  await control.record({ do: "close_incident", incident, at });
  await tablet.sync();
  assert.deepEqual((await tablet.show(incident)).alerts, []);
  assert.match(await tablet.sync(), IS_QUIET);
  assert.deepEqual(await incidentsOn(tablet), ["Harbor", "Pier", "Week 2"]);
});

test("a tablet that worked alone for weeks delivers it all, and refills a server that was restored", async (t) => {
  const [control, tablet, backup] = [await new Station(t).serve("control"), new Station(t), folder(t)];
  await tablet.record(...history(40));
  await tablet.succeed(["enroll", await control.invite()]);
  await control.server.stop();
  cpSync(control.data, backup, { recursive: true });
  await control.serve("control");
  assert.match(await tablet.sync(), /400 sent/);
  assert.match(await tablet.sync(), IS_QUIET);

  const restored = await new Station(t, backup).serve("control");
  await tablet.sync("--url", restored.url);
  assert.equal((await incidentsOn(restored)).length, 40);
});

test("a tablet with years on it gives a new one nearby only what is recent, or has not reached Control", async (t) => {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const [old, fresh] = [await control.tablet(link.url), await control.tablet(link.url)];
  await old.record(...history(3), opening, tag("1001"));
  await old.sync();
  link.down();
  await old.record(...closedWeeksAgo(9));
  await onScene(fresh);
  await old.sync("--nearby", fresh.nearby);
  assert.deepEqual(await incidentsOn(fresh), ["Harbor", "Week 9"]);
  link.up();
  await eventually(async () => assert.deepEqual(await tagsOn(control, "Week 9"), ["1001", "1002"]));
  assert.deepEqual(await incidentsOn(fresh), ["Harbor", "Week 9"]);
});

test("a process that is killed while it closes incidents leaves an index that shows what the records do", async (t) => {
  const [tablet, records] = [new Station(t), history(120)];
  const everything = async () => {
    const all = JSON.parse(await tablet.succeed(["show", "--json"]));
    return [all, await tablet.show(all[0].id), await tablet.show(all.at(-1).id)];
  };
  for (let round = 0; round < 4; round++) {
    const recording = tablet.start("record");
    recording.child.stdin.write(lines(records.slice(round * 180, (round + 1) * 180)));
    await eventually(() => assert.ok(recording.out.split("\n").length > 20 + round));
    await recording.stop("SIGKILL");
    const shown = await everything();
    await tablet.succeed(["archive", "rebuild"]);
    assert.deepEqual(shown, await everything());
  }
});

test("on the screens, a tablet finds an old incident at Control and opens it, and the desk finds the oldest", async (t) => {
  const control = await afterWeeks(t, 102);
  const tablet = await browse(t, (await (await control.tablet()).serve("station")).link);
  await tablet.sees("Pier Closed", region("Join"));
  await tablet.tap("Find an older incident");
  await tablet.type("Name or place", "week 10");
  await tablet.tap("Look at Control too");
  await tablet.sees(/Week 10 At Control · 2 patients.*Week 100/, region("At Control"));
  await tablet.shoot("old-incidents");
  await tablet.tap("Week 102", region("At Control"));
  await tablet.sees(/Week 102 Closed · 2 patients · began \w+ \d+, 20\d\d/, region("On this tablet"));
  await tablet.tap("Week 102", region("On this tablet"));
  await tablet.sees("Week 102", "header");

  const desk = await setUpConsole(t, control);
  await desk.tap("Incidents", "nav");
  await desk.sees("Show 3 older");
  await desk.shoot("console-old-incidents");
  await desk.page.getByRole("searchbox").last().fill("week 102");
  await desk.sees("Week 102", region("Incidents"));
});
