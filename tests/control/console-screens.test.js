// With SCREENSHOTS naming a folder, each screen is saved there.
import { test } from "node:test";
import { setUpConsole, signInAs } from "../parts/chromium.js";
import { eastAvenue } from "../parts/east-avenue.js";
import { inspector } from "../parts/inspection.js";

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
