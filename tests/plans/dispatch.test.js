// Dispatch, command and requests, each played from the screens under the plan that calls for it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setUpConsole, signInAs } from "../parts/chromium.js";
import { acknowledge, ALARM, hospital, never, POINTER } from "../parts/console.js";
import { linkedTablet, saved, submit, unfold } from "../parts/forms.js";
import { inspector } from "../parts/inspection.js";
import { region, SIZES } from "../parts/screen.js";
import { opening, tag } from "../parts/stations.js";

const tagged = (count, from = 1001) => Array.from({ length: count }, (_, place) => tag(`${from + place}`, "minor"));

test("Central California: a call starts the incident, and dispatch's response follows the scene", async (t) => {
  const { control, link, station, tablet } = await linkedTablet(t);
  const dispatch = await signInAs(t, control, "Sample Dispatcher", "dispatch");
  const [atDesk, inField] = [inspector(dispatch, "dispatch", POINTER), inspector(tablet, "dispatch-tablet")];
  const TALLY = region("Sent, of the plan's");
  await dispatch.sees("Read out");
  await submit(dispatch, "Report", {
    Victims: "8",
    Problem: "bus crash",
    "Cross streets": "Sample Road",
    "Ambulances sent": "Medic 1, Medic 2",
    "Incident name": "Harbor",
  });
  await dispatch.sees(/2 of 2 Ambulances 0 of 1 Helicopter: send 1/, TALLY);
  await submit(dispatch, "Send units", { Units: "Air 1", Kind: "Helicopter", ETA: "12" });
  await unfold(dispatch, "Tactical channel: Set", { Tactical: "Tac 3" });
  await dispatch.tap("The EMS duty officer: Mark notified");
  await dispatch.sees(/The EMS duty officer Notified \d\d:\d\d · Sample Dispatcher/, region("Notifications"));
  await never(dispatch, /./, ALARM);

  await tablet.join("Harbor", "Staging", "Medical Group Supervisor");
  await tablet.go("Staging");
  await tablet.sees(/0 in staging, 3 on the way.*Air 1 Helicopter On the way, due \d\d:\d\d/);
  link.down();
  await tablet.tap("Medic 1 Arrived");
  await tablet.sees(/1 in staging, 2 on the way/);
  for (const words of ["BLS ambulance", "Request 1"]) await tablet.tap(words, "main");
  await inField.look("staging", "Not sent yet. Ask EMS Dispatch by radio");
  await tablet.go("Scene");
  await tablet.sees("Tac 3", region("Channels"));
  const post = (name, value) => ({ do: "post", kind: "location", name, value });
  await station.record(post("Staging", "the school lot"), post("Route in and out", "in by Elm"), ...tagged(26));
  link.up();

  await dispatch.sees(/26 patients counted so far 2 of 5 Ambulances: send 3 1 of 2 Helicopters/, region("Response"));
  await dispatch.sees(/Medic 1 Ambulance Arrived/, region("Units sent"));
  await dispatch.sees(/Tac 3.*Stage at the school lot\. Route: in by Elm\./, region("Read out"));
  await acknowledge(dispatch, "the count calls for more");
  await acknowledge(dispatch, "Scene needs 1 × BLS ambulance");
  await unfold(dispatch, "BLS ambulance: Send units for it", { Units: "BLS 7", Kind: "Ambulance" });
  await submit(dispatch, "Send units", { Units: "Medic 3, Medic 4" });
  await dispatch.tap("Send Disaster 1");
  await dispatch.tap("Send Dinuba trailer");
  await atDesk.look("incident", /5 of 5 Ambulances.*1 of 1 Disaster unit 1 Trailer\b.*Move-up is due/);
  await unfold(dispatch, "Move up a unit", { Unit: "Medic 9", "To cover": "Selma" });
  await never(dispatch, /Move-up is due/);
  await dispatch.tap("Medic 4: Cancel");
  await dispatch.sees("4 of 5 Ambulances", TALLY);
  await dispatch.tap("Undo");
  await dispatch.sees("5 of 5 Ambulances", TALLY);

  await tablet.go("Staging");
  await tablet.sees(/1 × BLS ambulance Filled: 1 sent.*EMS Dispatch sent BLS 7/, region("Requests"));
  await tablet.tap("BLS 7 Arrived");
  await tablet.sees("1 × BLS ambulance 1 came", region("Requests"));
  const log = await saved(t, dispatch, "Save the dispatch log");
  assert.match(log, /Call taken: bus crash, 8 reported.*Moved Medic 9 up to cover Selma.*BLS 7 Ambulance \S+ Arrived/);
  assert.doesNotMatch(await dispatch.text(), /100\d/);
  assert.equal((await control.show()).total, 26);
  atDesk.finish();
  inField.finish();
});

