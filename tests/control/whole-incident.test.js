// 150 patients and a second incident, through the desk by keyboard alone, one hospital by keyboard, and one on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setUpConsole } from "../parts/chromium.js";
import { acknowledge, ALARM, DESK, enterRoom, hospital, never, OURS, PHONE, QUEUE } from "../parts/console.js";
import { region } from "../parts/screen.js";
import { CHLORINE, COLLAPSE, inIncident, LEAK, STADIUM } from "../parts/stadium.js";
import { controlFacility, eventually } from "../parts/stations.js";

const BOTH = [STADIUM, LEAK];
const IN_A_BUS = 30;

/** Presses A until no alarm stands. */
function silence(screen) {
  return eventually(async () => {
    await screen.press("Escape", "a");
    await screen.page.waitForTimeout(300);
    assert.equal(await screen.text(ALARM), "");
  }, 60);
}

/** Presses keys until the page has taken them, since it takes none on what has only just been shown. */
const until = (screen, keys, check) =>
  eventually(async () => (await check().catch(() => screen.press(...keys)), check()), 60);

async function showIncident(desk, name) {
  await desk.press("Escape");
  if (!(await desk.text("main h1")).includes(name)) await desk.press("n");
  await desk.sees(name, "main h1");
  await desk.press("r", "s");
}

async function sendAllAsProposed(desk, control, incident) {
  await eventually(async () => {
    await showIncident(desk, incident);
    await desk.press("v");
    await eventually(() => desk.element("dialog button", "Send "), 5);
    await desk.press("Tab", "Enter");
    await eventually(async () => assert.equal((await control.show(incident)).awaiting_answer, 0), 5);
  }, 60);
}

