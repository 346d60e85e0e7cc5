// The rival is a grease pencil. Each field task has a budget of taps, kept at every size.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { region } from "../parts/screen.js";
import { Station } from "../parts/stations.js";

for (const size of [
  [1280, 800],
  [800, 1280],
  [390, 844],
]) {
  test(`each field task keeps to its taps at ${size.join(" by ")}`, async (t) => {
    const station = await new Station(t).serve("station");
    const tablet = await browse(t, station.link, size);
    // Counted in the page, so that a helper cannot hide one.
    await tablet.page.evaluate(() => addEventListener("pointerdown", () => (window.taps += 1), true));
    async function task(most, taps, result) {
      await tablet.page.evaluate(() => (window.taps = 0));
      for (const [words, within] of taps) await tablet.tap(words, within);
      await tablet.sees(result);
      const taken = await tablet.page.evaluate(() => window.taps);
      assert.ok(taken >= 1 && taken <= most, `${result}: ${taken} taps`);
    }
    const colour = (word) => [word, region("Category")];
    const record = (...records) => station.record(...records.map((one) => ({ incident: "Unnamed incident", ...one })));

    await task(3, [["Ventura County"], ["Start incident"]], "Tag number");
    await tablet.keypad("7001");
    await task(1, [colour("Delayed")], "7001 Triaged Delayed");
    await task(2, [["No tag"], colour("Minor")], "[1 Minor]");
    await task(1, [["Undo"]], "[0 Minor]");

    await tablet.go("Tarps");
    await task(2, [["7001 Tagged"], colour("Immediate")], "7001 Triaged Immediate");
    await task(2, [["7001 Tagged"], ["Immediate tarp", region("Move to")]], "7001 Moved to the Immediate tarp");

    await record(
      { do: "tag", tag: "7002", category: "minor" },
      { do: "move", tag: "7001", area: "loading" },
      { do: "stage_unit", unit: "Medic 4" },
    );
    await task(2, [["MEDCOMM", "nav"], ["Request destinations · 1 ready"]], "7001 Destination requested");

    await record({ do: "assign_destination", tags: ["7001"], hospital: "VCMC" });
    await tablet.go("Transport");
    await task(3, [["7001 To VCMC"], ["Medic 4", region("Units")], ["Depart now"]], "7001 Departed in Medic 4 to VCMC");
  });
}