test("Ventura: the Incident Commander declares, raises and lowers the level with no link", async (t) => {
  const { control, link, station, tablet } = await linkedTablet(t, SIZES.phone);
  const { look, finish } = inspector(tablet, "command-phone");
  const LEVEL = region("Level");
  link.down();
  await station.record(opening, ...tagged(4));
  await tablet.join("Harbor", "Incident Commander");
  await tablet.sees("Declared None yet The count suggests Level I 4 patients counted", LEVEL);
  await tablet.tap("Level I", LEVEL);
  await station.record(...tagged(12, 2001));
  await look("outgrown", /1 to check.*Declared Level I The count suggests Level II 16 patients counted/);
  await tablet.tap("Level III", LEVEL);
  await tablet.sees(/Declared Level III The count suggests Level II/, LEVEL);
  await tablet.tap("Level II", LEVEL);
  await tablet.sees(/Declared Level II .* Level I · .* Level III · .* Level II · /, LEVEL);
  await tablet.more("Job aids");
  await tablet.sees(/Incident Commander.*level/, "main");

  link.up();
  const observer = await signInAs(t, control, "Sample Observer", "observer");
  await observer.go("Disaster");
  await observer.sees(/Declared Level II The count suggests Level II 16 patients/, LEVEL);
  assert.equal(await observer.page.locator("main button").count(), 1, "an observer only chooses the incident");
  await tablet.more("Forms and exports");
  assert.match(await saved(t, tablet, "131-2 Hospital Worksheet: PDF"), /Level II, declared/);
  finish();
});

test("Region III: requests from a hospital and the scene climb the chain, and each asker sees the answer", async (t) => {
  const { control, link, station, tablet } = await linkedTablet(t);
  const desk = await setUpConsole(t, control, undefined, "Sample Control", "region-3");
  await station.record({ ...opening, plan: "region-3" }, tag("1001"));
  const enloe = await hospital(t, control, "Enloe");
  const mhoac = await signInAs(t, control, "Sample MHOAC", "coordinator");
  const [OPEN, ENDED] = [region("Open"), region("Ended")];
  await enloe.go("Resources");
  await submit(enloe, "New request", { "What is needed": "Ventilators", "How many": "10", Note: "By noon" });
  await enloe.sees("10 × Ventilators Waiting for MHOAC", OPEN);
  await acknowledge(desk, "Enloe needs 10 × Ventilators");
  await acknowledge(mhoac, "Enloe needs 10 × Ventilators");
  await unfold(mhoac, "Ventilators: Answer", { Sent: "4", "Any that": "Pass to Region III RDMHC" });
  await acknowledge(enloe, "Partly filled: 4 of 10. The rest is with Region III RDMHC");
  await mhoac.tap("Ventilators: Answer");
  await mhoac.fill("Answer", { Sent: "7" });
  const { look, finish } = inspector(mhoac, "resources", POINTER);
  await look("answer", "Save Region III RDMHC's answer");
  await submit(mhoac, "Answer");
  await mhoac.sees(/number sent.*6/, region("Last action"));
  await submit(mhoac, "Answer", { Sent: "3", "Any that": "Refuse", Note: "None left" });
  await enloe.go("Resources");
  await enloe.sees(/Partly filled: 7 of 10\. Region III RDMHC refused the rest.*None left · Sample MHOAC/, OPEN);
  await enloe.tap("Ventilators: It came");
  await enloe.sees(/7 came/, ENDED);

  await tablet.join("Harbor", "Supply");
  link.down();
  for (const words of ["Oxygen", "Request 1"]) await tablet.tap(words, "main");
  await unfold(tablet, "Oxygen: Heard by radio", { Sent: "0", "Any that": "Pass to MHOAC" });
  await tablet.sees("1 × Oxygen Waiting for MHOAC", region("Requests"));
  link.up();
  await acknowledge(mhoac, "Scene needs 1 × Oxygen");
  await unfold(mhoac, "Oxygen: Answer");
  await tablet.sees(/Filled: 1 sent.*MHOAC sent 1 × Oxygen · Sample MHOAC/, region("Requests"));
  await tablet.shoot("resources-tablet");
  assert.doesNotMatch(await enloe.text("main"), /Oxygen/);

  await desk.go("Resources");
  await submit(desk, "New request", { "What is needed": "Nurses", "How many": "2", Kind: "Staff" });
  await desk.tap("Nurses: No longer needed");
  await desk.sees("2 × Nurses No longer needed", ENDED);
  assert.match(await saved(t, mhoac, "Save the resource log"), /Ventilators 10 7 7 .*Oxygen 1 1 0 .*Nurses 2 0 0 /);
  finish();
});
