// The real Tauri window, drawn in software on a virtual display.
import { setTimeout as sleep } from "node:timers/promises";
import { region } from "../tests/parts/screen.js";
import { folder, processesIn } from "../tests/parts/stations.js";
import { display, openWindow } from "../tests/parts/window.js";
import { busy, filled, median, megabytes, percentile, turnAbout } from "./parts.js";
import { enrolled } from "./syncing.js";

const IDLE_SECONDS = 30;

async function atTriage(t, tablet, screen, home) {
  const app = await openWindow(t, tablet.data, screen, home);
  await app.join("Harbor");
  await app.sees("No tag");
  return app;
}

/** Runs in the page: from each tap on a color until the frame that says that it is saved has been painted. */
function timeTaps() {
  window.taps = [];
  const status = () => document.querySelector('[aria-label="Last action"] [role="status"]')?.textContent;
  const color = (tap) => {
    if (!tap.target.closest('[aria-label="Category"]')) return;
    const before = status();
    const watcher = new MutationObserver(() => {
      if (status() === before) return;
      watcher.disconnect();
      const inPage = performance.now() - tap.timeStamp;
      requestAnimationFrame(() => setTimeout(() => window.taps.push([inPage, performance.now() - tap.timeStamp])));
    });
    watcher.observe(document.body, { subtree: true, childList: true, characterData: true });
  };
  addEventListener("click", color, true);
}

async function triage(app, from, count) {
  for (let number = from; number < from + count; number++) {
    await app.type("Tag number", `X${number}`);
    await sleep(100);
    await app.tap(["Immediate", "Delayed", "Minor"][number % 3], region("Category"));
    await sleep(150);
  }
}

export async function taps(t, patients, closed) {
  const { tablet, link } = await enrolled(t, patients, closed);
  await tablet.sync();
  // With a new home it has no cache of fonts or shaders, as on the first launch after installing.
  const app = await atTriage(t, tablet, await display(t), folder(t));
  await app.driver.evaluate(timeTaps);
  await triage(app, 7000, 100);
  const both = await app.driver.evaluate(() => window.taps);
  const [inPage, times] = [both.map(([time]) => time), both.map(([, time]) => time)];
  const idle = async () => {
    await sleep(2000);
    const [before, bytes] = [busy(app.group), link.bytes];
    await sleep(IDLE_SECONDS * 1000);
    return { processor: (busy(app.group) - before) / IDLE_SECONDS, bytes: (link.bytes - bytes) / IDLE_SECONDS };
  };
  return {
    count: times.length,
    inPage: median(inPage),
    median: median(times),
    slow: percentile(times, 0.95),
    times,
    idle,
  };
}

/** Gives a function that times one launch: from asking the driver to start the app, until Triage has been painted. */
async function launcher(t, closed, screen) {
  const [tablet, home] = [await filled(t, 40, closed), folder(t)];
  // This one chooses the incident.
  const first = await atTriage(t, tablet, screen, home);
  await sleep(500);
  await first.kill();
  return async () => {
    const app = await openWindow(t, tablet.data, screen, home);
    while (!(await app.driver.evaluate(() => !!document.querySelector('[aria-label="Category"]')))) await sleep(15);
    await app.driver.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const took = performance.now() - app.startedAt;
    await sleep(1000);
    const sizes = megabytes(processesIn(app.group).find(({ name }) => name === "tarpline-app").pid);
    await app.kill();
    return { took, ...sizes };
  };
}

export async function launches(t, closed, times) {
  const screen = await display(t);
  return turnAbout(times, await launcher(t, 0, screen), await launcher(t, closed, screen));
}
