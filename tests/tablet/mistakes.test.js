// What a responder is asked when records may be wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { inspect } from "../parts/inspection.js";
import { region } from "../parts/screen.js";
import { controlFacility, opening, tag } from "../parts/stations.js";

test("a scanner's extras are dropped, a likely tag is pointed out, and a short unit name is offered in full", async (t) => {
  const { station, tablet } = await harbor(t, [tag("CA001235"), { do: "stage_unit", unit: "Medic 4" }]);
  await tablet.scan("CAOO1235");
  await tablet.sees("Could be CA001235");
  await tablet.scan("]A0*CA001236*");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("1236 Triaged Minor");
  assert.deepEqual(
    (await station.show()).patients.flatMap(({ tags }) => tags),
    ["CA001235", "CA001236"],
  );

  await tablet.go("Transport");
  await tablet.tap("Add a unit");
  await tablet.type("Unit", "M4");
  await tablet.sees("Is it Medic 4?");
  assert.deepEqual(await inspect(tablet, "unit-offered"), []);
  await tablet.tap("Is it Medic 4?");
  await tablet.tap("Add Medic 4");
  await tablet.sees("Medic 4 in staging");
  assert.equal((await station.show()).units.length, 1);
});

test("a release and a death that raced care are each settled with one tap", async (t) => {
  const control = await controlFacility(t);
  const [north, south] = [await control.tablet(), await control.tablet()];
  await north.record(opening, tag("1001", "minor"), tag("1002", "delayed"), tag("1003", "minor", { age: 60 }));
  for (const station of [north, south]) await station.sync();
  await north.record({ do: "release", tag: "1001" }, tag("1002", "deceased"), tag("1003", "immediate", { age: 8 }));
  await south.record(tag("1001"), { do: "request_destination", tags: ["1002"] });
  for (const station of [south, north]) await station.sync();
  const tablet = await browse(t, (await north.serve("station")).link);
  await tablet.join("Harbor");
  await tablet.tap("3 to check");
  await tablet.sees("1001: Released at the scene (Tablet 1); Triaged Immediate (Tablet 2). Are they still here?");
  assert.deepEqual(await inspect(tablet, "raced"), []);
  for (const remedy of ["Still here", "Delayed", "Two people"]) await tablet.tap(remedy, region("Alerts"));
  await tablet.sees(/of 4 on scene.*Nothing needs checking/);
});
