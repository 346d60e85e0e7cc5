// The desk with 150 patients: how much it shows, how little it takes, and that what it says is true.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setUpConsole, signInAs } from "../parts/chromium.js";
import {
  acknowledge,
  brokenWords,
  DESK,
  enterRoom,
  hospital,
  inView,
  never,
  QUEUE,
  ROOM,
  printout,
} from "../parts/console.js";
import { minutesAgo } from "../parts/highway.js";
import { region } from "../parts/screen.js";
import { inIncident, labelOf, LEAK, range, stadium, STADIUM, tagOf, tagsOf } from "../parts/stadium.js";
import { controlFacility, eventually, opening, tag } from "../parts/stations.js";

const RECEIPT = region("Last action");
const asks = (unit, ...numbers) => inIncident(STADIUM, { do: "request_destination", tags: tagsOf(...numbers), unit });
const hospitalOf = async (control, n) =>
  (await control.show(STADIUM)).patients.find(({ label }) => label === labelOf(n)).hospital;
const placesOf = ({ page }) =>
  page.$$eval('[aria-label="Requests by unit"] .painted', (chips) =>
    chips.map((chip) => `${chip.textContent.trim()} at ${Math.round(chip.getBoundingClientRect().top)}`),
  );

async function fullDesk(t) {
  const { control, tablet } = await stadium(t);
  const desk = await setUpConsole(t, control, DESK);
  await desk.tap(STADIUM, "nav");
  await acknowledge(desk, `${STADIUM}: 24 new requests`);
  await desk.sees("Medic 662", QUEUE);
  return { control, tablet, desk };
}

test("it shows 12 requests beside 12 hospitals, and 20 on a large screen, with a map and the scene's news", async (t) => {
  const { control, desk } = await fullDesk(t);
  // The worst case is a unit for each patient.
  await control.record(...range(80, 104).flatMap((n) => asks(`Medic ${n}`, n)));
  await control.record({ ...asks("Medic 9", 7)[0], at: minutesAgo(20) });
  await desk.sees(/Requests · 49.*Medic 9 20:/);
  assert.deepEqual(await brokenWords(desk, QUEUE), []);
  await desk.type("Search Requests", "Medic");
  await desk.press("Escape");
  assert.ok((await inView(desk, `${QUEUE} tbody .painted`)) >= 12);
  assert.ok((await inView(desk, `${ROOM} tbody th`)) >= 12);
  assert.equal(await inView(desk, `${region("Message")} input, ${region("Enlarge the map")}`), 2);
  await desk.page.setViewportSize({ width: 1920, height: 1080 });
  await eventually(async () => assert.ok((await inView(desk, `${QUEUE} tbody .painted`)) >= 20));

  await desk.sees(
    /about 160 estimated.*Hazards: North stand is unstable Scene needs: 6 × ALS ambulance.*Staging has moved/,
  );
  const map = desk.page.locator("svg[aria-label^=Map]");
  assert.match(await map.getAttribute("aria-label"), /The scene\. VCMC: 9 sent, 0 of 36 places used/);
  await eventually(async () => assert.ok((await map.locator("title").allTextContents()).includes("Ventura County")));
});

