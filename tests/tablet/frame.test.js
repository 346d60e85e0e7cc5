// What holds on every screen: the tools' places, Back, the keyboard, night, and drafts through a power cut.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { harbor } from "../parts/harbor.js";
import { region, SIZES } from "../parts/screen.js";
import { environment, eventually, folder, opening, root, Station, tag } from "../parts/stations.js";

for (const view of ["wide", "phone"])
  test(`Scan, Find and Undo never move, and the receipt is empty until something is saved, on a ${view} screen`, async (t) => {
    const { tablet } = await harbor(t, [tag("0001")], { size: SIZES[view] });
    const tools = tablet.page.locator(region("Last action"));
    const places = () =>
      Promise.all(["Scan", "Find", "Undo"].map((name) => tools.getByRole("button", { name }).boundingBox()));
    assert.equal(await tablet.sees("Undo", region("Last action")), "Scan Find Undo");
    const first = await places();
    await tablet.tap("Minor", region("Category"));
    await tablet.sees("Not saved");
    assert.deepEqual(await places(), first);
    await tablet.tap("Head");
    await tablet.sees("0001 Details: injury head");
    for (const screen of ["Tarps", "MEDCOMM", "Transport", "More"]) {
      await tablet.go(screen);
      assert.deepEqual(await places(), first, screen);
    }
    await tablet.open("0001");
    assert.deepEqual(await places(), first);
  });

test("Back and Escape close the top thing, and never leave the app", async (t) => {
  const flags = ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"];
  const { tablet } = await harbor(t, [tag("0001")], { flags });
  const { page } = tablet;
  await page.evaluate(() => (window.isSamePage = true));
  const back = () =>
    page.evaluate(() => new Promise((done) => (addEventListener("popstate", done, { once: true }), history.back())));
  for (const press of [back, () => page.keyboard.press("Escape")]) {
    await tablet.go("Tarps");
    await tablet.pick("0001");
    for (const words of ["Open", "Vitals", "Find", "Scan"]) await tablet.tap(words);
    for (const top of ["Hold the barcode", "Find a patient", "Save vitals", "Tag 0001"]) {
      await tablet.sees(top, "main");
      await press();
      await eventually(async () => assert.ok(!(await tablet.text("main")).includes(top), top));
    }
    await tablet.pick("0001");
    await press();
    await tablet.sees("Head count");
    await tablet.more("Staging");
    await press();
    await tablet.sees("Night mode");
    for (let more = 0; more < 14; more++) await press();
    assert.equal(await page.evaluate(() => window.isSamePage), true);
  }
});

/** Android makes the page shorter. An iPad leaves it, and only says how much can still be seen. */
const KEYBOARDS = {
  "shortens the page": (page, { width, height }, covered) => page.setViewportSize({ width, height: height - covered }),
  "lies over the page": (page, { height }, covered) =>
    page.evaluate((value) => {
      Object.defineProperty(visualViewport, "height", { value, configurable: true });
      visualViewport.dispatchEvent(new Event("resize"));
    }, height - covered),
};

for (const [way, cover] of Object.entries(KEYBOARDS))
  test(`a keyboard that ${way} never covers the field being typed in`, async (t) => {
    for (const [view, covered] of [
      ["wide", 400],
      ["small", 300],
    ]) {
      const { tablet } = await harbor(t, [tag("0001")], { size: SIZES[view] });
      const [{ page }, whole] = [tablet, tablet.page.viewportSize()];
      await tablet.open("0001");
      for (const words of ["Other", "Patient record"]) await tablet.tap(words);
      for (const label of ["Comments", "Agency", "License number"]) {
        const field = await eventually(() => tablet.element("input", label));
        await field.focus();
        await cover(page, whole, covered);
        const isClear = (input, foot) => {
          const { left, top, bottom } = input.getBoundingClientRect();
          return (
            bottom <= foot && [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + 20, y) === input)
          );
        };
        await eventually(
          async () => assert.ok(await field.evaluate(isClear, whole.height - covered), `${view}: ${label}`),
          5,
        );
      }
      await cover(page, whole, 0);
      await tablet.sees("Tarps", "nav");
    }
  });

test("at night the ground is dark and neutral, and each category is dimmer and still unlike the others", async (t) => {
  const { tablet } = await harbor(t);
  async function colors() {
    await tablet.go("Triage");
    const grounds = (all) => all.map((one) => getComputedStyle(one).backgroundColor.match(/\d+/g).map(Number));
    return tablet.page.locator(`main, ${region("Category")} button`).evaluateAll(grounds);
  }
  const light = ([red, green, blue]) =>
    0.2126 * (red / 255) ** 2.2 + 0.7152 * (green / 255) ** 2.2 + 0.0722 * (blue / 255) ** 2.2;
  const [, ...day] = await colors();
  assert.deepEqual(day, [
    [0xb3, 0, 0],
    [0xff, 0xdd, 0],
    [0x1f, 0xc2, 0x73],
    [0, 0, 0],
  ]);
  await tablet.more("Night mode");
  const [ground, ...night] = await colors();
  assert.ok(light(ground) < 0.01 && Math.max(...ground) - Math.min(...ground) < 4, `${ground}`);
  for (const [place, color] of night.entries()) {
    assert.ok(light(color) <= 0.5 * light(day[place]), `${color} is not dimmed`);
    for (const other of night.slice(place + 1))
      assert.ok(Math.hypot(...color.map((part, at) => part - other[at])) > 100, `${color} is like ${other}`);
  }
});

test("a draft comes back after a power cut, which keeps only what had reached the disk", async (t) => {
  const [library, survivor] = [join(folder(t), "power-cut.so"), new Station(t)];
  execFileSync("cc", ["-shared", "-fPIC", "-o", library, join(root, "tests/parts/power-cut.c")]);
  const station = new Station(t);
  await station.record(opening, tag("0001"), tag("0002"));
  cpSync(station.data, survivor.data, { recursive: true });
  station.env = { ...environment, LD_PRELOAD: library, DURABLE: survivor.data };
  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.join("Harbor");
  await tablet.open("0002");
  await tablet.tap("Details", "main");
  const asked = (words) => tablet.page.waitForResponse((response) => response.request().postData()?.includes(words));
  const secured = asked("crushed hand").then(() =>
    tablet.page.waitForRequest((request) => request.postData()?.includes("secure_notes")),
  );
  await tablet.type("Injuries", "crushed hand");
  await (await secured).response();
  await station.server.stop("SIGKILL");

  const again = await browse(t, (await survivor.serve("station")).link);
  await again.sees(/0002 · details.*crushed hand/);
});
