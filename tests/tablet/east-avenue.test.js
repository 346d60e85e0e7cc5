// Region III's sample radio exchange, played on two tablets with Control's answers heard by radio.
// It has twelve patients and places ten.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { region } from "../parts/screen.js";
import { controlFacility } from "../parts/stations.js";

const [HEAD, CHEST, TRAPPED] = ["1234", "2345", "3456"];
const DELAYED = ["4001", "4002", "4003"];
const MINOR = ["5001", "5002", "5003", "5004", "5005", "5006"];

test("the East Avenue exchange leaves one Immediate and one Minor unplaced, and the reconciliation names them", async (t) => {
  const control = await controlFacility(t, "--name", "Butte Control");
  const open = async () => browse(t, (await (await control.tablet()).serve("station")).link);
  const [triage, medcomm] = [await open(), await open()];
  async function readOut(call, words) {
    // The page of a call holds its words still, so they must have come before it is opened.
    await medcomm.sees(words, "main");
    await medcomm.tap(call, "main");
    await medcomm.sees(words, "main");
    await medcomm.tap("Control advised", "main");
    await medcomm.sees(/Control advised: .* Saved/);
  }
  async function heard(tags, hospital) {
    await medcomm.pick(...tags);
    await medcomm.tap(hospital, region("Hospitals"));
    await medcomm.sees(`to ${hospital}`, "button.heard");
    await medcomm.tap("Heard by radio");
    await medcomm.sees(`Assigned to ${hospital}, heard by radio`);
  }

  await triage.tap("Region III");
  await triage.tap("Start incident");
  await triage.tap("Unnamed incident", "header");
  await triage.type("Name", "East Avenue");
  await triage.type("Location", "Highway 99 and East Avenue");
  await triage.type("Patients, estimated", "12");
  await triage.tap("Trauma");
  await triage.tap("Save");

  await medcomm.join("East Avenue", "MEDCOMM", "Transportation", "Staging Manager");
  await medcomm.go("Staging");
  for (const [unit, kind] of [
    ["LifeFlight1", "Helicopter"],
    ["CalStar1", "Helicopter"],
    ...[1, 2, 3, 4].map((n) => [`Medic ${n}`, "ALS"]),
  ]) {
    await medcomm.tap("A unit has arrived");
    await medcomm.type("Unit", unit);
    await medcomm.tap(kind);
    await medcomm.tap(`Add ${unit}`);
    await medcomm.sees(`${unit} in staging`);
  }
  await medcomm.more("Radio calls");
  await readOut(
    "First notification",
    /Butte Control, East Avenue Medical\. .* at Highway 99 and East Avenue, with about 12 patients.*4 ground units and 2 air units/,
  );

  async function tagged(tag, color) {
    await triage.page.keyboard.type(tag);
    await triage.tap(color, region("Category"));
    await triage.sees(`${tag} Triaged ${color}`);
  }
  for (const [tag, injury] of [
    [HEAD, "head"],
    [CHEST, "chest"],
    [TRAPPED, "multi-system"],
  ]) {
    await tagged(tag, "Immediate");
    await triage.tap(injury, region(`About ${tag}`));
    await triage.sees(`injury ${injury}`);
  }
  for (const tag of DELAYED) await tagged(tag, "Delayed");
  for (const tag of MINOR) await tagged(tag, "Minor");
  await medcomm.sees("[6 Minor]");
  await readOut(
    "Triage complete · not made yet",
    "3 Immediate, 3 Delayed and 6 Minor. The Immediates are: head; chest; multi-system.",
  );

  async function ready(tags) {
    await triage.go("Loading");
    await triage.pick(...tags);
    await triage.tap("Ready to load");
    await triage.sees(`${tags.length} patients Moved to loading`);
    await medcomm.go("MEDCOMM");
    await medcomm.tap(`Request destinations for ${tags.length} ready`);
  }
  await ready([HEAD, CHEST]);
  await readOut("Requesting destinations", "Immediate head, tag 1234; Immediate chest, tag 2345.");
  await heard([HEAD], "Enloe");
  await heard([CHEST], "Mercy Redding");

  await medcomm.go("Transport");
  await medcomm.pick(HEAD);
  await medcomm.tap("LifeFlight1", region("Units"));
  await medcomm.tap("ETA");
  await medcomm.tap("5", region("ETA"));
  await medcomm.tap("Depart now");
  await readOut("Last departure", "LifeFlight1 departing to Enloe, ETA 5 minutes, with Immediate head, tag 1234.");

  await ready([...DELAYED, ...MINOR]);
  await readOut("Requesting destinations", "3 Delayed and 6 Minor");
  await heard(DELAYED.slice(0, 2), "Oroville");
  await heard([DELAYED[2], MINOR[0]], "Rideout");
  await heard(MINOR.slice(1, 5), "Glenn");

  for (const tablet of [triage, medcomm]) {
    await tablet.more("All clear and closing");
    await tablet.sees(/no destination · 2 \[Immediate\] 3456 \[Minor\] 5006$/, region("On scene, with no destination"));
    await tablet.sees("no departure is logged · 9");
  }
  await medcomm.shoot("east-avenue-closing");
  const { reconciliation } = await control.show("East Avenue");
  assert.deepEqual(reconciliation.gaps.find(({ kind }) => kind === "no_destination").tags, [TRAPPED, MINOR[5]]);
});
