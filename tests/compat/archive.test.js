// Old incidents, with old and new programs on one folder and on one link.
import assert from "node:assert/strict";
import { test } from "node:test";
import { closedWeeksAgo, history } from "../parts/history.js";
import { incidentsOn, onScene, tagsOn } from "../parts/scene.js";
import { opening, tag } from "../parts/stations.js";
import { holds } from "./holds.js";
import { facility, NEW, OLD, VersionedStation } from "./versions.js";

const ALL = ["Harbor", "Week 1", "Week 2", "Week 3"];

async function afterWeeks(t, version) {
  const control = await facility(t, version);
  await control.record(...history(3), opening, tag("1001"));
  return control;
}

test("an upgraded tablet keeps every incident, and its index follows what the old program does to the folder", async (t) => {
  const control = await afterWeeks(t, OLD);
  const tablet = await control.tablet();
  await tablet.sync();
  const [before, old] = [await tablet.show("Week 2"), new VersionedStation(t, OLD, tablet.data)];
  await tablet.upgrade();
  await (await control.upgrade()).serve("control");
  await control.record(...closedWeeksAgo(9));
  await tablet.sync();
  assert.deepEqual(await incidentsOn(tablet), [...ALL, "Week 9"]);
  // The release showed the next week's report as this one's room. Its own said 12, and it sent 2.
  const after = await tablet.show("Week 2");
  const { reported, reported_at, used, remaining } = after.hospitals[0];
  assert.deepEqual([reported.immediate, used.immediate, remaining.immediate], [12, 2, 10]);
  assert.equal(Math.round((before.hospitals[0].reported_at - reported_at) / 86_400_000), 7);
  const corrected = { ...before.hospitals[0], reported, reported_at, used, remaining };
  holds(after, { ...before, hospitals: before.hospitals.with(0, corrected) });

  await old.record({ ...tag("1003"), incident: "Week 2" });
  await control.record({ do: "reopen_incident", incident: "Week 3" });
  await old.sync();
  const shown = [await tablet.succeed(["show", "--json"]), await tablet.show("Week 2")];
  assert.deepEqual([shown[1].total, (await tablet.show("Week 3")).status], [3, "open"]);
  await tablet.succeed(["archive", "rebuild"]);
  assert.deepEqual([await tablet.succeed(["show", "--json"]), await tablet.show("Week 2")], shown);

  await old.succeed(["keep", "--days", "0"]);
  await old.sync();
  assert.deepEqual(await incidentsOn(tablet), ["Harbor", "Week 2", "Week 3"]);
});

for (const [server, version] of [
  [OLD, NEW],
  [NEW, OLD],
])
  test(`a tablet of the ${version.name} program takes every incident from a server of the ${server.name}`, async (t) => {
    const control = await afterWeeks(t, server);
    const tablet = await control.tablet(control.url, version);
    await tablet.sync();
    assert.deepEqual(await incidentsOn(tablet), ALL);
    assert.match(await tablet.sync(), /0 sent, 0 received/);
  });

test("a new tablet that an old one nearby has given everything stays level with both", async (t) => {
  const control = await afterWeeks(t, NEW);
  const [old, fresh] = [await control.tablet(control.url, OLD), await onScene(await control.tablet())];
  await old.sync();
  await old.sync("--nearby", fresh.nearby);
  await fresh.server.stop();
  await fresh.sync();
  assert.match(await fresh.sync(), /0 sent, 0 received/);
  assert.deepEqual([await incidentsOn(fresh), await tagsOn(fresh, "Week 3")], [ALL, ["1001", "1002"]]);
});
