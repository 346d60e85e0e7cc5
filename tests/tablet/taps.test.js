// The rival is a grease pencil. Each field task has a budget of touches, kept at every size.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { region, SIZES } from "../parts/screen.js";
import { Station } from "../parts/stations.js";

/** Runs in the page, so that a helper cannot hide a touch, a key or a scroll. */
function count() {
  window.cost = { touches: 0, other: [] };
  addEventListener(
    "pointerdown",
    ({ pointerType }) => (pointerType === "touch" ? window.cost.touches++ : window.cost.other.push(pointerType)),
    true,
  );
  addEventListener("keydown", () => window.cost.other.push("key"), true);
  addEventListener("scroll", () => window.cost.other.push("scroll"), true);
}

for (const [view, size] of Object.entries(SIZES)) {
  test(`each field task keeps to its taps at ${size.join(" by ")}`, async (t) => {
    const station = await new Station(t).serve("station");
    const tablet = await browse(t, station.link, size);
    await tablet.page.evaluate(count);
    async function task(most, taps, result) {
      await tablet.page.evaluate(() => (window.cost = { touches: 0, other: [] }));
      for (const tap of taps) await tablet.tap(...tap);
      await tablet.sees(result);
      const { touches, other } = await tablet.page.evaluate(() => window.cost);
      assert.ok(touches >= 1 && touches <= most, `${result}: ${touches} taps`);
      // The smallest phone scrolls.
      assert.deepEqual(
        other.filter((what) => what !== "scroll" || view !== "small"),
        [],
        result,
      );
    }
    const color = (word) => [word, region("Category")];
    const tile = (label) => [`${label} `, "main", ".tile"];
    const record = (...records) => station.record(...records.map((one) => ({ incident: "Unnamed incident", ...one })));

    await task(3, [["Ventura County"], ["Start incident"]], "Tag number");
    await tablet.keypad("7001");
    await task(1, [color("Delayed")], "7001 Triaged Delayed");
    await task(1, [["Child", region("About 7001")]], "7001 Child");
    await task(1, [["Female"]], "7001 Details: female");
    await task(1, [["Chest"]], "7001 Details: injury chest");
    await tablet.scan("7002");
    await task(1, [color("Minor")], "7002 Triaged Minor");
    await task(2, [["No tag"], color("Minor")], "[2 Minor]");
    await task(1, [["Undo"]], "[1 Minor]");

    await tablet.go("Tarps");
    await task(3, [tile("7001"), ["Re-triage"], color("Immediate")], "7001 Triaged Immediate");
    await task(2, [tile("7001"), ["To Immediate tarp"]], "7001 Moved to the Immediate tarp");
    await task(2, [tile("7001"), ["Ready to load"]], "7001 Moved to loading");
    await task(2, [tile("7002"), ["Ready to load"]], "7002 Moved to loading");

    await record(
      { do: "tag", tag: "7003", category: "minor" },
      ...["Medic 4", "Medic 5"].map((unit) => ({ do: "stage_unit", unit })),
    );
    await task(2, [["MEDCOMM", "nav"], ["for 2 ready"]], "2 patients Destination requested");
    await tablet.pick("7001", "7002");
    const heard = [["VCMC", region("Hospitals")], ["Heard by radio"]];
    await task(2, size[0] > 600 ? heard : heard.toReversed(), "2 patients Assigned to VCMC");

    await tablet.go("Transport");
    await task(3, [tile("7001"), ["Medic 4", region("Units")], ["Depart now"]], "7001 Departed in Medic 4 to VCMC");
    await tablet.scan("7002");
    await task(2, [["Medic 5", region("Units")], ["Depart now"]], "7002 Departed in Medic 5 to VCMC");

    // The next launch with no incident in hand.
    await record({ do: "close_incident" });
    const forget = { remember: { name: "incident", value: null } };
    await tablet.page.evaluate(
      (body) => fetch("/api/ask", { method: "POST", headers: { "content-type": "application/json" }, body }),
      JSON.stringify(forget),
    );
    await tablet.page.reload();
    await tablet.page.evaluate(count);
    await task(1, [["Start incident"]], "Tag number");
  });
}