test("a unit is answered by one click or one key, and a patient is found by / and the digits", async (t) => {
  const { control, desk } = await fullDesk(t);
  await desk.tap("Send Medic 662 to VCMC");
  await desk.sees(`${labelOf(4)} Assigned to VCMC`, RECEIPT);
  await eventually(() => desk.element("button", "Send Medic 663 to VCMC"));
  await desk.press("Enter");
  await desk.sees("2 patients Assigned to VCMC", RECEIPT);
  assert.deepEqual(
    [await hospitalOf(control, 5), await hospitalOf(control, 25), await hospitalOf(control, 6)],
    ["VCMC", "VCMC", null],
  );
  await desk.sees(/Left in all 19 45 90/, ROOM);

  await desk.press("/", ...labelOf(149));
  assert.match(await desk.text(`${region("Patients")} tbody`), new RegExp(`^\\[${labelOf(149)} Deceased\\][^[]*$`));
  await desk.press("Enter");
  await desk.sees(tagOf(149), "dialog");
  await desk.press("Escape", "/", ...labelOf(204));
  await desk.tap(`1 in ${LEAK}`);
  await desk.sees(/cough, eye pain.*for Medic 8/, region("Patients"));
  // A scan finds a patient too. Its Enter sends nobody anywhere.
  await desk.press("r");
  await eventually(() => desk.element("button", "Send Medic 8 to"));
  await desk.scan(tagOf(203));
  await desk.sees(labelOf(203), region("Patients"));
  assert.equal((await control.show(LEAK)).awaiting_answer, 1);

  await desk.press("Escape", "r");
  const stops = await desk.page.$$eval(
    "body :is(button, input, select, [tabindex])",
    (all) => all.filter((one) => one.tabIndex >= 0).length,
  );
  assert.ok(stops < 70, `${stops} stops for Tab`);
});

test("rows keep their places, and the list is searched, filtered and sorted by unit", async (t) => {
  const { control, tablet, desk } = await fullDesk(t);
  await desk.page.getByLabel("Send Gold Coast 691").hover();
  const before = await placesOf(desk);
  await tablet.record(...asks("Air Squad 8", 7), ...asks("Medic 663", 78));
  await tablet.sync();
  await control.record(...inIncident(STADIUM, { do: "assign_destination", tags: tagsOf(4), hospital: "SPH" }));
  await desk.sees(/Given SPH.*Air Squad 8.*2 new at the end, 1 Immediate/, QUEUE);
  assert.deepEqual((await placesOf(desk)).slice(0, before.length), before);
  await desk.press("s");
  await desk.sees(/Proposed Medic 663 .* No unit yet .* Air Squad 8 .* Gold Coast 691/, QUEUE);

  const labels = async () => (await placesOf(desk)).map((place) => place.slice(0, 4));
  await desk.tap("Immediate", QUEUE);
  assert.deepEqual(await labels(), [5, 25, 78, 6, 7].map(labelOf));
  await desk.tap("Sort by Unit", QUEUE);
  assert.deepEqual(await labels(), [7, 5, 25, 78, 6].map(labelOf));
  await desk.type("Search Requests", "femur");
  assert.deepEqual(await labels(), [5, 25, 78].map(labelOf));
  await desk.sees("22 hidden, 2 Immediate", QUEUE);
  await acknowledge(desk, `${STADIUM}: 2 new requests`);
  await eventually(async () => assert.equal((await labels()).length, 25));
});

test("what comes just before the click is not accepted, and the receipt names every hospital", async (t) => {
  const { control, tablet, desk } = await fullDesk(t);
  // Enter is pressed in the very frame in which a second patient shows in that unit.
  await desk.type("Search Requests", "Medic 662");
  await desk.press("Escape");
  await eventually(() => desk.element("button", "Send Medic 662"));
  const pressed = desk.page.evaluate((label) => {
    const table = document.querySelector('[aria-label="Requests by unit"]');
    return new Promise((done) =>
      new MutationObserver((_, watching) => {
        if (!table.textContent.includes(label)) return;
        watching.disconnect();
        done(table.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true })));
      }).observe(table, { childList: true, subtree: true }),
    );
  }, labelOf(36));
  await control.record(...asks("Medic 662", 36));
  await pressed;
  await desk.sees("only just come or changed", RECEIPT);
  assert.equal(await hospitalOf(control, 4), null);

  await desk.sees("Medic 662", `${QUEUE} input`);
  await desk.type("Search Requests", "");
  await desk.tap("Review all 25");
  await desk.sees(/Send 25 patients to \d hospitals/, "dialog");
  await tablet.record(...asks("Medic 99", 140));
  await tablet.sync();
  await desk.sees("the requests that are not shown here", "dialog");
  const count = Number(/Send (\d+) patients/.exec(await desk.text("dialog"))[1]);
  const before = (await control.show(STADIUM)).hospitals;
  await desk.tap(`Send ${count} patients`, "dialog");
  const receipt = await desk.sees(`${count} patients Assigned: `, RECEIPT);
  const total = ({ sent }) => sent.immediate + sent.delayed + sent.minor;
  const { hospitals, awaiting_answer } = await control.show(STADIUM);
  const sent = hospitals.map((one, place) => [total(one) - total(before[place]), one.name]).filter(([count]) => count);
  assert.ok(sent.length > 1);
  assert.deepEqual(receipt.match(/\d+ to [A-Z]+/g).sort(), sent.map(([count, name]) => `${count} to ${name}`).sort());
  assert.deepEqual([await hospitalOf(control, 140), awaiting_answer], [null, 26 - count]);
});

