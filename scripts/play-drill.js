// Plays the 40-patient drill in the real window, from first launch to all clear, and saves a picture of each screen:
// node scripts/play-drill.js FOLDER [wide|phone]. It takes minutes, so `make test` leaves it out.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { region, SIZES } from "../tests/parts/screen.js";
import { eventually, scoped, Station } from "../tests/parts/stations.js";
import { display, openWindow } from "../tests/parts/window.js";

const [pictures, view = "wide"] = process.argv.slice(2);
const POSITIONS = ["Treatment Unit", "Loading", "MEDCOMM", "Transportation"];
const ABOARD = 4;

/** START, roughly, from a card's words. The score says how it did. */
function colorFor(card) {
  if (/Walks/.test(card)) return "Minor";
  if (/not breath/i.test(card)) return "Deceased";
  const rate = Number(/resp (\d+)/.exec(card)?.[1]);
  return rate > 30 || /no pulse|does not follow|refill [3-9]|unresponsive/.test(card) ? "Immediate" : "Delayed";
}

await scoped(async (t) => {
  mkdirSync((process.env.SCREENSHOTS = pictures), { recursive: true });
  const [station, DISPLAY] = [new Station(t), await display(t)];
  const app = await openWindow(t, station.data, DISPLAY);
  await app.sees("Start or join");
  const resize = ["search", "--onlyvisible", "--name", "^Tarpline$", "windowsize", ...SIZES[view].map(String)];
  execFileSync("xdotool", resize, { env: { ...process.env, DISPLAY } });
  await eventually(async () => assert.equal(await app.driver.evaluate(() => innerWidth), SIZES[view][0]));
  const painted = () =>
    app.driver.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100))));
  const shoot = (name) => painted().then(() => app.shoot(`${view}-${name}`));
  /** The first words of the tiles that are drawn in a section. */
  const labels = async (within) =>
    [...(await app.text(within)).matchAll(/\[(\d+) ([^\]]*)\]/g)].map(([, ...both]) => both);
  async function go(screen) {
    await ((await app.sees("More", "nav")).includes(screen) ? app.go(screen) : app.more(screen));
    await painted();
  }

  await shoot("first-launch");
  await app.tap("Ventura County");
  await app.tap("40 patients");
  await app.more("Your positions");
  for (const position of POSITIONS) await app.tap(position, region("Positions to take"));
  await app.tap("go to work");
  for (let number = 2001; number <= 2040; number++) {
    const card = await app.sees(`Tag DRILL${number}`, region("Drill"));
    await app.tap(`Tag DRILL${number}`);
    await app.tap(colorFor(card), region("Category"));
    await app.sees(`${number} Triaged`);
    if (number === 2020) await app.tap("Chest", region("About 2020")).then(() => shoot("triage"));
  }

  await go("Tarps");
  await shoot("tarps-to-come");
  const living = (await station.show(JSON.parse(await station.succeed(["show", "--json"]))[0].id)).patients.filter(
    ({ transportable }) => transportable,
  );
  async function choose(label) {
    // A phone draws only the tiles that are near its view.
    if ((await labels("main")).some(([drawn]) => drawn === label)) return app.pick(label);
    await app.tap("Find");
    await app.keypad(label);
    await app.tap(label, region("Found"));
  }
  for (const { label } of living) {
    await choose(label);
    await app.tap(" tarp", ".steps");
    await app.sees(`${label} Moved to`);
  }
  await app.tap("Head count");
  for (const { category } of living) await app.tap(`${category}: one more`);
  await app.tap("Log head count");
  await app.sees("it matched");
  await choose(living.find(({ category }) => category === "immediate").label);
  await app.tap("Open");
  for (const words of ["Treat", "Tourniquet on", "Vitals"]) await app.tap(words, "main");
  await app.keypad("32");
  await app.tap("Save vitals");
  await app.sees("Resp 32");
  await shoot("patient");
  await go("Tarps");
  await shoot("tarps");

  for (let wave = 0, left = living.length; left; wave++) {
    await go("Loading");
    const next = (await labels(region("Not ready yet"))).slice(0, 9).map(([label]) => label);
    await app.pick(...next);
    await app.tap("Ready to load");
    await app.sees("Moved to loading");
    if (!wave) await shoot("loading");
    await go("MEDCOMM");
    await app.tap(`for ${next.length} ready`);
    await app.sees(`Answered · ${next.length}`);
    if (!wave) await shoot("medcomm");
    for (let waiting = next.length; waiting;) {
      await go("Transport");
      const ready = await labels(region("Ready, with a hospital"));
      const hospitalOf = ([, words]) => words.replace(/( TQ.*)? (Immediate|Delayed|Minor).*/, "");
      const riders = ready.filter((one) => hospitalOf(one) === hospitalOf(ready[0])).slice(0, ABOARD);
      await app.pick(...riders.map(([label]) => label));
      const [unit] = /Drill Medic \d+(?= ALS · here)/.exec(await app.sees("ALS · here", region("Units")));
      await app.tap(`${unit} ALS`, region("Units"));
      if (wave === 1) await shoot("transport");
      await app.tap("Depart now");
      await app.sees(`Departed in ${unit} to`);
      [waiting, left] = [waiting - riders.length, left - riders.length];
    }
  }

  await app.go("More");
  await shoot("more");
  await app.tap("All clear and closing");
  await app.sees(/All clear\. No patients remain.*Every recorded patient is accounted for/);
  await shoot("all-clear");
  await app.tap("Control advised");
  console.log(await app.sees("The drill is over", region("Drill")), `${app.taps} taps.`);
  await shoot("over");
});
