// Every screen at every size: target sizes, text size, sideways overflow, and axe with 7:1 contrast.
// With SCREENSHOTS naming a folder, each is saved there.
import { test } from "node:test";
import { browse, setUpConsole, signInAs } from "../parts/chromium.js";
import { eastAvenue } from "../parts/east-avenue.js";
import { inspector } from "../parts/inspection.js";
import { region } from "../parts/screen.js";

const SIZES = { wide: [1280, 800], tall: [800, 1280], phone: [390, 844] };

/** Walks through every screen, calling `look(name, text that shows it is there)` at each. */
async function tour(tablet, look, isPhone) {
  const show = (name) => (isPhone ? tablet.tap(name, ".only-on-phone") : null);
  async function pane(name, wanted) {
    await show(name);
    if (isPhone) await look(`pane-${name}`, wanted);
  }
  async function visit(words, name, wanted, within = "main") {
    await tablet.tap(words, within);
    await look(name, wanted);
    await tablet.tap("Back");
  }

  await tablet.page.keyboard.type("CA004421");
  await tablet.tap("Delayed", region("Category"));
  await tablet.keypad("4417");
  await look("triage", "4421 Triaged Delayed");
  await tablet.tap("ABC");
  await look("letters", "123");
  await tablet.tap("123");
  await tablet.tap("Guide: child");
  await look("guide", "Can the patient walk?");
  for (const answer of ["No", "Yes", "15 to 45", "Yes"]) await tablet.tap(answer, region("Answers"));
  await look("guide-response", "How does the child respond?");
  await visit("Unresponsive", "guide-advice", "Advises Immediate");

  await tablet.go("Tarps");
  await look("tarps", "Look overdue");
  await pane("Head count", "Log head count");
  await tablet.go("Loading");
  await look("loading", "4410");
  await pane("Ready", "2345");
  await tablet.tap("4411 TQ");
  await look("patient", "Immediate tarp");
  await pane("History", "Tourniquet on");
  await pane("Care", "Replace tag");
  await visit("Details", "details", "Save details");
  await visit("Vitals", "vitals", "Save vitals");
  await visit("Treatment", "treatment", "All tourniquets off", region("Change"));
  await visit("Patient record", "record", "pulse 118");
  await visit("Refused or released", "release", "AMA obtained");
  await visit("Family of", "find", "2345");
  await tablet.tap("Replace tag");
  await tablet.page.keyboard.type("CA004412");
  await tablet.tap("Save tag");
  await look("new-tag", "already on another patient");
  await tablet.tap("OK");

  await tablet.go("MEDCOMM");
  await look("medcomm", "Control has not received this");
  await visit("Control has not received this", "call", "Control advised");
  await pane("Hospitals", "Mercy Redding");
  await visit("Propose", "proposals", "Control agreed to all");
  await visit("Radio calls", "calls", "All clear");
  await tablet.tap("Available and used");
  await look("availability", "Used");
  await visit("Mercy Redding", "capacity", "Save capacity");

  await tablet.go("Transport");
  await tablet.tap("2345");
  await tablet.tap("CalStar 1", region("Units"));
  await look("transport", "2345 to Mercy Redding");
  await visit("Add a unit", "unit", "Add Medic");
  await visit("ETA none", "times", "Minutes to the hospital");
  await pane("To Mercy", "Shasta Regional");
  await tablet.tap("Log 1");
  await look("log", "LifeFlight 1");
  await visit("Divert", "divert", "Choose the hospital");
  await visit("1 to check", "alerts", "Which is right?", "body");

  await tablet.more("Scene");
  await look("scene", "On scene, over time");
  await visit("Destinations from", "posting", "Butte Control");
  await tablet.more("Staging");
  await look("staging", "Sample Ambulance");
  await pane("Helispots", "2 to come");
  await tablet.more("Supply");
  await look("supply", "2 to come");
  await tablet.more("Morgue");
  await look("morgue", "Sample Decedent");
  await visit("4420 Sample", "morgue-entry", "Where found");

  await tablet.go("More");
  await look("more", "Night mode");
  await visit("Your positions", "positions", "Held by");
  await visit("Job aids", "aid", "Send everyone who can walk");
  await visit("Activity log", "activity", "4421: Triaged Delayed");
  await visit("This incident", "incident", "Patients, estimated");
  await visit("Before closing", "closing", "not accounted for");
  await tablet.tap("Forms and exports", "main");
  await visit("Control Facility: questions", "forms", "Alerted by whom");
  await visit("After-action review", "review", "On the way: 1");
  await visit("Other incidents", "start", "13 patients");
  await tablet.tap("Link to Control", "main");
  await look("link", "not reached Control");
  await visit("Stations", "stations", "not at Control");
  await tablet.tap("Nearby tablets");
  await visit("Admit a guest", "admit", "It works once");
  await look("nearby", "This tablet's address");
  await visit("Join another tablet", "pair", "No internet is needed");
  await tablet.more("Carry by hand");
  await look("carry", "Scan moving codes");
  await visit("Show moving codes", "codes", "13 patients, as at");
  await tablet.tap("Amateur radio message");
  await visit("Write the message", "amateur-radio", "GENERAL MESSAGE");
}