test("the list prints whole, the wall board has no names, and nobody on the road is accounted for", async (t) => {
  const { control, desk } = await fullDesk(t);
  await desk.tap("Patients · 150");
  const paper = await printout(desk);
  assert.deepEqual(
    range(0, 150).filter((n) => !paper.includes(labelOf(n))),
    [],
  );

  await desk.tap("Wall board");
  assert.doesNotMatch(
    await desk.sees(/Fairgrounds.*138 on scene 24 waiting 12 on the way.*VCMC 6 10 20 12/),
    /Sample|1000/,
  );
  await desk.tap("Leave the wall board");

  await control.record(
    ...inIncident(STADIUM, {
      do: "depart",
      tags: tagsOf(...range(4, 20), ...range(25, 65), ...range(68, 147)),
      unit: "Bus 1",
      hospital: "CMH",
    }),
  );
  await desk.tap("Before closing");
  assert.doesNotMatch(await desk.sees("147 arrivals not confirmed", "dialog"), /is accounted for/);
  await desk.tap("Send the all clear");
  await desk.sees("Every hospital will be told", "dialog");
  assert.doesNotMatch(await control.succeed(["show", "--incident", STADIUM]), /All clear/);
  await desk.tap("Tell 25 hospitals");
  await desk.sees("Sent the all clear");
});

test("no room is said only when there is none, and a family is not sent to a hospital that the patient is not at", async (t) => {
  const control = await controlFacility(t);
  const room = (immediate) => ({ do: "report_capacity", hospital: "Enloe", immediate, delayed: 0, minor: 0 });
  await control.record(
    { ...opening, plan: "region-3" },
    room(1),
    tag("1001"),
    tag("1002", "immediate", { name: "Sample Patient" }),
  );
  await control.record({ do: "request_destination", tags: ["1001", "1002"], unit: "Medic 1" });
  const desk = await signInAs(t, control, "Sample desk", "control", "--reunification");
  assert.doesNotMatch(await desk.sees("Split load", QUEUE), /No room/);
  await control.record(room(0));
  await desk.sees(/1001.*No room/, region("Requests by unit"));

  await control.record({ do: "assign_destination", tags: ["1002"], hospital: "Enloe" });
  await desk.tap("Reunification");
  await desk.type("Name, or tag", "sample");
  await desk.tap("Look up");
  await desk.sees("Still at the scene. Has not left. The plan, which may change, is Enloe", region("Found"));
});

