import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { aimAt } from "./finger.js";
import { Screen } from "./screen.js";
import { afterwards, eventually } from "./stations.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
const LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
const UNWANTED = [
  // Each new window would spend a second of processor time on an address bar that nobody sees.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"],
  // This list replaces Playwright's own, so these are from that.
  ["AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"],
  ["DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay", "MediaRouter"],
  ["NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch"],
].join();
const browsers = new WeakMap();

function executable() {
  const names = ["chromium", "chromium-browser"];
  const places = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.CHROMIUM ?? places.find(existsSync);
}

function launch(flags) {
  // Importing it would parse all of it a second time, to find its exports.
  const { chromium } = createRequire(import.meta.url)("playwright-core");
  return chromium.launch({
    executablePath: executable(),
    args: [...QUIET, `--disable-features=${UNWANTED}`, ...flags, "--disable-gpu", LOOPBACK_ONLY],
    ignoreDefaultArgs: ["--hide-scrollbars"],
  });
}

// A file's tests share one browser. Outside the test runner, nothing would close it.
const canShare = Boolean(process.env.NODE_TEST_CONTEXT);
let shared;
if (canShare) after(async () => (await shared)?.close());

function browserFor(t, flags) {
  if (browsers.has(t)) return browsers.get(t);
  const isOwn = flags.length > 0 || !canShare;
  const browser = isOwn ? launch(flags) : (shared ??= launch([]));
  if (isOwn) afterwards(t, async () => (await browser).close());
  browsers.set(t, browser);
  return browser;
}

export function screenOf(page, hasTouch) {
  return new Screen({
    evaluate: (work, argument) => page.evaluate(work, argument),
    async element(work, argument) {
      const handle = await page.evaluateHandle(work, argument);
      return handle.asElement() ?? handle.jsonValue();
    },
    aim: (find, argument) => aimAt(page, find, argument, hasTouch),
    type: (element, text) => element.fill(text),
    screenshot: (path) => page.screenshot({ path }),
  });
}

/** Opens `url` as a new person would, with no cookies. The test fails on a script error or a blocked resource.
 * `flags` count only in a test's first call, and give it a browser of its own. */
export async function browse(t, url, [width, height] = [1280, 800], flags = []) {
  const browser = await browserFor(t, flags);
  // A tablet is touched, and a console is clicked.
  const hasTouch = url.includes("#key=");
  const context = await browser.newContext({ viewport: { width, height }, hasTouch, ignoreHTTPSErrors: true });
  afterwards(t, () => context.close());
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  await page.goto(url);

  const screen = screenOf(page, hasTouch);
  // After the clean-up, so that a fault cannot leave a process running.
  t.after(() => assert.deepEqual(faults, []));
  /** Two taps on one spot, 150 ms apart by the events' own clock however slow the machine is. */
  async function bounce(words) {
    await page.waitForTimeout(450);
    const { x, y, height } = await eventually(async () => (await screen.element("button", words)).boundingBox());
    const input = await context.newCDPSession(page);
    const began = Date.now() / 1000;
    for (const timestamp of [began, began + 0.15]) {
      for (const type of ["mousePressed", "mouseReleased"]) {
        await input.send("Input.dispatchMouseEvent", {
          type,
          x: x + 30,
          y: y + height / 2,
          button: "left",
          clickCount: 1,
          timestamp,
        });
      }
      await page.waitForTimeout(150);
    }
  }
  /** Keys 5 ms apart by their own clock, and then Enter, as a scanner types them. A control character comes as Enter,
   * as Tab, or as a letter with Ctrl. A busy page hears the rest late, which `afterFirstKey` can arrange. */
  async function scan(text, afterFirstKey) {
    const [input, began] = [await context.newCDPSession(page), Date.now() / 1000];
    for (const [place, character] of [...text, "\r"].entries()) {
      const code = character.charCodeAt(0);
      const withCtrl = code < 32 && !"\r\t".includes(character);
      const key = withCtrl
        ? String.fromCharCode(code + 64).toLowerCase()
        : ({ 9: "Tab", 13: "Enter" }[code] ?? character);
      // No key comes before its own time, or the page would finish with a scan that the next one then continues.
      const timestamp = began + place * 0.005;
      if (timestamp * 1000 > Date.now()) await sleep(timestamp * 1000 - Date.now());
      await input.send("Input.dispatchKeyEvent", {
        type: "keyDown",
        key,
        text: withCtrl ? "" : character,
        modifiers: withCtrl ? 2 : 0,
        timestamp,
      });
      if (!place) await afterFirstKey?.();
    }
  }
  /** Fills a console form, by the first words of each label. */
  async function fill(form, values) {
    for (const [label, value] of Object.entries(values)) {
      const field = await eventually(() => screen.element(`form[aria-label="${form}"] :is(input, select)`, label));
      const isChoice = await field.evaluate(({ tagName }) => tagName === "SELECT");
      await (isChoice ? field.selectOption({ label: value }) : field.fill(value));
    }
  }
  const codes = async () => (await import("./camera.js")).codesIn(await page.screenshot());
  /** At a person's pace, so that they are not taken for a scan. */
  async function press(...keys) {
    for (const key of keys) {
      await page.keyboard.press(key);
      await page.waitForTimeout(60);
    }
  }
  return Object.assign(screen, { page, bounce, scan, fill, codes, press });
}

export const ACCOUNT = { name: "Test Nurse", password: "not a real password" };

/** Follows a new Control Facility's one-time link, and ends signed in. */
export async function setUpConsole(t, control, size = [1366, 850], facility = "Ventura Control", plan = "ventura") {
  const desk = await browse(t, control.link, size);
  await desk.type("What the field calls you", facility);
  await desk.page.getByLabel("Which plan").selectOption(plan);
  await desk.type("Your name", ACCOUNT.name);
  await desk.type("Password", ACCOUNT.password);
  await desk.type("Repeat it", ACCOUNT.password);
  await desk.shoot("console-set-up");
  await desk.tap("Create the account");
  await desk.sees("Invite hospitals", "main");
  await desk.page.reload();
  await desk.sees("Sign out");
  return desk;
}

/** Adds an account from the command line, and signs in to it in a browser of its own. */
export async function signInAs(t, control, name, role, ...grant) {
  const password = await control.succeed(["account", "add", name, "--role", role, ...grant]);
  return signIn(await browse(t, control.url), name, password.trim());
}

export async function signIn(screen, name, password) {
  await screen.type("Your name", name);
  await screen.type("Password", password);
  await screen.tap("Sign in");
  await screen.sees(/\S/, "nav");
  return screen;
}
