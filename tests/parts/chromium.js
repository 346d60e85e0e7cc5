import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { codesIn } from "./camera.js";
import { Screen } from "./screen.js";
import { afterwards, eventually } from "./stations.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
const browsers = new WeakMap();

function executable() {
  const names = ["chromium", "chromium-browser"];
  const places = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.CHROMIUM ?? places.find(existsSync);
}

/** Opens `url` as a new person would, with no cookies. The test fails on a script error or a blocked resource.
 * `flags` count only in a test's first call, which starts its browser. */
export async function browse(t, url, [width, height] = [1280, 800], flags = []) {
  if (!browsers.has(t)) {
    const args = [...QUIET, ...flags, "--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    browsers.set(
      t,
      await chromium.launch({ executablePath: executable(), args, ignoreDefaultArgs: ["--hide-scrollbars"] }),
    );
    afterwards(t, () => browsers.get(t).close());
  }
  const context = await browsers.get(t).newContext({ viewport: { width, height }, ignoreHTTPSErrors: true });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  await page.goto(url);

  const screen = new Screen({
    evaluate: (work, argument) => page.evaluate(work, argument),
    async element(work, argument) {
      const handle = await page.evaluateHandle(work, argument);
      return handle.asElement() ?? handle.jsonValue();
    },
    click: (element) => element.click({ timeout: 5000 }),
    type: (element, text) => element.fill(text),
    screenshot: (path) => page.screenshot({ path }),
  });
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
  /** Keys 5 ms apart by their own clock, and then Enter, as a scanner types them. */
  async function scan(text) {
    const [input, began] = [await context.newCDPSession(page), Date.now() / 1000];
    for (const [place, key] of [...text, "Enter"].entries()) {
      await input.send("Input.dispatchKeyEvent", {
        type: "keyDown",
        key,
        text: key === "Enter" ? "\r" : key,
        timestamp: began + place * 0.005,
      });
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
  return Object.assign(screen, { page, bounce, scan, fill, codes: async () => codesIn(await page.screenshot()) });
}

export const ACCOUNT = { name: "Test Nurse", password: "not a real password" };

/** Follows a new Control Facility's one-time link, and ends signed in. */
export async function setUpConsole(t, control, size = [1366, 850], facility = "Ventura Control") {
  const desk = await browse(t, control.link, size);
  await desk.type("What the field calls you", facility);
  await desk.type("Your name", ACCOUNT.name);
  await desk.type("Password", ACCOUNT.password);
  await desk.type("Repeat it", ACCOUNT.password);
  await desk.shoot("console-set-up");
  await desk.tap("Create the account");
  await desk.sees("Sign out");
  return desk;
}

/** Adds an account from the command line, and signs in to it in a browser of its own. */
export async function signInAs(t, control, name, role, ...grant) {
  const password = await control.succeed(["account", "add", name, "--role", role, ...grant]);
  const screen = await browse(t, control.url);
  await screen.type("Your name", name);
  await screen.type("Password", password.trim());
  await screen.tap("Sign in");
  await screen.sees("Sign out");
  return screen;
}
