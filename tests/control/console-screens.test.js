// With SCREENSHOTS naming a folder, each screen is saved there.
import { test } from "node:test";
import { setUpConsole } from "../parts/chromium.js";
import { DESK, hospital, PHONE, POINTER } from "../parts/console.js";
import { inspector } from "../parts/inspection.js";
import { inIncident, labelOf, stadium, STADIUM } from "../parts/stadium.js";

test("the console keeps its rules", async (t) => {
  const { control } = await stadium(t);
  await control.record(
    ...inIncident(
      STADIUM,
      { do: "poll_capacity", hospitals: ["VCMC", "SVH"] },
      { do: "message", to: "VCMC", text: "Can you take one more Immediate?" },
    ),
  );
  const [vcmc, desk] = [await hospital(t, control, "VCMC"), await setUpConsole(t, control, DESK)];
  const { look, finish } = inspector(desk, "console", POINTER);
  await desk.tap(STADIUM, "nav");
  await look("incident", "Medic 662");
  for (const [words, name, wanted] of [
    [`Open ${labelOf(4)}`, "patient", "Destination requested"],
    ["Choose a hospital for Medic 663", "choose", "Helipad"],
    ["Review all", "review-all", "Send 24 patients"],
    ["Poll for capacity", "poll", "Choose none"],
    ["Open VCMC", "hospital", "Set travel time"],
    ["Enlarge the map", "map", "A ring fills"],
    ["Enter by hand", "by-hand", "Add site"],
    ["Before closing", "closing", "not accounted for"],
    ["Keys", "keys", "Find a patient"],
  ]) {
    await desk.tap(words);
    await look(name, wanted);
    await desk.tap("Back", "dialog");
  }
  await desk.type("Find a patient", "femur");
  await look("patients", "Print 5");
  for (const [page, wanted] of Object.entries({
    "Transport log": "Medic 431",
    "HICS 214 log": "Capacity poll of",
    Incidents: "Open it",
    Hospitals: "By phone",
    Dispatch: "Take the call",
    Overview: "Sent from here",
    Field: "Tablet 1",
    "Invite hospitals": "VCMC desk",
    Accounts: "Added VCMC desk",
    Plans: "North Coast",
    Password: "password",
    "Wall board": "Left in all",
  })) {
    await desk.tap(page);
    await look(page.toLowerCase().replaceAll(" ", "-"), wanted);
  }
  await desk.tap("Leave the wall board");
  await desk.tap("Tablets");
  await desk.tap("Make an enrollment code");
  await look("enrol", "TARP1-");
  await desk.tap("Sign out");
  await look("sign-in", "Sign in to the Control Facility");

  const receiving = inspector(vcmc, "hospital", POINTER);
  await receiving.look("page", "Control asks");
  await vcmc.page.setViewportSize({ width: PHONE[0], height: PHONE[1] });
  await receiving.look("phone", "More");
  await vcmc.tap("arrived: Medic 431");
  await vcmc.tap(`Update ${labelOf(0)}`);
  await receiving.look("phone-patient", "Transfer to another hospital");
  await vcmc.tap("Back", "dialog");
  await vcmc.page.setViewportSize({ width: 360, height: 640 });
  await receiving.look("small", "More");
  for (const [page, wanted] of Object.entries({
    "Our room": "How many more",
    Messages: "one more Immediate",
    "Our status": "Save status",
    Forms: "Your patients, PDF",
    "If this is down": "Last known picture",
  })) {
    if (!(await vcmc.text("nav")).includes(page)) await vcmc.tap("More", "nav");
    await vcmc.tap(page, "nav");
    await receiving.look(`small-${page.toLowerCase().replaceAll(" ", "-")}`, wanted);
  }
  finish();
  receiving.finish();
});