test("two incidents run from poll to all clear, with the server stopped in the middle, and nobody is miscounted", async (t) => {
  const control = await controlFacility(t);
  const [scene, desk] = [await control.tablet(), await setUpConsole(t, control, DESK)];
  const [vcmc, sjrmc] = [await hospital(t, control, "VCMC"), await hospital(t, control, "SJRMC", PHONE)];
  await scene.record(...COLLAPSE(), ...CHLORINE());
  await scene.serve("station");
  await desk.sees("new request", ALARM);
  await silence(desk);

  await showIncident(desk, STADIUM);
  await desk.press("p", "Enter");
  await desk.sees("Poll:");
  await silence(vcmc);
  await vcmc.press("h", "9", "Tab", "2", "5", "Tab", "4", "5");
  await vcmc.sees("VCMC can take 9 Immediate, 25 Delayed and 45 Minor");
  await vcmc.press("Enter");
  await acknowledge(sjrmc, "asks for your capacity");
  await sjrmc.tap("Count by teams");
  await enterRoom(sjrmc, [12, 15, 5]);
  await sjrmc.shoot("whole-phone-poll");
  await sjrmc.tap("Send to Control");
  // LRHMC counts for its preset of 3, 4 and 5, until a second operator hears that it is full.
  await desk.sees("Left in all 24 59 100");
  const full = { do: "report_capacity", hospital: "LRHMC", immediate: 0, delayed: 0, minor: 0 };
  await control.record(...inIncident(STADIUM, full));
  await desk.sees("Left in all 21 55 95");

  // The first units one by one, and then all the rest.
  await desk.press("r", "s");
  await until(desk, ["Enter"], async () => assert.match(await desk.text(QUEUE), /Given /));
  await desk.press("c");
  await desk.page.keyboard.type("SJRMC", { delay: 70 });
  await desk.press("Enter", "Enter");
  await desk.sees("Assigned to SJRMC", region("Last action"));
  for (const incident of BOTH) await sendAllAsProposed(desk, control, incident);

  /** Everyone who has a hospital leaves, in their own unit or a bus. */
  let buses = 0;
  async function depart(incident) {
    const { patients } = await eventually(async () => {
      const shown = await scene.show(incident);
      return (assert.equal(shown.awaiting_answer, 0), shown);
    });
    const loads = new Map();
    for (const { tags, hospital, transportable } of patients)
      if (transportable && hospital) loads.set(hospital, [...(loads.get(hospital) ?? []), tags[0]]);
    const trips = [...loads].flatMap(([, all]) =>
      Array.from({ length: Math.ceil(all.length / IN_A_BUS) }, (_, n) => all.slice(n * IN_A_BUS, (n + 1) * IN_A_BUS)),
    );
    await scene.record(
      ...inIncident(incident, ...trips.map((tags) => ({ do: "depart", tags, unit: `Bus ${++buses}` }))),
    );
    return patients.filter(({ needs_request }) => needs_request).map(({ tags }) => tags[0]);
  }
  const rest = [await depart(STADIUM), await depart(LEAK)];
  await vcmc.sees("Bus", OURS);

  await control.server.kill();
  await desk.sees("The server is not answering", ALARM);
  await desk.shoot("whole-desk-down");
  for (const [place, incident] of BOTH.entries())
    await scene.record(...inIncident(incident, { do: "request_destination", tags: rest[place] }));
  await sjrmc.tap("Patients", "nav");
  await sjrmc.tap("arrived: Medic 661");
  await sjrmc.sees("Not saved yet: Medic 661");
  await sjrmc.shoot("whole-phone-down");
  await control.serve("control");

  await never(sjrmc, /Not saved yet/);
  for (const [place, incident] of BOTH.entries())
    await eventually(async () => assert.equal((await control.show(incident)).awaiting_answer, rest[place].length));
  await silence(desk);
  for (const incident of BOTH) await sendAllAsProposed(desk, control, incident);
  for (const incident of BOTH) assert.deepEqual(await depart(incident), []);
  await eventually(async () => {
    for (const incident of BOTH)
      assert.equal((await control.show(incident)).patients.filter((one) => one.transportable).length, 0);
  });

  const isEmpty = (screen) => async () =>
    assert.equal(await screen.text(region("Patients by category")), "[0 Immediate] [0 Delayed] [0 Minor]");
  await silence(vcmc);
  await vcmc.shoot("whole-hospital");
  await until(vcmc, ["r", "s", "Enter"], isEmpty(vcmc));
  await eventually(async () => {
    await sjrmc.page
      .getByRole("button", { name: /arrived: /i })
      .first()
      .click({ timeout: 1500 })
      .catch(() => null);
    await isEmpty(sjrmc)();
  }, 60);
  // An Enter or a tap that follows the last arrival opens a patient who is here.
  for (const screen of [vcmc, sjrmc]) {
    await screen.press("Escape");
    await never(screen, /./, "dialog");
  }

  await silence(desk);
  await showIncident(desk, STADIUM);
  await desk.sees("150 patients: 3 on scene, 0 on the way, 147 arrived");
  await desk.press("x");
  await desk.sees("Every recorded patient is accounted for", "dialog");
  const pressOn = async (words) => {
    await eventually(() => desk.element("dialog[open] button", words));
    await eventually(
      async () => (await desk.press("Tab"), assert.match(await desk.text(":focus"), new RegExp(`^${words}`))),
    );
    await desk.press("Enter");
  };
  await pressOn("Send the all clear");
  await pressOn("Tell 25 hospitals");
  await desk.sees("Sent the all clear");
  await pressOn("Close the incident");
  for (const screen of [vcmc, sjrmc]) await acknowledge(screen, "All clear. 0 patients are still to reach you");

  const [stadium, leak] = [await control.show(STADIUM), await control.show(LEAK)];
  const arrivals = ({ patients }) => patients.filter(({ stage }) => stage === "arrived");
  assert.deepEqual(
    [stadium.status, stadium.total, arrivals(stadium).length, leak.total, arrivals(leak).length],
    ["closed", 150, 147, 6, 6],
  );
  assert.deepEqual([...stadium.alerts, ...leak.alerts], []);
  assert.deepEqual([...new Set([stadium, leak].flatMap(arrivals).map(({ hospital }) => hospital))].sort(), [
    "SJRMC",
    "VCMC",
  ]);
  await eventually(async () => assert.deepEqual(await scene.show(STADIUM), await control.show(STADIUM)));
});
