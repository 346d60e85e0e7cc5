import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { linkTo } from "../parts/link.js";
import { controlFacility, eventually, folder, opening, Station, tag } from "../parts/stations.js";
import { workload } from "../parts/workload.js";

test("what a tablet recorded before enrolling syncs, and a race between two shows the same everywhere", async (t) => {
  const control = await controlFacility(t);
  const [north, south] = [new Station(t), await control.tablet()];
  await north.record(opening, tag("1001", "delayed"));
  assert.equal(
    await north.succeed(["enroll", await control.invite(control.url, "--name", "North")]),
    "enrolled as North\n",
  );
  assert.match(await north.sync(), /3 sent, 0 received/);
  assert.match(await south.sync(), /0 sent, 4 received/);
  await north.record(tag("1001", "deceased"));
  await south.record(tag("10-01", "minor"));
  for (const tablet of [north, south, north]) await tablet.sync();

  const picture = await control.show();
  assert.deepEqual([picture.counts.minor, picture.total], [1, 1]);
  assert.deepEqual(
    picture.alerts.map(({ kind, tags }) => [kind, tags]),
    [["category_conflict", ["1001"]]],
  );
  assert.deepEqual([await north.show(), await south.show()], [picture, picture]);
});

test("a code works once and expires, and only with the key that it names", async (t) => {
  const [control, impostor] = [await controlFacility(t), await controlFacility(t)];
  const [tablet, late] = [new Station(t), new Station(t)];
  const code = await control.invite();
  await tablet.succeed(["enroll", code]);
  await tablet.succeed(["enroll", code]);
  await late.fail(["enroll", code], /already been used/);
  await late.fail(["enroll", await control.invite(control.url, "--hours", "0")], /has expired/);
  await late.fail(["enroll", code.slice(0, -3)], /mistyped or cut short/);
  await late.fail(["enroll", await control.invite(impostor.url)], /has another key/);
  await late.fail(["sync"], /not enrolled/);

  await tablet.record(opening, tag("1"));
  await tablet.fail(["sync", "--url", impostor.url], /has another key/);
  await tablet.fail(["enroll", await impostor.invite()], /enrolled with another Control Facility/);
  await impostor.fail(["show", "--incident", "Harbor"], /no incident/);
  await tablet.fail(["control", "--listen", "127.0.0.1:0"], /enrolled tablet's/);
  await control.fail(["station", "--listen", "127.0.0.1:0"], /is a Control Facility's/);
});

test("a server restored from before a tablet enrolled is refilled, and its used code stays used", async (t) => {
  const [control, backup] = [new Station(t), folder(t)];
  await control.serve("control");
  const code = await control.invite();
  await control.server.stop();
  cpSync(control.data, backup, { recursive: true });
  await control.serve("control");
  const tablet = new Station(t);
  await tablet.succeed(["enroll", code]);
  await tablet.record(opening, tag("1"), tag("2"));
  await tablet.sync();
  await control.record({ do: "assign_destination", tags: ["1"], hospital: "SVH" });
  await tablet.sync();
  const picture = await control.show();

  await control.server.stop();
  await tablet.fail(["sync"], /could not be reached/);
  rmSync(control.data, { recursive: true });
  cpSync(backup, control.data, { recursive: true });
  await control.serve("control");
  await tablet.sync();
  assert.deepEqual(await control.show(), picture);
  await new Station(t).fail(["enroll", code], /already been used/);
});

test("a copied tablet and its original both keep their histories", async (t) => {
  const control = await controlFacility(t);
  const [tablet, copy] = [await control.tablet(), new Station(t)];
  await tablet.record(opening, tag("1"));
  await tablet.sync();
  cpSync(tablet.data, copy.data, { recursive: true });
  await tablet.record(tag("2"));
  await copy.record(tag("3"));
  for (const station of [tablet, copy, tablet]) await station.sync();
  assert.equal((await copy.show()).total, 3);
  assert.deepEqual(await tablet.show(), await copy.show());
});

test("sync costs under 40 bytes an entry with TLS, and gets through a link that dies every 20 kB", async (t) => {
  const control = await controlFacility(t);
  const [link, bad] = [await linkTo(t, control), await linkTo(t, control)];
  const records = [opening, ...workload(600)];
  const [author, reader, distant] = [await control.tablet(), await control.tablet(), await control.tablet()];
  await author.record(...records);
  bad.cutAfter = 20_000;

  await author.sync("--url", bad.url);
  assert.ok(bad.bytes > 2 * bad.cutAfter, "the link was cut");
  await reader.sync("--url", link.url);
  const each = link.bytes / records.length;
  t.diagnostic(`${each.toFixed(1)} bytes an entry`);
  assert.ok(each < 40, `${each} bytes an entry`);

  await distant.sync("--url", bad.url);
  assert.equal((await distant.show()).total, 600);
  assert.deepEqual(await distant.show(), await author.show());
});

test("a tablet catches up with more logs than one answer can name", async (t) => {
  const control = await controlFacility(t);
  const [author, reader] = [await control.tablet(), await control.tablet()];
  await author.record(...Array.from({ length: 150 }, (_, n) => ({ ...opening, incident: `Incident ${n}` })));
  await author.sync();
  await reader.sync();
  assert.equal(JSON.parse(await reader.succeed(["show", "--json"])).length, 150);
});

test("a running station syncs what a command records, and tells the truth when its link goes silent", async (t) => {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const station = await (await control.tablet(link.url)).serve("station");
  const tablet = await browse(t, station.link);
  await station.record(opening, tag("1"));
  await eventually(async () => assert.equal((await control.show()).total, 1));
  await tablet.sees("Linked · all delivered");

  link.isSilent = true;
  await tablet.sees("No link · all delivered");
  await station.record(tag("2"));
  await tablet.sees("No link · 1 unsent");
  link.isSilent = false;
  await tablet.sees("Linked · all delivered");
  assert.equal((await control.show()).total, 2);
});
