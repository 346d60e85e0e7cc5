import { ACCOUNT, browse, signIn } from "../../tests/parts/chromium.js";
import { DESK, enterRoom, hospital, PHONE, QUEUE, ROOM } from "../../tests/parts/console.js";
import { region } from "../../tests/parts/screen.js";
import { inIncident, labelOf, stadium, STADIUM } from "../../tests/parts/stadium.js";
import { controlFacility } from "../../tests/parts/stations.js";
import { firstPage, shoot } from "./shoot.js";

async function choosePassword(screen, name) {
  await screen.type("Your name", name);
  await screen.type("Password", ACCOUNT.password);
  await screen.type("Repeat it", ACCOUNT.password);
}

async function addAccount(t, control, name, ...grant) {
  const password = await control.succeed(["account", "add", name, ...grant]);
  return signIn(await firstPage(t, control.url, DESK), name, password.trim());
}

/** Follows the README of docs/administrator, and then those of docs/hospital and docs/desk. */
export async function firstConsole(t) {
  const control = await controlFacility(t);
  const office = await firstPage(t, control.link, [620, 800]);
  await office.type("What the field calls you", "Ventura Control");
  await office.page.getByLabel("Which plan").selectOption("ventura");
  await choosePassword(office, "Sample Administrator");
  await shoot(office, "set-up");
  await office.page.setViewportSize({ width: DESK[0], height: DESK[1] });
  await office.tap("Create the account");
  await office.tap("Invite VCMC");
  const invitation = await office.page.getByLabel("Invitation link").inputValue();
  await office.tap("Back", "dialog");
  await office.tap("Tablets", "nav");
  await office.type("Tablet's name", "Battalion 1");
  await office.type("Address at which", "https://control.example.org:8443");
  await office.tap("Make an enrollment code");
  await shoot(office, "enroll");

  const vcmc = await browse(t, invitation, [DESK[0], 480]);
  await choosePassword(vcmc, "VCMC emergency");
  await vcmc.tap("Create the account");
  await vcmc.tap("Our status", "nav");
  await vcmc.fill("Status", { Status: "Open" });
  await vcmc.tap("Save status");
  await shoot(vcmc, "hospital-status");

  const desk = await addAccount(t, control, "Sample Nurse", "--role", "control");
  await desk.tap("Incidents", "nav");
  await desk.fill("New incident", { "Incident name": "Practice" });
  await desk.tap("Drill", region("New incident"));
  await desk.tap("Open it");
  await desk.tap("Enter by hand");
  await desk.fill("Patient", { Tag: "1001", Category: "Immediate" });
  await desk.tap("Add patient");
  await desk.sees("Saved", "dialog");
  await desk.tap("Back", "dialog");
  await desk.tap("Open SJRMC", ROOM);
  await enterRoom(desk, [2, 4, 6]);
  await shoot(desk, "report-by-phone", { only: "dialog[open]" });
  await desk.tap("Save the report");
  await shoot(desk, "desk-practice");
  await desk.tap("to VCMC", QUEUE);
  await desk.sees("Assigned to VCMC");
  await desk.tap("Undo");
  await desk.sees("Undone");
  await desk.tap("Before closing");
  await shoot(desk, "before-closing", { only: "dialog[open]" });
  await desk.tap("Close ", "dialog");
  await desk.sees("closed", "main h1");
}

export async function busyConsole(t) {
  const { control, tablet: scene } = await stadium(t);
  await scene.record(
    ...inIncident(STADIUM, { do: "message", to: "control", text: "Use Harbor Boulevard for all units." }),
  );
  await scene.serve("station");
  const desk = await addAccount(t, control, "Sample Nurse", "--role", "control", "--reunification");
  const vcmc = await hospital(t, control, "VCMC");
  await control.record(
    ...inIncident(
      STADIUM,
      { do: "poll_capacity", hospitals: ["OVCH", "SVH"] },
      { do: "message", to: "VCMC", text: "Can you take one more Immediate?" },
    ),
  );
  await desk.tap(STADIUM, "nav");
  await desk.sees("Medic 662");
  await shoot(desk, "console");
  await desk.tap("Choose a hospital for Medic 663");
  await shoot(desk, "choose-hospital", { only: "dialog[open]" });
  await desk.tap("Back", "dialog");
  await desk.tap("Reunification", "nav");
  await desk.fill("Search", { "Name, or tag": "Sampel Person", Age: "8" });
  await desk.tap("Look up");
  await shoot(desk, "reunification");
  await desk.tap("Dispatch", "nav");
  await desk.tap("New call");
  await desk.tap("Central California");
  await desk.fill("Report", { Victims: "12", Problem: "Bus rollover", "Cross streets": "Sample Road" });
  await shoot(desk, "dispatch");

  await control.record(...inIncident(STADIUM, { do: "poll_capacity", hospitals: ["VCMC"] }));
  await vcmc.sees("Control asks");
  await shoot(vcmc, "hospital");
  await vcmc.page.setViewportSize({ width: PHONE[0], height: PHONE[1] });
  await shoot(vcmc, "hospital-phone");
  await vcmc.page.setViewportSize({ width: DESK[0], height: DESK[1] });
  await vcmc.tap("arrived: Medic 431");
  await vcmc.tap(`Update ${labelOf(0)}`);
  await shoot(vcmc, "hospital-patient", { only: "dialog[open]" });
}