for (const [view, size] of Object.entries(SIZES)) {
  test(`the field screens keep their rules by day and by night, at ${size.join(" by ")}`, async (t) => {
    const { tablet: station } = await eastAvenue(t);
    const tablet = await browse(t, (await station.serve("station")).link, size);
    const [day, night] = [inspector(tablet, view), inspector(tablet, `night-${view}`)];
    const isNight = () => document.documentElement.classList.contains("night");
    const darken = (on) => tablet.page.evaluate((on) => document.documentElement.classList.toggle("night", on), on);

    await tablet.join("East Avenue");
    // The switch does nothing but set this class, so each screen can be seen both ways in one walk.
    await tablet.more("Night mode");
    await tablet.page.waitForFunction(isNight);
    await tablet.tap("Night mode");
    await tablet.go("Triage");
    await tour(
      tablet,
      async (name, wanted) => {
        await day.look(name, wanted);
        await darken(true);
        await night.look(name, wanted);
        await darken(false);
      },
      view === "phone",
    );
    day.finish();
    night.finish();
  });
}

test("the console keeps its rules", async (t) => {
  const { control } = await eastAvenue(t);
  const desk = await setUpConsole(t, control, [1280, 800], "Shasta Control");
  const { look, finish } = inspector(desk, "console", 36);
  await desk.tap("4411 TQ");
  await look("incident", "LifeFlight 1");
  await desk.tap("Open 4411");
  await look("patient", "Destination requested");
  await desk.tap("Back", "dialog");
  await desk.tap("Before closing");
  await look("closing", "not accounted for");
  await desk.tap("Back", "dialog");
  for (const [words, name, wanted] of [
    ["Poll for capacity", "poll", "Choose none"],
    ["Enter by hand", "by-hand", "Add site"],
    ["HICS 214 log", "log", "Log escalation"],
    ["Enloe 113 min", "hospital", "Set travel time"],
  ]) {
    await desk.tap(words);
    await look(name, wanted);
    await desk.tap("Back", "dialog");
  }
  const mercy = await signInAs(t, control, "Sample desk", "hospital", "--hospital", "Mercy Redding", "--reunification");
  for (const [page, wanted] of Object.entries({
    Incidents: "Open it",
    Hospitals: "If this system is down",
    Dispatch: "Read out",
    Overview: "Sent from here",
    Field: "Tablet 1",
    Accounts: "Sample desk",
    Password: "password",
  })) {
    await desk.tap(page, "nav");
    await look(page.toLowerCase(), wanted);
  }
  const receiving = inspector(mercy, "hospital", 36);
  await receiving.look("page", "Capacity worksheet");
  await mercy.tap("Reunification");
  await receiving.look("reunification", "Look up");
  receiving.finish();
  await desk.tap("Plans");
  await look("plans", "North Coast");
  await desk.tap("Tablets");
  await desk.tap("Make an enrollment code");
  await look("enrol", "TARP1-");
  await desk.tap("Sign out");
  await look("sign-in", "Sign in to the Control Facility");
  finish();
});
