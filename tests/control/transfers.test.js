// A patient who goes on from the first hospital, and what a hospital's page keeps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setUpConsole } from "../parts/chromium.js";
import { wrongClock } from "../parts/clock.js";
import { acknowledge, ALARM, hospital, OURS } from "../parts/console.js";
import { inspect } from "../parts/inspection.js";
import { csvRows, exported } from "../parts/pier.js";
import { region } from "../parts/screen.js";
import { controlFacility, opening, Station, tag } from "../parts/stations.js";

const depart = (hospital) => ({ do: "depart", tags: ["CA001234"], unit: "Medic 4", hospital });

test("a hospital asks for a transfer, Control gives a destination, and the second hospital is told and receives", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  await control.record(opening, tag("CA001234", "immediate", { age: 52, injury: "head" }), depart("SPH"));
  const [first, second] = [await hospital(t, control, "SPH"), await hospital(t, control, "VCMC")];
  await acknowledge(first, "news of");
  await first.fill("At the door", { "Scan or type": "]C1CA001234" });
  await first.tap("Arrived", region("At the door"));
  await first.tap("Update 1234");
  assert.deepEqual(await inspect(first, "transfer-dialog", 24), []);
  await first.tap("Ask Control for a hospital");

  await desk.sees("1 new request", ALARM);
  await desk.sees(/1234.*Transfer from SPH/, region("Requests"));
  await desk.shoot("transfer-requested");
  await desk.tap("Choose a hospital for 1234");
  assert.doesNotMatch(await desk.sees(/52 · head A transfer from SPH\..*VCMC/, "dialog"), /min|SPH.*SPH/);
  await desk.tap("Send to VCMC", "dialog");
  await second.sees(/Still at SPH.*1234/, OURS);
  await second.shoot("transfer-coming");
  await acknowledge(second, "news of");

  await first.sees("Tag 1234 goes to VCMC", ALARM);
  await first.sees("to be transferred to VCMC", "dialog");
  await first.fill("Transfer", { Unit: "Medic 9", ETA: "20" });
  await first.tap("Log transfer");
  await first.sees("Not here now", OURS);
  await second.sees(/(19|20) min \S+ Medic 9 from SPH/, OURS);
  await second.tap("arrived: Medic 9");
  await second.sees(/Here Arrived/, OURS);

  const { total, trips, alerts } = await control.show();
  assert.deepEqual(
    [total, trips.map(({ unit, hospital }) => `${unit} ${hospital}`), alerts],
    [1, ["Medic 4 SPH", "Medic 9 VCMC"], []],
  );
  const [row, ...others] = await csvRows(t, await exported(control, "patients", "csv"));
  assert.deepEqual([row.unit, row.hospital, row.stage, others], ["Medic 4", "SPH", "Transferred to VCMC", []]);
  assert.match(row.transfers, /Medic 9 to VCMC, arrived/);
});

test("an incident that a slow tablet has closed stays on the hospital's page", async (t) => {
  const control = await controlFacility(t);
  const [nurse, tablet] = [await hospital(t, control, "VCMC"), await control.tablet()];
  const slow = new Station(t, tablet.data, wrongClock(t, "-40d").env);
  await slow.record(opening, tag("CA001234"), depart("VCMC"), { do: "close_incident" });
  await tablet.sync();
  await nurse.sees(/Medic 4.*1234/, OURS);
});
