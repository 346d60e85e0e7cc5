// How the field screens behave under a hurried, gloved hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { region } from "../parts/screen.js";
import { eventually, tag } from "../parts/stations.js";

test("a double tap records once, and its second half lands on nothing", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001", "minor"), tag("0002", "minor"), tag("0003", "minor")]);
  await tablet.go("Loading");
  await tablet.bounce("0001 is ready");
  await tablet.sees("0001 Moved to loading");
  // The second tap would fall on the Immediate button of the patient's card.
  await tablet.bounce("0003 Tagged");
  await tablet.sees("Replace tag");
  const { patients } = await station.show();
  assert.deepEqual(
    patients.map(({ ready, category }) => [ready, category]),
    [
      [true, "minor"],
      [false, "minor"],
      [false, "minor"],
    ],
  );
});

test("a colour with no tag saves nothing and says what to do", async (t) => {
  const { station, tablet } = await harbor(t);
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("Not saved. Enter the tag number or tap No tag");
  assert.equal((await station.show()).total, 0);
});

test("a scanner that types is heard wherever the focus is, and a second scan replaces the first", async (t) => {
  const { station, tablet } = await harbor(t);
  for (const [scans, colour] of [
    ["CA0001\n", "Minor"],
    ["WRONG\nCA0002\n", "Delayed"],
  ]) {
    await tablet.page.keyboard.type(scans);
    await tablet.tap(colour, region("Category"));
    await tablet.sees(`Triaged ${colour}`);
  }
  await tablet.page.keyboard.type("7".repeat(65) + "\n");
  await tablet.sees("A tag has at most 64 characters. Scan or type it again.");
  await tablet.page.keyboard.type("ca-0001");
  await tablet.sees("Already tagged Minor");
  await tablet.page.keyboard.press("Enter");
  await tablet.sees("Tag CA0001", region("Record"));
  assert.deepEqual(
    (await station.show()).patients.map(({ tags }) => tags),
    [["CA0001"], ["CA0002"]],
  );
});

test("one tap undoes the last action, and the history can undo and restore any", async (t) => {
  const { tablet } = await harbor(t, [tag("0001", "delayed")]);
  await tablet.keypad("0002");
  await tablet.tap("Deceased", region("Category"));
  await tablet.sees("[1 Deceased]");
  await tablet.tap("Undo");
  await tablet.sees("[0 Deceased]");

  await tablet.more("Find a patient");
  await tablet.tap("0002 Undone");
  await tablet.tap("Restore: Triaged Deceased");
  await tablet.sees("[1 Deceased]");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("0002 Triaged Minor Saved");
  await tablet.more("Find a patient");
  await tablet.tap("0002 Tagged");
  await tablet.tap("Undo: Triaged Minor");
  await tablet.sees(/Triaged Deceased .* Triaged Minor Undone/, region("History"));
  await tablet.sees("[1 Delayed] [0 Minor] [1 Deceased]");
});

test("half-entered details come back after a kill, on the right patient, and typed markup stays text", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001"), tag("0002")]);
  const injury = '<img src=x onerror="alert(1)">';
  await tablet.go("Tarps");
  await tablet.tap("0002 Tagged");
  await tablet.tap("Details", "main");
  const kept = tablet.page.waitForResponse((response) => response.request().postData()?.includes("onerror"));
  await tablet.type("Injuries", injury);
  await kept;
  await station.server.stop("SIGKILL");
  await tablet.sees("Station stopped");

  const again = await browse(t, (await station.serve("station")).link);
  await again.sees(/0002 · details.*<img src=x/);
  await again.tap("Save details");
  await again.sees(`0002 · ${injury}`);
  assert.deepEqual(
    (await station.show()).patients.map(({ injury }) => injury),
    [undefined, injury],
  );
});

test("a list does not move when news arrives, until it is asked to", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001", "minor"), tag("0002", "minor")]);
  await tablet.go("Transport");
  await tablet.tap("0001");
  const place = async () => (await tablet.element("button", "0002")).boundingBox();
  const before = await eventually(place);
  await station.record(tag("0003", "immediate"), { do: "depart", tags: ["0001"], unit: "Medic 9" });
  await tablet.sees(/0001 · Left .* 0002 .* 0003/, region("Patients to load"));
  assert.deepEqual(await place(), before);
  assert.doesNotMatch(await tablet.text(), /1 chosen/);
  await tablet.tap("Sort");
  await tablet.sees(/^\[Immediate\] 0003 .* 0002 No destination yet$/, region("Patients to load"));
});

test("a scan is never lost: not on another patient's card, not in a text field, and not under the next scan", async (t) => {
  const { station, tablet } = await harbor(t, [tag("CA0001", "minor")]);
  await tablet.scan("CA0001");
  await tablet.tap("Details", "main");
  await tablet.type("Name", "Sample");
  await tablet.scan("CA0002");
  await tablet.sees("Now tap a colour CA0002");
  await tablet.tap("Immediate", region("Category"));
  await tablet.sees("0002 Triaged Immediate");

  await tablet.scan("CA0003");
  await tablet.scan("CA0001");
  await tablet.sees("CA0003 got no colour, so it is not counted");
  await tablet.tap("Details", "main");
  await tablet.tap("Save details");
  await tablet.sees("Details: name Sample", region("History"));
  const { patients } = await station.show();
  assert.deepEqual(
    patients.map(({ category, name }) => [category, name]),
    [
      ["minor", "Sample"],
      ["immediate", undefined],
    ],
  );
});

test("a mistyped tag does not re-triage someone who has left, and an old form keeps another tablet's injury", async (t) => {
  const { station, tablet } = await harbor(t, [tag("11"), tag("12"), { do: "depart", tags: ["11"], unit: "Medic 4" }]);
  await tablet.keypad("11");
  await tablet.sees("in Medic 4");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("Not saved. 11 has left the scene.");

  await tablet.go("Tarps");
  for (const words of ["12 Tagged", "Details", "leg"]) await tablet.tap(words, "main");
  await station.record({ do: "describe", tag: "12", injury: "chest" });
  await tablet.sees("chest, leg");
  await tablet.tap("Save details");
  await tablet.sees("12 · chest, leg");
});
