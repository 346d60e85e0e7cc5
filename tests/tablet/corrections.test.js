// Putting a slip right from the screen where it was made.
import assert from "node:assert/strict";
import { test } from "node:test";
import { harbor } from "../parts/harbor.js";
import { region } from "../parts/screen.js";
import { tag } from "../parts/stations.js";

test("the last tags outlast a restart, and each is a tap from a right color, a right number or removal", async (t) => {
  const { station, tablet } = await harbor(t, [tag("4012", "delayed", { injury: "head" }), tag("4013"), tag("4014")]);
  await tablet.sees(/\[4014 .*\[4013 .*\[4012 /, region("Last tags"));
  await tablet.pick("4013");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("4013 Corrected: Triaged Minor");
  await tablet.tap("Undo");
  await tablet.sees("[2 Immediate] [1 Delayed] [0 Minor]");
  await tablet.tap("Restore");
  await tablet.sees("[1 Immediate] [1 Delayed] [1 Minor]");

  await tablet.pick("4012");
  await tablet.tap("Wrong number");
  await tablet.keypad("4021");
  await tablet.tap("Save number");
  await tablet.sees("4021 Triaged Delayed, in place of 4012");
  await tablet.pick("4014");
  await tablet.tap("Remove");
  await tablet.sees("2 of 2 on scene");
  const { patients } = await station.show();
  assert.deepEqual(patients.map(({ tags, category, injury }) => `${tags} ${category} ${injury}`).sort(), [
    "4013 minor undefined",
    "4021 delayed head",
  ]);
});

test("a scan adds to the trip, even a tag that has not synced, and the departure is corrected from there", async (t) => {
  const units = ["Medic 4", "Medic 5"].map((unit) => ({ do: "stage_unit", unit }));
  const { station, tablet } = await harbor(t, [tag("CA0001"), tag("CA0002"), tag("CA0003", "deceased"), ...units]);
  await tablet.go("Transport");
  await tablet.scan("CA0003");
  await tablet.sees("Tag CA0003");
  await tablet.tap("Back");
  await tablet.scan("0002");
  await tablet.sees("Not added: 0002 could be CA0002");
  for (const scanned of ["CA0001", "CA0001", "CA0009"]) await tablet.scan(scanned);
  await tablet.sees("CA0009 is not on this tablet yet", region("This trip"));
  await tablet.tap("Medic 4", region("Units"));
  await tablet.tap("Depart now");
  await tablet.sees("2 patients Departed in Medic 4");
  const [{ departed_at }] = (await station.show()).trips;

  await tablet.tap("Correct");
  await tablet.tap("0001", region("Aboard"));
  await tablet.tap("Add a patient");
  await tablet.tap("0002", region("Found"));
  await tablet.tap("Medic 5", region("Unit"));
  await tablet.tap("To no hospital");
  await tablet.tap("VCMC", region("Hospitals"));
  await tablet.tap("Save correction");
  await tablet.sees(/Medic 5 to VCMC \[0002 Immediate\] \[0009 Not assessed\]/, region("Last departures"));
  await tablet.sees("[0001 Immediate]", region("Patients to load"));
  await tablet.sees("Medic 4", region("Units"));
  const { trips, alerts } = await station.show();
  assert.deepEqual([trips.map((trip) => trip.departed_at), alerts], [[departed_at], []]);

  await tablet.tap("Correct");
  await tablet.tap("It has not left");
  await tablet.sees("No unit has left yet");
});

test("a unit whose patients have different hospitals is asked for one before it is logged", async (t) => {
  const assign = (number, hospital) => ({ do: "assign_destination", tags: [number], hospital });
  const { station, tablet } = await harbor(t, [
    tag("0001"),
    tag("0002"),
    assign("0001", "VCMC"),
    assign("0002", "CMH"),
    { do: "stage_unit", unit: "Medic 4" },
  ]);
  await tablet.go("Transport");
  await tablet.pick("0001", "0002");
  await tablet.tap("Medic 4", region("Units"));
  await tablet.tap("Choose one hospital for 0001");
  await tablet.sees("Control assigned 0001 to VCMC, 0002 to CMH.");
  await tablet.tap("VCMC", region("Hospitals"));
  await tablet.tap("Depart now");
  await tablet.sees(/departing to VCMC, with .*tag 0001.*tag 0002/, region("This trip"));
  assert.equal((await station.show()).trips.length, 1);
});

test("a loaded patient brings their unit, which keeps its place and leaves nobody logged aboard", async (t) => {
  const units = ["Medic 4", "Medic 5"].map((unit) => ({ do: "stage_unit", unit }));
  const { station, tablet } = await harbor(t, [
    tag("0001"),
    tag("0002"),
    ...units,
    { do: "load", tags: ["0001", "0002"], unit: "Medic 4" },
  ]);
  await tablet.go("Transport");
  await tablet.sees(/Medic 4 .*2 aboard Medic 5/, region("Units"));
  await tablet.pick("0001");
  await tablet.sees("Medic 4: 0001 and 0002", region("This trip"));
  await tablet.pick("0002");
  await tablet.tap("Unload 0002");
  await tablet.tap("Depart now");
  await tablet.sees("0001 Departed in Medic 4");
  assert.deepEqual(
    (await station.show()).patients.map(({ stage, unit }) => [stage, unit]),
    [
      ["departed", "Medic 4"],
      ["on_scene", null],
    ],
  );
});
