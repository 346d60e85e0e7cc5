// One incident by the screens alone, from the call to the critique: dispatch, two tablets, the desk and a hospital.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole, signInAs } from "../parts/chromium.js";
import { acknowledge, ALARM, DESK, enterRoom, hospital, never, OURS, QUEUE } from "../parts/console.js";
import { saved, submit, unfold } from "../parts/forms.js";
import { linkTo } from "../parts/link.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually } from "../parts/stations.js";

async function joined(t, control, ...positions) {
  const link = await linkTo(t, control);
  const station = await (await control.tablet(link.url)).serve("station");
  const screen = await browse(t, station.link);
  await screen.join("Harbor", ...positions);
  return Object.assign(screen, { link, station });
}

async function tag(tablet, number, color) {
  await tablet.keypad(number);
  await tablet.tap(color, region("Category"));
  await tablet.sees(`${number} Triaged ${color}`);
}

async function depart(tablet, unit, ...labels) {
  await tablet.go("Transport");
  await tablet.pick(...labels);
  await tablet.tap(unit, region("Units"));
  await tablet.tap("Depart now");
  await tablet.sees(new RegExp(`Departed in ${unit} to RMC.* Saved`));
}

test("an incident runs from the call to the critique, with each tablet's link pulled, and nobody is miscounted", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control, DESK, "Sample Control", "central-california");
  const dispatch = await signInAs(t, control, "Sample Dispatcher", "dispatch");
  const rmc = await hospital(t, control, "RMC");
  await dispatch.sees("Read out");
  await submit(dispatch, "Report", {
    Victims: "6",
    Problem: "van crash",
    "Ambulances sent": "Medic 1, Medic 2",
    "Incident name": "Harbor",
  });
  await desk.sees("Harbor · pre-alert");

  // Each tablet tags with no link, and both tag 1003.
  const triage = await joined(t, control, "Triage Unit Leader", "MEDCOMM");
  const transport = await joined(t, control, "Transportation", "Staging");
  for (const { link } of [triage, transport]) link.down();
  await transport.go("Staging");
  for (const unit of ["Medic 1", "Medic 2"]) await transport.tap(`${unit} Arrived`);
  await transport.more("Triage");
  await tag(transport, "1003", "Minor");
  await tag(transport, "1004", "Minor");
  await triage.go("Triage");
  await tag(triage, "1001", "Immediate");
  await tag(triage, "1002", "Delayed");
  await tag(triage, "1003", "Minor");
  await triage.go("MEDCOMM");
  await triage.tap("Request destinations");
  await triage.sees("Control has not received this");
  await triage.shoot("call-no-link");
  await desk.sees("0 patients");

  for (const { link } of [triage, transport]) link.up();
  const COUNTS = "[1 Immediate] [1 Delayed] [2 Minor] [0 Deceased]";
  for (const screen of [triage, transport, desk]) await screen.sees(COUNTS);
  await triage.tap("Request destinations");
  await desk.tap("Poll for capacity");
  await desk.tap("Choose none");
  await desk.tap("RMC", "dialog");
  await desk.tap("Ask 1 hospital");
  await rmc.sees("Control asks for your capacity", ALARM);
  await enterRoom(rmc, [2, 4, 10]);
  await rmc.tap("Send to Control");
  await desk.sees(/(To RMC.*){4}/, QUEUE);
  await desk.tap("Review all 4");
  await desk.shoot("call-proposals");
  await desk.tap("Send 4 patients to 1 hospital");
  await acknowledge(rmc, "news of 4 patients");
  await transport.go("Transport");
  await transport.sees(/1001 RMC/);

  // The first unit reaches the door before its departure reaches Control.
  transport.link.down();
  await depart(transport, "Medic 1", "1001");
  await depart(transport, "Medic 2", "1002", "1003", "1004");
  await transport.sees(/No link · \d+ unsent/);
  await transport.shoot("call-departed");
  await rmc.scan("1001");
  await desk.sees("4 patients: 3 on scene, 0 on the way, 1 arrived");
  await desk.shoot("call-door-first");
  transport.link.up();
  await desk.sees("4 patients: 0 on scene, 3 on the way, 1 arrived");
  assert.doesNotMatch(await rmc.sees("Medic 2", OURS), /Still at the scene/);
  await rmc.shoot("call-hospital");
  await rmc.tap("arrived: Medic 2");

  await desk.tap("Before closing");
  await desk.sees("Every recorded patient is accounted for", "dialog");
  await desk.tap("Send the all clear");
  await desk.tap("Tell ", "dialog");
  await acknowledge(rmc, "All clear");
  await desk.tap("Close the incident", "dialog");
  await desk.sees("Harbor · closed");

  await desk.tap("Review", region("This incident"));
  await desk.shoot("call-review");
  await desk.tap("Critique and reports");
  await submit(desk, "New finding", { Finding: "The link dropped" });
  const due = new Date(Date.now() + 7 * 86_400_000).toISOString().slice(0, 10);
  await unfold(desk, "The link dropped: Assign an action", {
    Action: "Move the mast",
    Owner: "Sample Chief",
    Due: due,
  });
  await desk.sees("Move the mast Sample Chief", "dialog");
  await desk.shoot("call-critique");
  assert.match(await saved(t, desk, "Save the critique"), /Harbor.*The link dropped.*Move the mast/);

  const shown = await control.show();
  assert.deepEqual(
    shown.patients.map(({ label, category, stage, hospital, unit }) => [label, category, stage, hospital, unit]).sort(),
    [
      ["1001", "immediate", "arrived", "RMC", "Medic 1"],
      ["1002", "delayed", "arrived", "RMC", "Medic 2"],
      ["1003", "minor", "arrived", "RMC", "Medic 2"],
      ["1004", "minor", "arrived", "RMC", "Medic 2"],
    ],
  );
  assert.deepEqual([shown.status, shown.total, shown.alerts], ["closed", 4, []]);
  for (const { station } of [triage, transport])
    await eventually(async () => assert.deepEqual(await station.show(), shown));
  await never(triage, /unsent/);
  await triage.shoot("call-closed");
});
