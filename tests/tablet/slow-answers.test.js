// A hand can be quicker than a busy tablet. What is still on screen from before must not be taken for the answer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { harbor } from "../parts/harbor.js";
import { region } from "../parts/screen.js";
import { tag } from "../parts/stations.js";

/** Holds back every such request until the function that it returns is called. */
async function hold(tablet, request) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tablet.page.route("**/api/ask", async (route) => {
    if (request in route.request().postDataJSON()) await released;
    await route.continue();
  });
  return release;
}

test("an answer meant for the guide's next question does not replace the last one's", async (t) => {
  const { tablet } = await harbor(t);
  await tablet.tap("Guide: adult");
  await tablet.sees("Can the patient walk?");
  const release = await hold(tablet, "guide");
  await tablet.tap("No", region("Answers"));
  await (await tablet.element("button", "Yes")).dispatchEvent("click");
  release();
  await tablet.sees(/breathing\?/);
  assert.doesNotMatch(await tablet.text("main"), /Advises/);
});

test("a tag that has been typed on is not shown as the patient whom its beginning named", async (t) => {
  const { tablet } = await harbor(t, [tag("41", "minor")]);
  await tablet.keypad("41");
  await tablet.sees("Already tagged Minor");
  const release = await hold(tablet, "find");
  await tablet.keypad("2");
  assert.doesNotMatch(await tablet.sees("412", "main"), /Already tagged|Open/);
  release();
});

test("a departure does not name the hospital of a patient who is no longer chosen", async (t) => {
  const assigned = { do: "assign_destination", tags: ["0001"], hospital: "Enloe" };
  const { tablet } = await harbor(
    t,
    [tag("0001", "minor"), tag("0002", "minor"), assigned, { do: "stage_unit", unit: "Medic 1" }],
    { plan: "region-3" },
  );
  await tablet.go("Transport");
  await tablet.tap("Medic 1", region("Units"));
  await tablet.tap("0001");
  await tablet.sees("0001 to Enloe", "button.main");
  const release = await hold(tablet, "boarding");
  await tablet.tap("To Enloe", region("Patients to load"));
  await tablet.tap("0002");
  assert.doesNotMatch(await tablet.sees("0002", "button.main"), /Enloe/);
  release();
});
