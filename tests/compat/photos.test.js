// What the release makes of photos, licenses and inquiries.
import assert from "node:assert/strict";
import { test } from "node:test";
import { account } from "../parts/http.js";
import { license, photoFrom, photosOn, picture } from "../parts/identity.js";
import { comesToHold, incidentsOn, tagsOn } from "../parts/scene.js";
import { eventually, opening, tag } from "../parts/stations.js";
import { facility, NEW, OLD } from "./versions.js";

const identified = (t) => [
  opening,
  tag("1"),
  tag("2"),
  { do: "photo", tag: "1", file: picture(t) },
  { do: "read_license", tag: "1", text: license(10) },
  { do: "give_age", tag: "2", months: 14 },
  { do: "flag", tag: "2", flag: "unaccompanied" },
];

test("an old server syncs as before, the tablet keeps its photo, and that goes once the server is upgraded", async (t) => {
  const control = await facility(t, OLD);
  const tablet = await control.tablet(control.url, NEW);
  await tablet.record(...identified(t));
  const { code, err } = await tablet.run(["sync"]);
  assert.deepEqual([code, /1 photo has not reached/.test(err)], [0, true]);
  const { patients } = await control.show();
  assert.deepEqual([patients[0].name, patients[0].sex, patients[1].age], ["PAT QUINN SAMPLE", "female", 1]);

  const [id] = await photosOn(tablet);
  await tablet.succeed(["keep", "--days", "0"]);
  await tablet.serve("station");
  await tablet.record(tag("3"), { do: "close_incident" });
  await comesToHold(control, ["1", "2", "3"]);
  await tablet.sync();
  const jpeg = await photoFrom(tablet, id);
  await (await control.upgrade()).serve("control");
  await eventually(async () => assert.deepEqual(await photoFrom(control, id), jpeg));
  await eventually(async () => assert.deepEqual(await incidentsOn(tablet), []));
});

test("an old tablet counts a photographed patient, and the release opens a folder with photos and inquiries", async (t) => {
  const control = await facility(t, NEW);
  const old = await control.tablet(control.url, OLD);
  await control.record(...identified(t));
  await old.sync();
  await old.record(tag("1", "minor"));
  await old.sync();
  assert.deepEqual([await tagsOn(old), (await control.show()).counts.minor], [["1", "2"], 1]);

  const coroner = await account(control, "coroner", "next-of-kin", "--reunification");
  const inquire = { sought: { name: "Pat Sample" }, asking: { name: "Sample Parent", contact: "555-0100" } };
  assert.equal(await coroner.read({ inquire }), 1);
  await control.server.stop();
  control.version = OLD;
  await control.record(tag("3"));
  assert.match(await control.succeed(["account", "list"]), /coroner.*observer/i);
  await (await control.upgrade()).serve("control");
  assert.ok(await photoFrom(control, (await photosOn(control))[0]));
  assert.equal((await coroner.read({ inquiry: { number: 1 } })).matches[0].name, "PAT QUINN SAMPLE");
});