test("the desk and a hospital both show the unit and the result before they save a report", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening);
  const [desk, vcmc] = [await setUpConsole(t, control, DESK), await hospital(t, control, "VCMC")];
  const left = async () =>
    Object.values((await control.show()).hospitals.find(({ name }) => name === "VCMC").remaining);
  await desk.tap("Open VCMC", ROOM);
  for (const [screen, button] of [
    [vcmc, "Send to Control"],
    [desk, "Save the report"],
  ]) {
    await enterRoom(screen, [4, 6, 10]);
    await screen.sees(
      /4 patients.*6 patients.*10 patients VCMC can take 4 Immediate, 6 Delayed and 10 Minor more/,
      region("Capacity"),
    );
    await screen.tap("Count by teams");
    await screen.sees("takes 1 Immediate, 2 Delayed and 10 Minor patients");
    await enterRoom(screen, [4, 6, screen === desk ? 1 : 10]);
    await screen.sees(`VCMC can take 4 Immediate, 12 Delayed and ${screen === desk ? 10 : 100} Minor more`);
    await screen.tap(button);
    await eventually(async () => assert.deepEqual(await left(), [4, 12, screen === desk ? 10 : 100]));
  }
});

test("the desk sees which hospitals have someone signed in, and which have seen the poll", async (t) => {
  const control = await controlFacility(t);
  await control.record(opening);
  const [desk, vcmc, svh] = [
    await setUpConsole(t, control, DESK),
    await hospital(t, control, "VCMC"),
    await hospital(t, control, "SVH"),
  ];
  await control.record({ do: "poll_capacity", hospitals: ["VCMC", "SVH", "CMH"] });
  await acknowledge(vcmc, "asks for your capacity");
  await desk.sees("Seen, not answered: VCMC. Not seen: SVH. Nobody signed in: CMH.");
  assert.equal(await desk.page.getByLabel("Signed in", { exact: true }).count(), 2);
  await svh.tap("Sign out");
  await desk.sees("Nobody signed in: SVH, CMH.");
  await never(desk, /Not seen/);
});

test("stray typing sends nobody, an alarm leaves the desk where it is, and an overload is asked about first", async (t) => {
  const { control, desk } = await fullDesk(t);
  await eventually(() => desk.element("button", "Send Medic 662"));
  await desk.press(..."is ct up", "Enter", ...labelOf(21), "Enter");
  await desk.tap("Divert Medic 433", "dialog");
  await desk.sees(`Send ${labelOf(21)} and ${labelOf(22)} in Medic 433 to…`, "dialog");
  await desk.press("Escape", "Escape", "Escape", "r");
  assert.equal((await control.show(STADIUM)).awaiting_answer, 24);

  await acknowledge(desk, `${LEAK}: 1 new request`);
  await desk.sees(STADIUM, "main h1");
  await desk.type("Message", "Half a sent");
  await desk.tap(LEAK, "nav");
  await desk.sees("Medic 8", QUEUE);
  await desk.tap(STADIUM, "nav");
  await desk.sees("Half a sent", region("Message"));

  await control.record(...asks("Medic 9", 8, 9));
  await desk.tap("Choose a hospital for Medic 9");
  await desk.tap("Send to SPH");
  await desk.sees("SPH: Over by 1 Immediate", "dialog");
  assert.equal(await hospitalOf(control, 8), null);
  await desk.tap("Send to SPH anyway");
  await desk.sees("2 patients Assigned to SPH", RECEIPT);
  await desk.tap("Open VCMC", ROOM);
  await desk.sees("from every incident: 4 Immediate, 3 Delayed, 5 Minor", "dialog");
});

test("a send that fails is named, and Undo does not reach behind it", async (t) => {
  const { control, desk } = await fullDesk(t);
  await desk.tap("Send Medic 662 to VCMC");
  await desk.sees("Assigned to VCMC", RECEIPT);
  await control.server.kill();
  await desk.sees("not answering", region("Server"));
  await desk.tap("Send Medic 663 to VCMC");
  await desk.sees("Medic 663 to VCMC. Not saved", RECEIPT);
  assert.ok(await desk.page.getByRole("button", { name: "Undo" }).isDisabled());
  await desk.tap("Before closing");
  assert.doesNotMatch(await desk.sees("Before closing", "dialog"), /Not saved/);
});
