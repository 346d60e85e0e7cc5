// Every screen at every size: target sizes, text size, sideways overflow, and axe with 7:1 contrast.
// With SCREENSHOTS naming a folder, each is saved there.
import { test } from "node:test";
import { browse, setUpConsole } from "./parts/chromium.js";
import { eastAvenue } from "./parts/east-avenue.js";
import { inspector } from "./parts/inspection.js";
import { region } from "./parts/screen.js";

const VIEWS = { wide: [1280, 800], tall: [800, 1280], phone: [390, 844], night: [1280, 800] };

for (const [view, size] of Object.entries(VIEWS)) {
  test(`the field screens keep their rules: ${view}, ${size.join(" by ")}`, async (t) => {
    const { tablet: station } = await eastAvenue(t);
    const tablet = await browse(t, (await station.serve("station")).link, size);
    const { look, finish } = inspector(tablet, view);
    const pane = async (name, wanted) => {
      if (view !== "phone") return;
      await tablet.tap(name, ".only-on-phone");
      await look(`pane-${name}`, wanted);
    };

    await look("start", "12 patients");
    await tablet.tap("East Avenue");
    if (view === "night") {
      await tablet.go("More");
      await tablet.tap("Night mode");
      await tablet.go("Triage");
    }
    await tablet.page.keyboard.type("CA004421");
    await tablet.tap("Delayed", region("Category"));
    await tablet.keypad("4417");
    await look("triage", "4421 Triaged Delayed");
    await tablet.tap("ABC");
    await look("letters", "123");
    await tablet.tap("DEL", region("Last action"));
    await look("details", "Save details");

    await tablet.go("Tarps");
    await look("tarps", "4410");
    await pane("Head count", "Log head count");
    await tablet.go("Loading");
    await look("loading", "4410");
    await pane("Ready", "2345");

    await tablet.go("MEDCOMM");
    await look("medcomm", "Control has not received this");
    await pane("Hospitals", "Mercy Redding");
    await tablet.tap("Mercy Redding", region("Hospitals"));
    await tablet.tap("Enter Mercy Redding's capacity");
    await look("capacity", "Save capacity");

    await tablet.go("Transport");
    await tablet.tap("2345");
    await tablet.tap("CalStar 1");
    await look("transport", "1 to Mercy Redding");
    await pane("To Mercy", "Shasta Regional");
    await tablet.tap("ETA none");
    await look("eta", "Minutes to the hospital");
    await tablet.tap("10");
    await pane("Patients and unit", "2345");
    await tablet.tap("Add a unit");
    await look("unit", "Add Medic");
    await tablet.tap("Back");
    await tablet.tap("Log 1");
    await look("log", "LifeFlight 1");

    await tablet.tap("1 to check");
    await look("alerts", "Which is right?");
    await tablet.tap("Open 4416");
    await look("patient", "Replace tag");
    await pane("History", "Triaged Minor");
    await pane("Patient", "Replace tag");
    await tablet.tap("Replace tag");
    await tablet.page.keyboard.type("CA004411");
    await tablet.tap("Save tag");
    await look("new-tag", "already on another patient");
    await tablet.tap("OK");

    await tablet.go("More");
    await look("more", "Night mode");
    await tablet.tap("This incident");
    await look("incident", "Close the incident");
    await tablet.tap("Link:");
    await look("link", "not reached Control");
    finish();
  });
}

test("the console keeps its rules", async (t) => {
  const { control } = await eastAvenue(t);
  const desk = await setUpConsole(t, control, [1280, 800], "Shasta Control");
  const { look, finish } = inspector(desk, "console", 36);
  await desk.tap("4411 34 F");
  await look("incident", "LifeFlight 1");
  await desk.tap("History of 4411");
  await look("patient", "Destination requested");
  await desk.tap("Close", "dialog");
  await desk.tap("Tablets");
  await desk.tap("Make an enrolment code");
  await look("enrol", "TARP1-");
  await desk.tap("Sign out");
  await look("sign-in", "Sign in to the Control Facility");
  finish();
});
