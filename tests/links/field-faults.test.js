// Faults that other field apps have shipped. docs/developer/proof.md says where the rest of them are tested.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { browse, setUpConsole } from "../parts/chromium.js";
import { wrongClock } from "../parts/clock.js";
import { linkTo } from "../parts/link.js";
import { comesToHold, onScene, statusOf } from "../parts/scene.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, lines, opening, Station, tag } from "../parts/stations.js";
import { workload } from "../parts/workload.js";

test("with clocks in 1970, a day ahead and stepped back, the later triage wins and the skew is shown", async (t) => {
  const control = await controlFacility(t);
  const [ancient, ahead] = [await control.tablet(), await control.tablet()];
  const clocks = [wrongClock(t, `-${Math.floor(Date.now() / 1000) - 3600}`), wrongClock(t, "+1d")];
  [ancient.env, ahead.env] = clocks.map(({ env }) => env);
  await ahead.record(opening, tag("1", "immediate"), tag("2", "immediate"));
  await Promise.all([ancient, ahead].map(onScene));
  await comesToHold(ancient, ["1", "2"]);
  await ancient.record(tag("1", "minor"));

  const desk = await setUpConsole(t, control);
  await desk.tap("Field", "nav");
  await desk.sees(/Tablet 1 .* Clock \d+ years behind this one.*Tablet 2 .* Clock 24 h ahead/, region("Stations"));
  const screen = await browse(t, ancient.link);
  await screen.tap("Link:");
  await screen.tap("Who is in touch");
  await screen.sees(/Control In touch, by its link Clock \d+ years ahead of this one/, region("Stations"));

  clocks[1].set("-2h");
  await ahead.record(tag("2", "delayed"), tag("3", "deceased"));
  await comesToHold(ancient, ["1", "2", "3"]);
  const picture = await control.show();
  assert.deepEqual(picture.counts, { immediate: 0, delayed: 1, minor: 1, deceased: 1, not_assessed: 0 });
  assert.deepEqual([picture.alerts, await ancient.show()], [[], picture]);
  await desk.sees(/Tablet 2 .* Clock 2 h behind/, region("Stations"));
});

test("when the server commits and its reply is lost, a retry is one patient and one place used", async (t) => {
  const control = await controlFacility(t);
  const [tablet, link] = [await control.tablet(), await linkTo(t, control)];
  await tablet.record(opening);
  await tablet.sync();
  await tablet.record(tag("1"), { do: "depart", tags: ["1"], unit: "Medic 4", hospital: "VCMC" });
  link.losesReplies = true;
  const cutShort = tablet.start("sync", "--url", link.url);
  await comesToHold(control, ["1"]);
  link.down();
  assert.deepEqual([await cutShort.exited, (await statusOf(tablet, "Tablet 1")).waiting], [1, 2]);

  await Promise.all(Array.from({ length: 20 }, () => tablet.sync()));
  const { total, hospitals } = await control.show();
  assert.deepEqual([total, hospitals.find(({ name }) => name === "VCMC").remaining.immediate], [1, 2]);
});

test("a kill at either end of a sync loses nothing, and the next sync completes", async (t) => {
  const control = await controlFacility(t);
  const [author, reader, link] = [await control.tablet(), await control.tablet(), await linkTo(t, control)];
  await author.record(opening, ...workload(1200));
  const picture = await author.show();
  for (const tablet of [author, reader]) {
    for (const victim of ["tablet", "server"]) {
      const running = tablet.start("sync", "--url", link.url);
      link.after(8000, () => (victim === "server" ? control.server : running).child.kill("SIGKILL"));
      assert.notEqual(await running.exited, 0);
      if (victim === "server") await control.server.exited.then(() => control.serve("control"));
    }
    assert.ok((await (tablet === author ? control : reader).show()).total < picture.total, "it was cut short");
    await tablet.sync();
  }
  assert.deepEqual([await control.show(), await reader.show()], [picture, picture]);
});

test("a kill while a folder is being made and migrated leaves one that opens", async (t) => {
  const states = new Set();
  for (const file of ["journal.lock", "journal.key", "journal.db", "journal.db-wal"]) {
    for (const milliseconds of [0, 1, 3, 8]) {
      const station = new Station(t);
      const running = station.start("record");
      running.child.stdin.write(lines([opening]));
      while (!existsSync(join(station.data, file)) && running.child.exitCode === null) await setImmediate();
      if (milliseconds) await sleep(milliseconds);
      assert.equal(await running.stop("SIGKILL"), "SIGKILL");
      states.add(readdirSync(station.data).join());
      await station.record(opening, tag("1"));
      assert.equal((await station.show()).total, 1);
    }
  }
  assert.ok(states.size > 1, "the kills fell at different stages");
});

test("a backlog of ten times the request limit drains in batches, and is delivered only after the last", async (t) => {
  const control = await controlFacility(t);
  const [link, limit] = [await linkTo(t, control), 2 * 1024 * 1024];
  const tablet = await control.tablet(link.url);
  // Random text, so that compression cannot shrink the backlog.
  const noise = () =>
    String.fromCodePoint(...new Uint16Array(randomBytes(3800).buffer).map((n) => 0x4e00 + (n % 0x5000)));
  await tablet.record(opening, ...Array.from({ length: 6400 }, () => ({ do: "note", text: noise() })), tag("LAST"));

  link.after(9 * limit, link.down);
  const screen = await browse(t, (await tablet.serve("station")).link);
  await eventually(() => assert.equal(link.isUp, false), 240);
  const waiting = Number(/No link · (\d+) unsent/.exec(await screen.sees(/No link · \d+ unsent/))[1]);
  assert.ok(waiting > 0 && waiting < 3200 && (await control.show()).total === 0, `${waiting} waiting`);
  link.up();
  await screen.sees("Linked · all delivered");
  assert.deepEqual([(await control.show()).total, link.bytes > 10 * limit], [1, true]);
});

test("a tablet that stays offline past every expiry still triages, and it all syncs", async (t) => {
  const [control, clock] = [new Station(t), wrongClock(t)];
  control.env = clock.env;
  await control.serve("control");
  const [tablet, other, unused] = [await control.tablet(), await control.tablet(), await control.invite()];
  await control.server.stop();
  tablet.env = other.env = clock.env;
  await tablet.record(opening);
  await onScene(tablet);
  const guestCode = await tablet.succeed(["admit", "--incident", "Harbor"]);

  clock.set("+4000d");
  await tablet.record(tag("1"));
  await new Station(t).fail(["pair", guestCode], /has expired/);
  await other.succeed(["sync", "--nearby", tablet.nearby]);
  await comesToHold(other, ["1"]);
  await control.serve("control");
  await new Station(t).fail(["enroll", unused], /has expired/);
  await comesToHold(control, ["1"]);
});
