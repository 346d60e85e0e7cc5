// Each position's work, through its screens, with no link unless the test says so.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { region } from "../parts/screen.js";
import { controlFacility, opening, tag } from "../parts/stations.js";

const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
const ready = (tag) => ({ do: "move", tag, area: "loading" });

test("triage: the guide advises, the responder overrules, and a ribbon gets its tag later", async (t) => {
  const { station, tablet } = await harbor(t, [], { plan: "north-coast" });
  await tablet.keypad("31");
  await tablet.tap("Guide: adult");
  for (const answer of ["No", "Yes", "Over 30"]) await tablet.tap(answer, region("Answers"));
  await tablet.sees("Respirations over 30");
  await tablet.tap("Previous question");
  await tablet.tap("Under 10");
  await tablet.sees("Advises Immediate. Respirations under 10.");
  await tablet.tap("Delayed", region("Category"));
  await tablet.sees("31 Triaged Delayed");
  await tablet.tap("Guide: adult");
  await tablet.tap("No", region("Answers"));
  await tablet.go("Triage");
  await tablet.tap("Guide: adult");
  await tablet.sees("START · no tag Can the patient walk?");
  await tablet.tap("Back");

  // This plan starts with ribbons, so a color alone counts a patient.
  await tablet.tap("Minor", region("Category"));
  await tablet.tap("1 needs a tag");
  await tablet.tap("no tag", region("Found"));
  await tablet.keypad("32");
  await tablet.tap("Save tag");
  await tablet.sees("32 Given tag 32");

  await tablet.open("31");
  await tablet.sees("START: does not walk, breathing, breathing slowly. Advised Immediate", region("History"));
  await tablet.tap("Re-triage");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("The plan asks for a new tag");
  await tablet.keypad("33");
  await tablet.tap("Save tag");
  await tablet.sees("Given tag 33: Improved");
  const { patients, reminders } = await station.show();
  assert.deepEqual([patients.map(({ tags }) => tags), reminders], [[["31", "33"], ["32"]], []]);
});

test("treatment: who is overdue, an impossible vital sign, a tourniquet's clock, family, and times on and off", async (t) => {
  const late = { at: minutesAgo(20) };
  const { station, tablet } = await harbor(t, [
    tag("41", "delayed", late),
    tag("42", "minor", late),
    { do: "move", tag: "41", area: "delayed", ...late },
  ]);
  await tablet.go("Tarps");
  await tablet.sees("[41 Reassess Delayed, overdue]");
  await tablet.sees("[42 Not here yet Minor]");
  await tablet.pick("41");
  await tablet.sees(/Reassess: last seen 2\d min ago/, region("Chosen patients"));
  await tablet.tap("No change");
  await tablet.sees("[41 Delayed]", "main");

  await tablet.open("41");
  await tablet.tap("Vitals");
  await tablet.keypad("24");
  await tablet.type("Pulse", "1180");
  await tablet.tap("Skin normal");
  await tablet.tap("Save vitals");
  await tablet.sees("The pulse is 1180; it must be from 0 to 350.");
  await tablet.tap("Erase");
  await tablet.tap("Save vitals");
  await tablet.sees("Vitals: resp 24, pulse 118, skin normal", region("History"));

  await tablet.tap("Details", "main");
  await tablet.keypad("340");
  for (const words of ["Female", "leg", "Burn", "Contaminated"]) await tablet.tap(words, "main");
  await tablet.type("Trauma step", "2");
  await tablet.tap("Save details");
  await tablet.sees("The age is 340; it must be from 0 to 125.");
  await tablet.tap("Erase");
  await tablet.tap("Save details");
  await tablet.sees(/41 Delayed · 34 F.*Contaminated.*Leg · burn.*Trauma step 2/);

  await tablet.tap("Treat", "main");
  await tablet.tap("−10 min");
  await tablet.tap("Tourniquet on");
  await tablet.sees(/Tourniquet on for (9|10|11) min/);
  await tablet.sees(/Tourniquet on \S+ (9|10|11) min ago/, region("Treatments"));
  await tablet.tap("Other");
  await tablet.tap("Family of");
  await tablet.tap("42", region("Found"));
  await tablet.sees("Family of [42 Minor]");

  await tablet.tap("Ready to load");
  await tablet.go("Tarps");
  await tablet.sees(/\[41 Ready TQ \+1 Delayed, tourniquet on \d+ min, needs decon\]/);
  await tablet.tap("Tarp log");
  await tablet.tap("Delayed", region("Tarp"));
  await tablet.sees(/41 TQ \d+ min Needs decon .* On \d\d:\d\d, off \d\d:\d\d/);
  assert.deepEqual(
    (await station.show()).patients.map(({ family }) => family),
    ["42", "42"],
  );
});

