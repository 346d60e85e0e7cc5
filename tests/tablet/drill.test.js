import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { browse, setUpConsole } from "../parts/chromium.js";
import { inspector } from "../parts/inspection.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, folder, Station } from "../parts/stations.js";

for (const [name, size] of [
  ["wide", [1280, 800]],
  ["phone", [390, 844]],
])
  test(`one tap starts a drill, the program plays the rest, and triage is scored, on a ${name} screen`, async (t) => {
    const tablet = await new Station(t).serve("station");
    const screen = await browse(t, tablet.link, size);
    const inspection = inspector(screen, name);
    await inspection.look("first", "12 patients");
    await screen.tap("12 patients");
    await inspection.look("drill", "Tag DRILL1001");
    assert.equal(screen.taps, 1);
    for (const number of [1, 2, 3]) {
      await screen.tap(`Tag DRILL100${number}`);
      await screen.tap("Immediate", region("Category"));
    }
    const [{ id }] = JSON.parse(await tablet.succeed(["show", "--json"]));
    await eventually(async () => assert.equal((await tablet.show(id)).transported, 3), 90);
    assert.equal((await tablet.show(id)).total, 3);

    await screen.more("This drill");
    await inspection.look("drill-menu", "Just now: Treatment");
    await screen.tap("End the drill");
    await inspection.look("drill-score", /of 12 right: \d over-triaged, 0 under-triaged, 9 not triaged.*Should be/);
    await screen.tap("Leave the drill");
    await screen.sees("No incident yet", "header");
    inspection.finish();
  });

test("tarpline drill plays 40 patients against a server, and can leave the desk to a person", async (t) => {
  const control = await controlFacility(t);
  const [desk, tablet] = [await setUpConsole(t, control), await control.tablet()];
  const out = await tablet.succeed(["drill", "--scenario", "40", "--incident", "Alone", "--pace", "0"]);
  assert.match(out, /^playing Alone\n40 of 40 right/);
  const { drill, status, transported } = await control.show("Alone");
  assert.deepEqual([drill, status, transported], [true, "closed", 37]);

  const playing = tablet.start("drill", "--incident", "Desk", "--leave", "control", "--pace", "100");
  await desk.sees(/DRILL · Desk: \d+ new request/, region("Alarm"));
  await eventually(async () => {
    const accept = await desk.page.$(`${region("Requests")} button.send:enabled`);
    await accept?.click({ timeout: 2000 });
    assert.notEqual(playing.child.exitCode, null);
  }, 90);
  assert.equal(await playing.exited, 0, playing.err);
  const sent = (await control.show("Desk")).patients.filter(({ stage }) => stage === "arrived");
  assert.equal(sent.length, 11);
  await new Station(t).fail(["drill", "--leave", "control"], /not enrolled/);
  await tablet.fail(["drill", "--scenario", "13"], /There are: 12, 40, 150/);
});

test("the cards give every patient's findings, and no category", async (t) => {
  const file = join(folder(t), "cards.pdf");
  await new Station(t).succeed(["drill", "--scenario", "150", "--cards", file]);
  const text = execFileSync("pdftotext", [file, "-"], { encoding: "utf8" });
  assert.equal(new Set(text.match(/DRILL3\d{3}/g)).size, 150);
  assert.equal(text.match(/^(Walks|Does not walk),/gm).length, 150);
  assert.doesNotMatch(text, /immediate|delayed|minor|deceased/i);
});
