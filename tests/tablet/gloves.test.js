// How the field screens behave under a hurried, gloved hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { region } from "../parts/screen.js";
import { tag } from "../parts/stations.js";

test("a double tap records once, and its second half lands on nothing", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001", "minor"), tag("0002", "minor"), tag("0003", "minor")]);
  await tablet.go("Tarps");
  await tablet.pick("0001");
  // The second tap would fall on Head count.
  await tablet.bounce("Ready to load");
  await tablet.sees("0001 Moved to loading");
  // This one would let the patient go again.
  await tablet.bounce("0003 Not here");
  await tablet.sees("[0003 Minor]", region("Chosen patients"));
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

test("a color with no tag saves nothing and says what to do", async (t) => {
  const { station, tablet } = await harbor(t);
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("Not saved. Enter the tag number or tap No tag");
  assert.equal((await station.show()).total, 0);
});

test("a scanner that types is heard wherever the focus is, and a second scan replaces the first", async (t) => {
  const { station, tablet } = await harbor(t);
  for (const [scans, color] of [
    ["CA0001\n", "Minor"],
    ["WRONG\nCA0002\n", "Delayed"],
  ]) {
    await tablet.page.keyboard.type(scans);
    await tablet.tap(color, region("Category"));
    await tablet.sees(`Triaged ${color}`);
  }
  await tablet.page.keyboard.type("7".repeat(65) + "\n");
  await tablet.sees("A tag has at most 64 characters. Scan or type it again.");
  await tablet.page.keyboard.type("ca-0001");
  await tablet.sees("Already tagged Minor");
  await tablet.page.keyboard.press("Enter");
  await tablet.sees("[0001 Minor]", region("Already counted"));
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

  await tablet.tap("Find");
  await tablet.tap("0002 Undone");
  await tablet.tap("Restore", "main .foot");
  await tablet.tap("Restore: Triaged Deceased");
  await tablet.sees("[1 Deceased]");
  await tablet.tap("Back");
  await tablet.tap("Re-triage");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("0002 Triaged Minor Saved");
  await tablet.tap("Undo or restore");
  await tablet.tap("Undo: Triaged Minor");
  await tablet.sees(/Triaged Deceased .* Triaged Minor Undone/, region("History"));
  await tablet.sees("[1 Delayed] [0 Minor] [1 Deceased]");
});

test("half-entered details come back after a kill, on the right patient, and typed markup stays text", async (t) => {
  const { station, tablet } = await harbor(t, [tag("0001"), tag("0002")]);
  const injury = '<img src=x onerror="alert(1)">';
  await tablet.open("0002");
  await tablet.tap("Details", "main");
  const kept = tablet.page.waitForResponse((response) => response.request().postData()?.includes("onerror"));
  await tablet.type("Injuries", injury);
  await kept;
  await station.server.stop("SIGKILL");
  await tablet.sees("Tarpline stopped");

  const again = await browse(t, (await station.serve("station")).link);
  await again.sees(/0002 · details.*<img src=x/);
  await again.tap("Save details");
  await again.sees(injury, region("Who and injuries"));
  assert.deepEqual(
    (await station.show()).patients.map(({ injury }) => injury),
    [undefined, injury],
  );
});

test("a scan is never lost: not on another patient's page, not in a text field, and not under the next scan", async (t) => {
  const { station, tablet } = await harbor(t, [tag("CA0001", "minor")]);
  await tablet.scan("CA0001");
  await tablet.tap("Open");
  await tablet.tap("Details", "main");
  await tablet.type("Name", "Sample");
  await tablet.scan("CA0002");
  await tablet.sees("Now tap a color CA0002");
  await tablet.tap("Immediate", region("Category"));
  await tablet.sees("0002 Triaged Immediate");

  await tablet.scan("CA0003");
  await tablet.scan("CA0001");
  await tablet.sees("CA0003 got no color, so it is not counted");
  await tablet.tap("Open");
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

  await tablet.open("12");
  for (const words of ["Details", "leg"]) await tablet.tap(words, "main");
  await station.record({ do: "describe", tag: "12", injury: "chest" });
  await tablet.sees("chest, leg");
  await tablet.tap("Save details");
  await tablet.sees("Chest, leg", region("Who and injuries"));
});

test("a scan replaces what was left in a tag field, and is never joined to it", async (t) => {
  const { station, tablet } = await harbor(t, [{ do: "ribbon", category: "minor" }]);
  await tablet.tap("1 needs a tag");
  await tablet.tap("no tag", region("Found"));
  await tablet.keypad("103");
  await tablet.scan("103");
  await tablet.tap("Save tag");
  await tablet.sees("103 Given tag 103");
  await tablet.keypad("7");
  await tablet.scan("104");
  await tablet.tap("Minor", region("Category"));
  await tablet.sees("104 Triaged Minor");
  assert.deepEqual(
    (await station.show()).patients.flatMap(({ tags }) => tags),
    ["103", "104"],
  );
});