test("loading and transport: the order, a late departure, a diversion, a refusal and the crew's record", async (t) => {
  const units = [{ do: "stage_unit", unit: "Police 7" }];
  const { station, tablet } = await harbor(t, [
    tag("51"),
    tag("52", "delayed"),
    tag("53", "minor"),
    ...["51", "52", "53"].map(ready),
    ...units,
  ]);
  await tablet.go("Loading");
  await tablet.pick("52");
  await tablet.tap("Earlier");
  await tablet.sees(/52 .*51 .*53/, region("Ready, in the order to load"));

  await tablet.go("Transport");
  await tablet.sees(/52 .*51 .*53/, region("Patients to load"));
  await tablet.pick("51");
  for (const words of ["Police 7 Ground", "ETA"]) await tablet.tap(words);
  const left = new Date(Date.now() - 25 * 60_000);
  const [hours, minutes] = [left.getHours(), left.getMinutes()].map((part) => String(part).padStart(2, "0"));
  await tablet.type("Left at", hours + minutes);
  await tablet.tap("Back");
  await tablet.tap(`Departed ${hours}:${minutes}`);
  await tablet.tap("Log 1");
  await tablet.sees(`${hours}:${minutes} · Police 7 to no destination yet`);
  for (const [verb, hospital] of [
    ["Set hospital", "SVH"],
    ["Divert", "CMH"],
  ]) {
    await tablet.tap(`${verb} Police 7`);
    await tablet.tap(hospital, region("Hospitals"));
    await tablet.tap(`Now going to ${hospital}`);
    await tablet.sees(`Police 7 to ${hospital}`);
  }

  await tablet.tap("51", region("Transport log"));
  await tablet.tap("Write the patient record");
  await tablet.type("Agency", "Sample Ambulance");
  await tablet.type("License number", "P00000");
  await tablet.tap("Save record");
  await tablet.sees("Crew's record written");

  await tablet.go("Transport");
  await tablet.pick("53");
  for (const words of ["Open 53", "Other", "Refused or released", "Refused, AMA obtained"]) await tablet.tap(words);
  await tablet.sees(/Sample Ambulance.*P00000/);
  await tablet.tap("Save: Refused");
  await tablet.sees("53 Refused, AMA obtained");
  const { patients, alerts, reconciliation } = await station.show();
  const states = patients.map(({ stage, hospital, has_record }) => [stage, hospital, has_record]);
  assert.deepEqual(states, [
    ["departed", "CMH", true],
    ["departed", "CMH", false],
    ["released", null, true],
  ]);
  assert.deepEqual([alerts, reconciliation.unaccounted], [[], 0]);
});

test("staging and supply: times in and out, a helispot, and what was asked for and came", async (t) => {
  const { tablet } = await harbor(t);
  await tablet.more("Staging");
  await tablet.tap("A unit has arrived");
  await tablet.tap("BLS");
  await tablet.keypad("9");
  await tablet.type("Agency", "Sample Ambulance");
  for (const words of ["Add BLS 9", "BLS 9 Send up", "BLS 9 Back in"]) await tablet.tap(words);
  await tablet.sees(/BLS 9 BLS · Sample Ambulance In \S+, out \S+ · In \S+ Send up/, region("Staging log"));

  await tablet.tap("Add a helispot");
  await tablet.type("Name", "H-1");
  await tablet.type("Where", "Ball field");
  await tablet.tap("Save");
  await tablet.sees("H-1 Ball field", "main");
  for (const words of ["Air ambulance", "Quantity: one more", "Request 2", "Air ambulance: 1 came"])
    await tablet.tap(words);
  await tablet.sees(/2 × Air ambulance Partly filled: 1 of 2.* asked \S+ .* 1 came \S+ · 1 to come/);

  await tablet.more("Supply");
  await tablet.sees("Nothing has been requested yet");
  for (const words of ["Oxygen", "Request 1", "Oxygen: All came", "Blankets", "It came"]) await tablet.tap(words);
  await tablet.sees(
    /^1 × Oxygen 1 came asked \S+ by This tablet · came \S+ Blankets 1 came came \S+$/,
    region("Requests"),
  );
});

test("the morgue's names show on its own list and nowhere else", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  const station = await control.tablet();
  await station.record(
    opening,
    tag("61", "immediate", { name: "Sample Decedent" }),
    tag("61", "deceased"),
    tag("62", "minor", { name: "Sample Léon" }),
  );
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join("Harbor", "Morgue Manager");
  await tablet.tap("61 Sample Decedent");
  await tablet.type("Where found", "Under the pier");
  await tablet.tap("Save");
  await tablet.sees("Sample Decedent · found at Under the pier");

  await tablet.tap("Find");
  await tablet.type("Tag number", "leon");
  await tablet.sees(/^\[Minor\] 62 Sample Léon/, region("Found"));
  await tablet.type("Tag number", "decedent");
  await tablet.sees("Nobody matches");
  await tablet.type("Tag number", "61");
  await tablet.tap("61", region("Found"));
  assert.doesNotMatch(await tablet.sees("Details: name"), /Decedent/);
  await desk.tap("Patients ·");
  await desk.tap("Open 61");
  assert.doesNotMatch(await desk.sees("Under the pier"), /Decedent/);
  assert.doesNotMatch(JSON.stringify(await control.show()), /Decedent/);
});

