// A tablet goes from one Control Facility to another.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { browse } from "../parts/chromium.js";
import { inspect } from "../parts/inspection.js";
import { linkTo } from "../parts/link.js";
import { comesToHold, incidentsOn, onScene, statusOf, tagsOn } from "../parts/scene.js";
import { controlFacility, eventually, folder, opening, Station, tag } from "../parts/stations.js";

const inQuarry = (...records) => records.map((record) => ({ ...record, incident: "Quarry" }));

/** A tablet that has delivered patient 1, has lost its link, and has not delivered patient 2. */
async function owing(t) {
  const [former, next] = [await controlFacility(t, "--name", "Shasta"), await controlFacility(t, "--name", "Butte")];
  const link = await linkTo(t, former);
  const tablet = await former.tablet(link.url);
  await tablet.record(opening, tag("1"));
  await tablet.sync();
  link.down();
  await tablet.record(tag("2"));
  return { former, next, link, tablet };
}

const setAside = (tablet) =>
  readdirSync(join(tablet.data, "visits")).map((name) => new Station(tablet.t, join(tablet.data, "visits", name)));

test("the new facility gets none of the old one's patients, and the old one gets all of its own", async (t) => {
  const { former, next, link, tablet } = await owing(t);
  const [code, oldBundle] = [await next.invite(), join(folder(t), "old.tarpline")];
  await tablet.succeed(["bundle", "export", "--out", oldBundle]);
  await tablet.fail(["enroll", code], /another Control Facility. To leave that one, move the tablet/);
  await tablet.fail(["enroll", "--move", await next.invite(next.url, "--hours", "0")], /expired/);
  assert.deepEqual(await tagsOn(tablet), ["1", "2"]);

  await tablet.succeed(["enroll", "--move", code]);
  await tablet.record(...inQuarry(opening, tag("3")));
  assert.match((await tablet.run(["sync"])).err, /Shasta \(before the move\) are still on this tablet only/);
  for (const station of [tablet, next]) {
    await station.fail(["bundle", "import", oldBundle], /not for this station/);
    assert.deepEqual(await incidentsOn(station), ["Quarry"]);
  }
  assert.deepEqual(await tagsOn(setAside(tablet)[0]), ["1", "2"]);

  link.up();
  await tablet.sync();
  assert.deepEqual([await incidentsOn(former), await tagsOn(former)], [["Harbor"], ["1", "2"]]);
  assert.deepEqual([await incidentsOn(next), await tagsOn(next, "Quarry")], [["Quarry"], ["3"]]);
  assert.deepEqual(await incidentsOn(setAside(tablet)[0]), [], "once delivered, they are erased");

  await tablet.record(...inQuarry(tag("4")));
  await tablet.succeed(["enroll", "--move", await former.invite()]);
  await tablet.sync();
  assert.deepEqual([await incidentsOn(tablet), await incidentsOn(former)], [["Harbor"], ["Harbor"]]);
  assert.deepEqual(await tagsOn(next, "Quarry"), ["3", "4"]);
});

test("a move that is killed at any moment loses nothing, and can be run again with the same code", async (t) => {
  const { former, next, link, tablet } = await owing(t);
  const toNext = await linkTo(t, next);
  for (const milliseconds of [0, 10, 25, 50, 100]) {
    const copy = new Station(t);
    cpSync(tablet.data, copy.data, { recursive: true });
    link.down();
    await copy.record(tag(`K${milliseconds}`));
    const words = ["enroll", "--move", await next.invite(toNext.url)];
    const moving = copy.start(...words);
    await new Promise((called) => toNext.after(1, called));
    await sleep(milliseconds);
    await moving.kill();
    await copy.succeed(words);
    link.up();
    await copy.sync();
    assert.ok((await tagsOn(former)).includes(`K${milliseconds}`));
  }
  assert.deepEqual(await incidentsOn(next), []);
});

test("on the screen, a running tablet moves, says what it still owes, and meets its new colleagues", async (t) => {
  const { former, next, link, tablet } = await owing(t);
  const colleague = await next.tablet();
  const screen = await browse(t, (await onScene(tablet)).link);
  await screen.join("Harbor");
  await screen.tap("Link:");
  await screen.tap("Move to another Control Facility");
  await screen.sees(/records? ha(s|ve) not reached Shasta/);
  await screen.type("Enrollment code", await next.invite());
  assert.deepEqual(await inspect(screen, "move-tablet"), []);
  await screen.tap("Move this tablet");
  await screen.sees(/Linked · \d+ unsent \d+ for another agency/);
  assert.doesNotMatch(await screen.text(), /Harbor/);
  await screen.shoot("moved-tablet");

  await colleague.record(...inQuarry(opening, tag("3")));
  await eventually(async () =>
    colleague.sync("--nearby", /listening at (.*)/.exec(await tablet.succeed(["nearby"]))[1]),
  );
  await comesToHold(next, ["3"], "Quarry");
  assert.deepEqual(await incidentsOn(colleague), ["Quarry"]);

  await screen.tap("Shasta (before the move)");
  await screen.sees("GUEST");
  link.up();
  await comesToHold(former, ["1", "2"]);
  await screen.more("Nearby tablets");
  await screen.tap("Back to this tablet's own records");
  await eventually(async () => assert.deepEqual(await incidentsOn(setAside(tablet)[0]), []));
  await screen.sees("Linked · all delivered");
  await eventually(async () => assert.doesNotMatch(await screen.text(), /before the move/));
  assert.deepEqual([await incidentsOn(former), await incidentsOn(next)], [["Harbor"], ["Quarry"]]);
});

test("a tablet that was revoked first erases only what had been delivered, and hands in the rest by file", async (t) => {
  const { former, next, link, tablet } = await owing(t);
  const [level, file] = [await former.tablet(), join(folder(t), "owed.tarpline")];
  await level.sync();
  link.up();
  for (const name of ["Tablet 1", "Tablet 2"])
    await former.record({ do: "revoke", station: (await statusOf(former, name)).station });
  for (const one of [tablet, level]) await one.succeed(["enroll", "--move", await next.invite()]);
  for (const one of [tablet, level]) await one.sync();
  assert.deepEqual([await incidentsOn(setAside(level)[0]), await tagsOn(setAside(tablet)[0])], [[], ["1", "2"]]);
  await setAside(tablet)[0].succeed(["bundle", "export", "--incident", "Harbor", "--out", file]);
  assert.match(await former.succeed(["bundle", "import", file]), /Took 1 new record/);
});

test("what was set aside does not fail over to the new facility, though the two are neighbors", async (t) => {
  const { former, next, link, tablet } = await owing(t);
  const code = (await former.succeed(["neighbor", "invite", "--url", former.url])).trim();
  await next.succeed(["neighbor", "link", code, "--url", next.url]);
  link.up();
  await tablet.sync();
  link.down();
  await tablet.record(tag("3"));
  await tablet.succeed(["enroll", "--move", await next.invite()]);
  await tablet.serve("station");
  // A tablet of its own would have failed over after five seconds.
  await sleep(8000);
  assert.deepEqual(await incidentsOn(next), []);
  link.up();
  await comesToHold(former, ["1", "2", "3"]);
  assert.deepEqual(await incidentsOn(next), []);
});
