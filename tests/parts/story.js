// The main job, from the first tag to the transport log, with the link coming and going.
import assert from "node:assert/strict";
import { setUpConsole } from "./chromium.js";
import { reportByPhone, sendElsewhere } from "./console.js";
import { linkTo } from "./link.js";
import { region } from "./screen.js";
import { controlFacility, Station } from "./stations.js";

const COUNTS = "[2 Immediate] [1 Delayed] [2 Minor] [0 Deceased]";
const COUNTS_AFTER = "[1 of 2 Immediate] [1 Delayed] [2 Minor] [0 Deceased]";
const LOG = `${region("Transport log")} .trip`;

/** `open(station)` gives a screen on that station's folder, with a `kill` that ends its process at a stroke. */
export async function playTheStory(t, name, open) {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  const link = await linkTo(t, control);
  const first = await control.tablet(link.url);
  link.down();

  // Triage, with no link and no account.
  let tablet = await open(first);
  await tablet.tap("Ventura County");
  await tablet.tap("Start incident");
  for (const [number, color] of [
    ["0412", "Immediate"],
    ["0413", "Immediate"],
    ["0414", "Delayed"],
    ["0415", "Minor"],
  ]) {
    await tablet.keypad(number);
    await tablet.tap(color, region("Category"));
    await tablet.sees(`${number} Triaged ${color}`);
  }
  await tablet.tap("No tag");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees(COUNTS, "header");
  await tablet.sees(/No link · \d+ unsent/);
  await tablet.shoot(`${name}-triage`);
  await tablet.tap("Unnamed incident", "header");
  await tablet.type("Name", "Harbor");
  await tablet.tap("Save");
  await tablet.sees("Harbor", "header");

  // Tarps, a head count that finds one more than the tags do, and a request.
  await tablet.go("Tarps");
  for (const number of ["0412", "0413", "0414"]) {
    await tablet.pick(number);
    await tablet.tap(" tarp", `${region("Chosen patients")} .steps`);
    await tablet.sees(`${number} Moved to the`);
  }
  await tablet.tap("Head count");
  for (const tarp of ["Immediate", "Immediate", "Delayed", "Minor", "Minor", "Minor"])
    await tablet.tap(`${tarp}: one more`);
  await tablet.tap("Log head count");
  await tablet.sees(/Minor · 2 Counted 3 at \S+ 1 has no tag/);
  await tablet.go("Loading");
  await tablet.pick("0412", "0413");
  await tablet.tap("Ready to load");
  await tablet.sees("2 patients Moved to loading");
  await tablet.go("MEDCOMM");
  await tablet.tap("Request destinations for 2 ready");
  await tablet.sees("Control has not received this");
  await desk.sees("No incident is open");

  // The link comes up. Nobody taps anything.
  link.up();
  await desk.sees(COUNTS);
  await desk.sees(/0412 .*To VCMC.*0413 .*To VCMC/, region("Requests"));
  await desk.sees("3 Minor (+1 on tagged)");
  await tablet.sees("Linked · all delivered");
  await tablet.sees("Ventura Control has this request");

  await reportByPhone(desk, "SVH", [2, 3, 10]);
  await desk.sees("SVH can take 2 Immediate, 3 Delayed, 10 Minor");
  await sendElsewhere(desk, "0412", "SVH");
  await desk.sees("0412 Assigned to SVH");
  await desk.tap("Send 0413 to VCMC");
  await tablet.sees("[0412 SVH Immediate] [0413 VCMC Immediate]");
  await tablet.sees(/SVH 1 3 10 (Just now|\d min old)/, region("Hospitals"));
  await tablet.shoot(`${name}-medcomm`);

  // The link drops, and a unit leaves.
  link.down();
  await tablet.sees("No link · all delivered");
  await tablet.go("Transport");
  await tablet.pick("0412");
  await tablet.tap("Add a unit");
  await tablet.keypad("4");
  await tablet.tap("Add Medic 4");
  await tablet.tap("Load only");
  await tablet.sees("0412 Loaded in Medic 4");
  await tablet.tap("Medic 4 ALS · 1 aboard", region("Units"));
  await tablet.tap("ETA");
  await tablet.tap("10");
  await tablet.sees("Medic 4 departing to SVH, ETA 10 minutes, with Immediate, tag 0412");
  await tablet.shoot(`${name}-transport`);
  await tablet.tap("Depart now");
  await tablet.sees(/0412 Departed in Medic 4 to SVH, ETA 10 min Saved/);

  await tablet.kill();
  tablet = await open(first);
  await tablet.sees(COUNTS_AFTER, "header");
  await tablet.sees("No link · 3 unsent");
  await tablet.tap("Log 1");
  const log = await tablet.sees(/Medic 4 to SVH Ground · ETA 10 min \[Immediate\] 0412/, LOG);
  await desk.tap("Transport log");
  await desk.sees("No unit has departed yet");
  const left = /\d\d:\d\d/.exec(log)[0];

  link.up();
  await desk.sees(`${left} Medic 4 SVH [0412 Immediate]`, region("Transport log"));
  await tablet.sees("Linked · all delivered");
  await desk.shoot(`${name}-console`);

  // A second tablet is enrolled from the console, and sees it all.
  await desk.tap("Tablets");
  await desk.tap("Make an enrollment code");
  const code = await desk.sees(/^TARP1-/, "textarea");
  const second = new Station(t);
  const other = await open(second);
  await other.tap("Enroll with Control");
  await other.type("Enrollment code", code);
  await other.tap("Enroll");
  await other.sees("Linked · all delivered");
  await other.tap("Back");
  await other.join("Harbor", "Transportation");
  await other.sees(COUNTS_AFTER, "header");

  await other.tap("Log 1");
  assert.equal(await other.sees("Medic 4", LOG), log);

  const picture = await control.show();
  assert.deepEqual(await first.show(), picture);
  assert.deepEqual(await second.show(), picture);
  return { control, desk, other, second };
}