test("the supervisor sees the scene, and a hand-over is in both people's logs", async (t) => {
  const control = await controlFacility(t);
  const [first, second] = [await control.tablet(), await control.tablet()];
  await first.record(
    { ...opening, plan: "central-california" },
    ...["1", "2", "3", "4", "5", "6"].map((number) => tag(number)),
    ready("1"),
  );
  async function begin(station, name, ...positions) {
    const tablet = await browse(t, (await station.serve("station")).link);
    await tablet.tap("Harbor");
    await tablet.type("Your name", name);
    for (const position of positions) await tablet.tap(position, region("Positions to take"));
    await tablet.tap("Take, and go to work");
    return tablet;
  }
  const supervisor = await begin(first, "Sample Alpha", "Medical Group Supervisor", "MEDCOMM");
  assert.equal(await supervisor.sees("Scene MEDCOMM More", "nav"), "Scene MEDCOMM More");
  await supervisor.go("More");
  await supervisor.sees(
    /^MEDCOMM · yours .* Supervisor and Supply · yours .* You .* Triage and Treatment Triage Tarps/,
    "main",
  );
  await supervisor.go("Scene");
  await supervisor.sees(/MCI An MCI here.*Not on a tarp 5 0 0 0 .*Ready to load 1 0 0 0/);
  const relief = await begin(second, "Sample Bravo", "MEDCOMM Held by Sample Alpha");
  await supervisor.sees(/MEDCOMM Sample Bravo, since/, region("Positions"));
  await supervisor.sees("Tablet 2 In touch", region("In touch"));

  await supervisor.tap("Make the notification call-in");
  await supervisor.sees(/call-in Done/, region("Checklist"));
  for (const words of ["Tactical Not set", "CALCORD", "Save"]) await supervisor.tap(words, "main");
  await supervisor.sees("Tactical CALCORD", region("Channels"));

  await supervisor.more("Activity log");
  await supervisor.type("A note", "Fuel leak at the north end");
  await supervisor.tap("Add note");
  await supervisor.sees(
    /Fuel leak .*Tactical: CALCORD .*MEDCOMM handed over from Sample Alpha to Sample Bravo .*Took MEDCOMM/,
    region("Activity"),
  );
  await relief.more("Activity log");
  await relief.sees(/^\S+ MEDCOMM handed over from Sample Alpha$/, region("Activity"));
  await relief.more("Job aids");
  await relief.sees("Be the one voice to Control");
});

test("each kind of disagreement is settled from one list, and a merge is undone", async (t) => {
  const control = await controlFacility(t);
  const [north, south] = [await control.tablet(), await control.tablet()];
  await north.record(opening, tag("71", "minor"), tag("72", "minor", { age: 8 }), tag("CA007300"), {
    do: "assign_destination",
    tags: ["71"],
    hospital: "SVH",
  });
  await south.record(opening, tag("71", "delayed"), tag("72", "minor", { age: 70 }), tag("7300"), {
    do: "depart",
    tags: ["71"],
    unit: "M1",
    hospital: "CMH",
  });
  for (const station of [north, south, north]) await station.sync();
  const tablet = await browse(t, (await north.serve("station")).link);
  await tablet.join("Harbor");
  await tablet.tap("5 to check");
  const remedies = [
    ["One incident", "opened on"],
    ["Delayed", "was triaged"],
    ["CMH is right", "left for"],
    ["Two people", "on two people"],
    ["One person", "only the end"],
  ];
  for (const [remedy, about] of remedies) {
    await tablet.sees(about);
    await tablet.page.waitForTimeout(450);
    await tablet.page.locator("li", { hasText: about }).getByRole("button", { name: remedy, exact: true }).click();
    await tablet.page.locator("li", { hasText: about }).waitFor({ state: "detached" });
  }
  await tablet.sees(/of 4 on scene.*Nothing needs checking/);
  await tablet.tap("Undo");
  await tablet.sees(/of 5 on scene.*only the end/);
});

test("a crew's record shows the whole tag and the warnings beside it", async (t) => {
  const { tablet } = await harbor(t, [
    tag("CA7700051", "immediate"),
    { do: "describe", tag: "CA7700051", contamination: "contaminated" },
    { do: "treat", tag: "CA7700051", treatment: "tourniquet" },
  ]);
  await tablet.go("Transport");
  await tablet.pick("0051");
  for (const words of ["Open 0051", "Other", "Refused or released"]) await tablet.tap(words);
  await tablet.sees(/0051 · not transported.*Tag CA7700051.*Tourniquet on for \d+ min.*Contaminated/, "main");
});
