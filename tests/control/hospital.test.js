// A receiving hospital's page, at a desk and on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { brokenWords, DESK, enterRoom, hospital, inView, never, OURS, PHONE, printout } from "../parts/console.js";
import { region } from "../parts/screen.js";
import { inIncident, labelOf, LEAK, range, stadium, STADIUM, tagOf, tagsOf } from "../parts/stadium.js";
import { controlFacility, eventually, opening } from "../parts/stations.js";

const arrived = async (control, incident = STADIUM) =>
  (await control.show(incident)).patients.flatMap(({ stage, label }) => (stage === "arrived" ? label : []));
const resize = ({ page }, [width, height]) => page.setViewportSize({ width, height });

test("it lists units in order of ETA with what the team must know: 10 patients at a desk, and 4 on a phone", async (t) => {
  const { control } = await stadium(t);
  const vcmc = await hospital(t, control, "VCMC");
  const list = await vcmc.sees(/Medic 431.*Gold Coast 690.*Medic 432.*Medic 433.*Medic 7 Rice Avenue/, OURS);
  assert.match(list, /1021 Immediate\] 44 M · abdomen, left thigh TQ 2\d min ?P 128 · BP 88\/52 · GCS 14/);
  assert.match(list, /1140 Immediate\].*?Was Delayed/);
  assert.match(list, /2407 Delayed\].*?Hazmat: decon not recorded.*2400 Minor\].*?Decontaminated/);
  assert.doesNotMatch(list, new RegExp(labelOf(2)));
  await vcmc.sees("Hazards, Fairgrounds: North stand is unstable");

  // The worst case is a unit for each patient, each with vitals.
  const alone = range(5, 17).flatMap((n) => [
    {
      do: "vitals",
      tag: tagOf(n),
      vitals: { pulse: 120, systolic: 90, diastolic: 60, respirations: 30, spo2: 91, gcs: 13 },
    },
    { do: "depart", tags: tagsOf(n), unit: `Medic ${n}0`, hospital: "VCMC", eta_minutes: 1 },
  ]);
  await control.record(...inIncident(STADIUM, ...alone));
  await vcmc.sees("Medic 160", OURS);
  await vcmc.press("s");
  assert.ok((await inView(vcmc, `${OURS} .painted`)) >= 10);
  await resize(vcmc, PHONE);
  await vcmc.sees("More", "nav");
  assert.ok((await inView(vcmc, `${OURS} .signs`)) >= 4);
  assert.deepEqual(await brokenWords(vcmc, OURS), []);

  await vcmc.tap("arrived: Medic 432");
  await eventually(async () => assert.deepEqual(await arrived(control), [3, 20].map(labelOf)));
  await vcmc.tap("Undo");
  await eventually(async () => assert.deepEqual(await arrived(control), []));

  await resize(vcmc, DESK);
  await control.record(
    ...inIncident(STADIUM, { do: "assign_destination", tags: tagsOf(...range(68, 147)), hospital: "VCMC" }),
  );
  await vcmc.sees(labelOf(146), OURS);
  const paper = await printout(vcmc);
  assert.deepEqual(
    [0, 1, 200, ...range(65, 147)].filter((n) => !paper.includes(labelOf(n))),
    [],
  );
});

test("a scan is taken on any page, in any field, and while the server is away", async (t) => {
  const { control } = await stadium(t);
  const vcmc = await hospital(t, control, "VCMC");
  await vcmc.sees("Medic 431", OURS);
  await vcmc.scan(tagOf(0));
  await vcmc.sees(`${labelOf(0)} Arrived at VCMC`, region("Last action"));
  await vcmc.type("Message", "Half a sent");
  await vcmc.page.waitForTimeout(100);
  await vcmc.scan(tagOf(201));
  await vcmc.sees(`${labelOf(201)} Arrived at VCMC`, region("Last action"));
  assert.equal(await (await vcmc.element("input", "Message")).inputValue(), "Half a sent");
  await vcmc.tap("Our status", "nav");
  await vcmc.scan(tagOf(1));
  await eventually(async () => assert.deepEqual(await arrived(control), [0, 1].map(labelOf)));
  assert.deepEqual([await arrived(control, LEAK), (await control.show(STADIUM)).messages], [[labelOf(201)], []]);

  // A refusal outlasts the next scan's receipt.
  await control.record(...inIncident(STADIUM, { do: "arrive", tag: tagOf(2), hospital: "SJRMC" }));
  await vcmc.scan(tagOf(2));
  await vcmc.sees("arrived at another hospital");
  await vcmc.scan(tagOf(21));
  await vcmc.sees(`${labelOf(21)} Arrived at VCMC`, region("Last action"));
  await vcmc.tap(`Dismiss ${tagOf(2)}`);

  await control.server.stop("SIGKILL");
  await vcmc.scan(tagOf(22));
  await vcmc.tap("Patients", "nav");
  await vcmc.tap("arrived: Medic 432");
  await resize(vcmc, PHONE);
  await vcmc.sees("More", "nav");
  assert.deepEqual(await brokenWords(vcmc, OURS), []);
  await vcmc.scan(tagOf(100));
  await vcmc.tap(`Take back ${tagOf(100)}`);
  await vcmc.sees(new RegExp(`Not saved yet: ${tagOf(22)} at \\S+ Take back Not saved yet: Medic 432`));
  const restarted = Date.now();
  await control.serve("control");
  await never(vcmc, /Not saved/);
  const late = (await control.show(STADIUM)).patients.filter(({ label }) => [3, 20, 22].map(labelOf).includes(label));
  assert.deepEqual(
    late.map(({ stage, arrived_at }) => [stage, arrived_at < restarted]),
    Array(3).fill(["arrived", true]),
  );

  // One of a unit's two turns out not to have been aboard.
  await vcmc.tap(`Update ${labelOf(20)}`);
  await vcmc.tap("Logged by mistake");
  await eventually(async () => assert.deepEqual((await arrived(control)).sort(), [0, 1, 2, 3, 21, 22].map(labelOf)));
});

