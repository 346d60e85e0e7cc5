// The screens for forms, the review, and files coming in.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole, signInAs } from "../parts/chromium.js";
import { POINTER } from "../parts/console.js";
import { inspector } from "../parts/inspection.js";
import { exported, pier, reads, textOf } from "../parts/pier.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, opening } from "../parts/stations.js";

async function saves(screen, words, within) {
  const [download] = await Promise.all([screen.page.waitForEvent("download"), screen.tap(words, within)]);
  await screen.sees(`Saved ${download.suggestedFilename()}`);
  return [download.suggestedFilename(), await download.path()];
}

async function opens(screen, words, text) {
  const [picker] = await Promise.all([screen.page.waitForEvent("filechooser"), screen.tap(words)]);
  await picker.setFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(text) });
}

const printed = (t, file) => reads(t, "pdftotext", "-layout", file, "-");

test("with no link a tablet answers the feedback form, saves the packet in one tap, and takes in a typed sheet", async (t) => {
  const { control, tablet } = await pier(t, "north-coast", 10);
  await control.server.stop();
  const screen = await browse(t, (await tablet.serve("station")).link);
  await screen.join("Harbor");
  await screen.more("Forms and exports");
  await screen.tap("Feedback Form: questions");
  await screen.type("Incident Commander", "Sample Chief");
  await screen.tap("Yes", region("MCI vests used?"));
  await screen.sees("9 to answer");
  await screen.shoot("questions");
  const [name, packet] = await saves(screen, "Save the whole packet");
  assert.equal(name, "Harbor-packet.pdf");
  assert.match(
    await printed(t, packet),
    /Sample Chief +Sample Supervisor[^]*vests used\?\s+Sample Medic; Tablet 1 +☒\sYes/,
  );
  assert.match(textOf((await saves(screen, "staging", region("One log, as CSV")))[1]), /Medic 1,Sample Ambulance,ALS/);
  assert.match(await printed(t, (await saves(screen, "Save drill tags"))[1]), /DRILL0050/);

  await opens(screen, "Open a CSV or XLSX file", "Tag;Color\n0077;Red\n0078;Purple\n");
  await screen.sees(
    /1 to take in.*Row 3: 0078, a new patient; counted. Check: "Purple" is not a category.*Row 2: 0077, a new patient/,
    region("Preview"),
  );
  await screen.shoot("typed-sheet");
  assert.equal((await tablet.show()).total, 10);
  await screen.tap("Take them in");
  await screen.sees("1 taken in");
  assert.equal((await tablet.show()).total, 12);
});

test("the review's slider replays the picture", async (t) => {
  const { control, tablet } = await pier(t, "region-3", 20);
  const desk = await setUpConsole(t, control, [1366, 1400]);
  await desk.tap("Harbor", "main");
  await desk.tap("Review");
  await desk.sees("needs an after-action review");
  const then = region("At that time");
  await desk.sees(/On scene: 4.*On the way: 12.*Arrived: 2.*Released: 2/, then);
  const slider = desk.page.getByRole("slider");
  // A step is 160 seconds. The seventh is after the first answers, and before anyone has left.
  await slider.fill("7");
  await desk.sees(/On scene: 20 .*1001 Mercy Redding.*On the way: 0 Arrived: 0 Released: 0.*Assigned to/, then);
  await desk.sees(
    "Mercy Redding at worst 6 of 2 Immediate Immediate 2 of 2 Delayed 0 of 4 Minor 0 of 10",
    region("Hospital load"),
  );
  await slider.fill("0");
  await desk.sees(/On scene: 0 /, then);
  await slider.fill("19");
  await desk.tap("Later");
  await desk.sees(/On scene: 10 .*On the way: 7 .*Arrived: 1 .*Released: 2/, then);
  const { look, finish } = inspector(desk, "console", POINTER);
  await look("review", "Hospital IMM");
  assert.doesNotMatch(await desk.text("dialog"), /Zoë/);
  assert.match(await printed(t, (await saves(desk, "Save the report"))[1]), /After-action report/);

  await desk.tap("Back", "dialog");
  await desk.tap("Forms");
  await desk.tap("Receiving Facility: questions");
  await desk.tap("Enloe", region("Answering for"));
  await desk.tap("No", region("Alert heard?"));
  await look("forms", /Answered the form \S+ Saved/);
  finish();
  await tablet.sync();
  const critique = await printed(t, await exported(tablet, "receiving-critique", "pdf", "--hospital", "Enloe"));
  assert.match(critique, /☐\sNo +☐\sYes +☒\sNo +☐\sYes/);
});

