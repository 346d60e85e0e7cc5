// The critique and readiness, played from the screens under the plans that call for them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, setUpConsole } from "../parts/chromium.js";
import { wrongClock } from "../parts/clock.js";
import { hospital, never, POINTER } from "../parts/console.js";
import { linkedTablet, saved, submit, unfold } from "../parts/forms.js";
import { inspector } from "../parts/inspection.js";
import { region, SIZES } from "../parts/screen.js";
import { controlFacility, opening, Station, tag } from "../parts/stations.js";

const day = (fromNow) => new Date(Date.now() + fromNow * 86_400_000).toISOString().slice(0, 10);
const three = ["1001", "1002", "1003"].map((number) => tag(number, "delayed"));
const depart = (hospital) => ({ do: "depart", tags: ["1001", "1002", "1003"], unit: "Medic 4", hospital });

test("North Coast: the review is due in five days, and a corrective action stays in view until it is closed", async (t) => {
  const clock = wrongClock(t);
  const control = await new Station(t, undefined, clock.env).serve("control");
  const desk = await setUpConsole(t, control, undefined, "Sample Control", "north-coast");
  const { look, finish } = inspector(desk, "critique", POINTER);
  await control.record({ ...opening, plan: "north-coast" }, ...three, depart("Mad River"), { do: "close_incident" });
  await desk.sees("Readiness 4 owed", "nav");
  await desk.go("Readiness");
  assert.doesNotMatch(await desk.sees(/MCI review · Harbor Due /, region("Reports")), /Overdue/);
  clock.set("+6d");
  await desk.tap("Patient log · Harbor: Mark sent");
  await desk.sees(/Overdue MCI review/, region("Reports"));

  await desk.go("Incidents");
  await desk.tap("Harbor", "main");
  await desk.tap("Review", region("This incident"));
  await desk.tap("Critique and reports");
  await desk.tap("Date and minutes");
  await desk.page.getByRole("textbox", { name: "Minutes" }).fill("Staging was late.\nTags ran out.");
  await submit(desk, "Date and minutes");
  for (const Name of ["Sample Chief", "Sample Slip"]) {
    await submit(desk, "Attendees", { Name, Agency: "Sample Fire" });
    await desk.sees(Name, region("Attendees so far"));
  }
  await desk.tap("Sample Slip: Remove");
  await submit(desk, "New finding", { Finding: "Tags ran out" });
  await unfold(desk, "Tags ran out: Assign an action", { Action: "Restock tags", Owner: "Sample Chief", Due: day(3) });
  await look("dialog", /MCI review Recorded.*Overdue Restock tags Sample Chief/);
  const paper = await saved(t, desk, "Save the critique");
  assert.match(paper, /Staging was late\. Tags ran out\..*Sample Chief Sample Fire.*To improve Tags ran out.*Restock/);
  assert.doesNotMatch(paper, /Sample Slip/);
  await desk.tap("Back", "dialog");

  await desk.go("Readiness");
  await look("due", /Readiness 3 owed/);
  await unfold(desk, "Restock tags: Change", { Owner: "Sample Medic", Due: day(30) });
  await desk.sees(/^Restock tags Sample Medic/, region("Corrective actions"));
  await unfold(desk, "Restock tags: Done", { "What was done": "200 bought" });
  await desk.sees("No corrective action is open");
  assert.deepEqual(
    (await control.show()).alerts.filter(({ kind }) => kind === "after_closing"),
    [],
  );
  finish();
});

test("Region III: a hospital fills in its critique and names its liaison, and a drill becomes an exercise", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control, undefined, "Sample Control", "region-3");
  const enloe = await hospital(t, control, "Enloe");
  const region3 = { ...opening, plan: "region-3" };
  const drill = [{ ...region3, drill: true }, ...three, depart("Enloe"), { do: "close_incident" }];
  await control.record(region3, ...three, depart("Enloe"), { do: "close_incident" });
  await control.record(...drill.map((one) => ({ ...one, incident: "Quarry" })));
  await enloe.go("Forms");
  await enloe.page.getByRole("button", { name: "1002: Fill in" }).first().click();
  await submit(enloe, "Fill in", {
    Field: "Cannot walk",
    Hospital: "Admitted to med-surg",
    Diagnosis: "Femur fracture",
  });
  const { look, finish } = inspector(enloe, "critique-hospital", POINTER);
  await look("forms", /Reports that you owe Receiving facility critique · Enloe · Harbor.*Femur fracture/);
  await enloe.tap("Harbor: Mark sent");
  await never(enloe, /owe/);
  await enloe.go("Our status");
  await unfold(enloe, "Enloe: Name someone", { Name: "Sample Liaison", Phone: "555-0100" });

  await desk.go("Readiness");
  assert.doesNotMatch(await desk.sees(/No exercise is recorded.*No liaison is named for /, region("Overdue")), /Enloe/);
  await desk.tap("Liaisons");
  assert.match(await saved(t, desk, "Save the liaison roster"), /Enloe Sample Liaison 555-0100/);
  await desk.go("Incidents");
  await desk.tap("Quarry", "main");
  for (const words of ["Review", "Critique and reports", "Enter this drill as an exercise"])
    await desk.tap(words, "main");
  await desk.sees("This drill is entered as an exercise");
  await desk.tap("Back", "dialog");
  await desk.go("Readiness");
  await desk.tap("Exercises");
  await desk.tap("Rideout", region("Hospitals that took part"));
  await submit(desk, "New exercise", { Exercise: "Tabletop", Date: day(-30) });
  await desk.sees(/Quarry \S+ · Enloe · A drill with 3 patients.*Tabletop \S+ · Rideout/, region("Exercises held"));
  await desk.shoot("readiness-exercises");
  assert.match(await saved(t, desk, "Save the exercise log"), /Quarry Enloe A drill with 3 patients.*Tabletop Rideout/);
  await desk.tap("Due");
  assert.doesNotMatch(await desk.sees(/In no exercise of the last 12 months: .*?\./, region("Overdue")), /Enloe/);
  finish();
});