test("an arrival can be taken back until it is on its way to the server", async (t) => {
  const { control } = await stadium(t);
  const vcmc = await hospital(t, control, "VCMC");
  await vcmc.sees("Medic 431", OURS);
  await control.server.stop("SIGKILL");
  await vcmc.sees("not answering");
  for (const tag of tagsOf(0, 1, 3)) await vcmc.scan(tag);
  await vcmc.sees(`Not saved yet: ${tagOf(3)}`);

  let release;
  const released = new Promise((done) => (release = done));
  await vcmc.page.route("**/api/ask", async (route) => {
    if (route.request().postData().includes('"receive"')) await released;
    await route.continue();
  });
  await control.serve("control");
  await vcmc.page.locator(`[aria-label="Take back ${tagOf(0)}"]:disabled`).waitFor();
  await vcmc.tap(`Take back ${tagOf(1)}`);
  release();
  await vcmc.sees(`${labelOf(3)} Arrived at VCMC`, region("Last action"));
  assert.deepEqual((await arrived(control)).sort(), [0, 3].map(labelOf));
});

test("a slip of the fingers counts nobody, a scan fills the walk-in form, and the hospital's own triage is the one shown", async (t) => {
  const { control } = await stadium(t);
  const vcmc = await hospital(t, control, "VCMC");
  await vcmc.sees("Medic 431", OURS);
  await vcmc.press(..."1012", "Enter");
  await vcmc.sees("1012 is nobody on your list", "dialog");
  // A phone's Back closes the form, and never leaves the page that sounds the alarms.
  await vcmc.page.evaluate(() => history.back());
  await never(vcmc, /./, "dialog");
  await vcmc.press(..."1012", "Enter");
  await vcmc.fill("Walk-in", { "Hospital triage": "Immediate", "From which": STADIUM });
  await vcmc.page.waitForTimeout(100);
  await vcmc.scan(tagOf(100));
  await vcmc.tap("Log the walk-in");
  await vcmc.sees("1 here");
  await vcmc.tap("Immediate", region("Coming and here"));
  await vcmc.sees(new RegExp(`\\[${labelOf(100)} Immediate\\].*Immediate here, Minor in the field`), OURS);
  const totals = await Promise.all([STADIUM, LEAK].map(async (incident) => (await control.show(incident)).total));
  assert.deepEqual([totals, await arrived(control)], [[150, 6], [labelOf(100)]]);

  await control.server.stop("SIGKILL");
  await vcmc.sees("not answering");
  await vcmc.tap("Walk-in");
  await vcmc.fill("Walk-in", { "Hospital triage": "Minor", "From which": LEAK });
  await vcmc.tap("Log the walk-in");
  await vcmc.scan(tagOf(0));
  await vcmc.sees(/1000 Immediate.*?Arrived, not saved yet/, OURS);
  assert.match(await printout(vcmc), /Not saved yet: Walk-in Minor/);
  await control.serve("control");
  await vcmc.sees("3 here");
  assert.equal((await control.show(LEAK)).total, 7);
});

test("hazards that are typed on a tablet reach a hospital's page", async (t) => {
  const control = await controlFacility(t);
  const station = await control.tablet();
  await station.record(opening);
  const [tablet, vcmc] = [await browse(t, (await station.serve("station")).link), await hospital(t, control, "VCMC")];
  await tablet.join("Harbor");
  await tablet.tap("Harbor", "header");
  await tablet.tap("Hazards");
  await tablet.type("What Control and the hospitals must know", "Diesel on the road");
  await tablet.tap("Save");
  await vcmc.sees("Hazards, Harbor: Diesel on the road");
});

test("an arrival that someone else logged is Control's to undo", async (t) => {
  const { control } = await stadium(t);
  await control.record(...inIncident(STADIUM, { do: "arrive", tag: tagOf(1), hospital: "VCMC" }));
  const vcmc = await hospital(t, control, "VCMC");
  await vcmc.tap(`Update ${labelOf(1)}`);
  await vcmc.tap("Logged by mistake");
  await vcmc.sees("Ask Control to undo it", "dialog");
  assert.deepEqual(await arrived(control), [labelOf(1)]);
});

test("a report waits for a second look when someone is sent while it is being typed", async (t) => {
  const { control } = await stadium(t);
  const vcmc = await hospital(t, control, "VCMC");
  const left = async () => (await control.show(STADIUM)).hospitals.find(({ name }) => name === "VCMC").remaining;
  await enterRoom(vcmc, [1, 4, 10]);
  await control.record(...inIncident(STADIUM, { do: "assign_destination", tags: tagsOf(6), hospital: "VCMC" }));
  await vcmc.sees("Sent since you began: 1 Immediate");
  await vcmc.press("Enter");
  await enterRoom(vcmc, [0, 4, 10]);
  await vcmc.tap("The figures allow for it");
  assert.deepEqual(await left(), { immediate: 5, delayed: 10, minor: 20 });
  await vcmc.tap("Send to Control");
  await eventually(async () => assert.deepEqual(await left(), { immediate: 0, delayed: 4, minor: 10 }));
});