test("a hospital fills in its own critique, and exports its own patients", async (t) => {
  const { control } = await pier(t, "region-3", 10);
  await control.record({ do: "reopen_incident" });
  const mercy = await signInAs(t, control, "Sample desk", "hospital", "--hospital", "Mercy Redding");
  await mercy.tap("Forms");
  await mercy.tap("Receiving Facility: questions");
  await mercy.page.getByLabel("Comments and suggestions").fill("We needed more notice");
  await mercy.tap("Yes", region("Alert heard?"));
  await mercy.sees("3 to answer");
  const { look, finish } = inspector(mercy, "hospital", POINTER);
  await look("forms", "Your patients, FHIR");
  finish();
  assert.match(await printed(t, (await saves(mercy, "Receiving Facility: PDF"))[1]), /We needed more notice/);
  const bundle = textOf((await saves(mercy, "Your patients, FHIR"))[1]);
  assert.deepEqual(bundle.match(/00410\d\d/g), ["0041001", "0041004", "0041007"]);
});

test("a directory is a draft until it is filtered, corrected and accepted, and EDXL-HAVE is previewed", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  const { look, finish } = inspector(desk, "console", POINTER);
  await desk.tap("Plans");
  const rows = [
    "SAMPLE GENERAL,VENTURA,OPEN,34.3,-119.2,LEVEL I",
    "SAMPLE OLD,VENTURA,CLOSED,34.3,-119.2,",
    "SAMPLE FAR,KERN,OPEN,35,-119,",
    "SVH,VENTURA,OPEN,,,maybe",
  ];
  await opens(desk, "Open a directory", ["NAME,COUNTY,STATUS,LATITUDE,LONGITUDE,TRAUMA", ...rows].join("\n"));
  await desk.type("Filter by", "ventura");
  await desk.sees(/Showing 2 of 4 rows.*Row 5: "maybe" is not a trauma level/);
  await desk.tap("Choose those shown");
  await desk.type("SAMPLE GENERAL short name", "SGH");
  await desk.type("SAMPLE GENERAL Trauma level", "3");
  await desk.type("SAMPLE GENERAL Latitude", "134");
  await desk.type("SVH Trauma level", "4");
  await desk.page.getByLabel("Into the plan").selectOption("ventura");
  await desk.tap("Accept 2 hospitals");
  await look("directory", 'In "SAMPLE GENERAL": a latitude is from -90 to 90');
  await desk.type("SAMPLE GENERAL Latitude", "34.35");
  await desk.tap("Accept 2 hospitals");
  await desk.sees("2 hospitals accepted into ventura");
  await control.record(opening);
  const { hospitals } = await control.show();
  const [added, updated] = ["SGH", "SVH"].map((wanted) => hospitals.find(({ name }) => name === wanted));
  assert.deepEqual(
    [hospitals.length, added.trauma_level, added.lat, updated.trauma_level, updated.lat !== null],
    [26, 3, 34.35, 4, true],
  );

  await control.record({ do: "report_status", hospital: "SGH", status: { state: "open" }, at: "2025-01-01T08:00:00Z" });
  await desk.tap("Hospitals", "nav");
  await desk.tap("EDXL-HAVE");
  const message = textOf((await saves(desk, "Save status and beds"))[1])
    .replace(">Normal<", ">Closed<")
    .replace("2025-01-01", "2025-01-02");
  await opens(desk, "Open another system's message", message);
  await look("have", "SAMPLE GENERAL: status Closed");
  await desk.tap("Take them in");
  await eventually(async () =>
    assert.ok((await control.show()).hospitals.find(({ name }) => name === "SGH").is_closed),
  );

  await desk.tap("Back", "dialog");
  await desk.tap("Accounts");
  await desk.tap("Change Test Nurse");
  await desk.tap("Make a token");
  await desk.sees(/shown once: tarpline_\w{32}/);
  finish();
});