test("Ventura: a class has its roster and evaluation, and training lapses until a refresher", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  const { look, finish } = inspector(desk, "readiness", POINTER);
  await desk.go("Readiness");
  await desk.tap("Training");
  await unfold(desk, "Enter a class", { Course: "Basic MCI", Date: day(-800), Instructor: "Sample Teacher" });
  await submit(desk, "Roster", { Name: "Sample Medic", Agency: "Sample Ambulance" });
  for (const [number, score] of [..."54"].entries()) {
    await unfold(desk, "Add an evaluation", { "The objectives": score });
    await desk.sees(`${number + 1} evaluation`);
  }
  await look("training", /4\.5 The objectives were clear.*Lapsed Sample Medic/);
  assert.match(await saved(t, desk, "Save the roster"), /Basic MCI .* Hours 4 .*1 Sample Medic Sample Ambulance/);
  assert.match(await saved(t, desk, "Save the evaluation"), /Evaluations 2 .*objectives were clear 0 0 0 1 1 4\.5/);
  await desk.tap("Due");
  await desk.sees(/Sample Medic's Basic MCI lapsed on/, region("Overdue"));
  await desk.tap("Training");
  await unfold(desk, "Enter a class", { Course: "Basic MCI refresher" });
  await submit(desk, "Roster", { Name: "sample medic", Agency: "Sample Ambulance" });
  await never(desk, /Lapsed/);
  assert.match(await saved(t, desk, "Save the training record"), /medic Sample Ambulance Basic MCI \S+ \S+ N /);
  await desk.tap("Due");
  await desk.sees("Nothing is overdue");
  finish();
});

test("North Coast: a kit is checked on a tablet with no incident and no link, and the desk sees what it lacks", async (t) => {
  const { control, link, station } = await linkedTablet(t);
  const tablet = await browse(t, station.link, SIZES.phone);
  const { look, finish } = inspector(tablet, "kit-phone");
  link.down();
  for (const words of ["North Coast", "Readiness", "Kits"]) await tablet.tap(words);
  await tablet.type("Vehicle", "Engine 1");
  const [, ...items] = await tablet.page.locator(`${region("Check a kit")} .choice`).allInnerTexts();
  for (const item of items) await tablet.tap(item, region("Check a kit"));
  await look("check", "Save the check: 1 short");
  await tablet.page.reload();
  for (const words of ["Kits", "Save the check: 1 short"]) await tablet.tap(words);
  await tablet.sees("Engine 1 Lacks 1 × Folio or gear bag", region("Kits"));
  assert.match(
    await saved(t, tablet, "Save the checklist"),
    /Engine 1 .*Folio or gear bag 1 1 Triage Unit Leader vest 1 0/,
  );

  link.up();
  const desk = await setUpConsole(t, control, undefined, "Sample Control", "north-coast");
  await desk.go("Readiness");
  await desk.sees("Engine 1's kit lacks 1 × Folio or gear bag.", region("Overdue"));
  finish();
});

test("the desk stays on an incident whose critique is open when the scene closes it, and can merge two", async (t) => {
  const control = await controlFacility(t);
  const desk = await setUpConsole(t, control);
  await control.record(...["Pine", "Pine St", "Harbor"].map((incident) => ({ ...opening, incident })));
  await desk.go("Harbor");
  for (const words of ["Review", "Critique and reports"]) await desk.tap(words, "main");
  await desk.fill("New finding", { Finding: "Half typed" });
  await control.record({ do: "close_incident" });
  await never(desk, /Harbor/, "nav");
  await submit(desk, "New finding");
  await desk.sees(/Review · Harbor.*To improve Half typed/, "dialog");
  await desk.tap("Back", "dialog");
  await desk.go("Pine St");
  await desk.tap("Enter by hand");
  await submit(desk, "Merge", { "The other": "Pine (0 patients)" });
  await never(desk, /Pine.*Pine/, "nav");
});
