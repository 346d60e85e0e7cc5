// What people often do at the desk or on a hospital's page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { signInAs } from "./chromium.js";
import { region } from "./screen.js";
import { eventually } from "./stations.js";

export const [ALARM, QUEUE, ROOM, OURS] = ["Alarm", "Requests", "Room left", "Your patients"].map(region);
export const [DESK, PHONE] = [
  [1366, 768],
  [390, 844],
];
/** The least size of a control, for a mouse. */
export const POINTER = 24;

export const never = (screen, pattern, within) =>
  eventually(async () => assert.doesNotMatch(await screen.text(within), pattern));

export async function hospital(t, control, name, [width, height] = DESK) {
  const screen = await signInAs(t, control, `${name} desk`, "hospital", "--hospital", name);
  await screen.page.setViewportSize({ width, height });
  return screen;
}

/** Runs in the page. */
const wordsOn = (strip) => document.querySelector(`${strip} .words`)?.textContent.replace(/\s+/g, " ").trim() ?? "";

/** Acknowledges alarms in their order, up to and including the one that has these words. */
export function acknowledge(screen, words) {
  const has = (text) => (typeof words === "string" ? text.includes(words) : words.test(text));
  const title = () => screen.page.evaluate(wordsOn, ALARM);
  return eventually(async () => {
    assert.ok(await title(), `no alarm of ${words}`);
    // Read as the tap lands, since a more urgent alarm may take the strip just before it.
    await screen.page.evaluate(`addEventListener("click", () => (window.tapped = (${wordsOn})('${ALARM}')), true)`);
    await screen.tap("Acknowledge", ALARM);
    const first = await screen.page.evaluate(() => window.tapped);
    await eventually(async () => assert.notEqual(await title(), first), 10);
    assert.ok(has(first), `no alarm of ${words}, only ${first}`);
  });
}

export async function enterRoom(screen, [Immediate, Delayed, Minor]) {
  await screen.fill("Capacity", { Immediate: `${Immediate}`, Delayed: `${Delayed}`, Minor: `${Minor}` });
}

export async function reportByPhone(desk, name, room) {
  await desk.tap(`Open ${name}`, ROOM);
  await enterRoom(desk, room);
  await desk.tap("Save the report");
  await never(desk, /./, "dialog");
}

/** `who` is a unit, or a patient who has none. */
export async function sendElsewhere(desk, who, name) {
  await desk.tap(`Choose a hospital for ${who}`);
  await desk.tap(`Send to ${name}`, "dialog");
  await never(desk, /./, "dialog");
}

/** How many of these are whole in view, with nothing over them and no scrolling. */
export const inView = ({ page }, selector) =>
  page.evaluate((selector) => {
    const isClear = (element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
    };
    return [...document.querySelectorAll(selector)].filter(isClear).length;
  }, selector);

/** The words and numbers that are split between two lines. */
export const brokenWords = ({ page }, within) =>
  page.$eval(within, (part) => {
    const [texts, range, broken] = [document.createTreeWalker(part, NodeFilter.SHOW_TEXT), new Range(), []];
    while (texts.nextNode()) {
      for (const { 0: word, index } of texts.currentNode.data.matchAll(/[\w:]+/g)) {
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1) broken.push(word);
      }
    }
    return broken;
  });

/** Counts the tones that a page begins. Two make one sounding. */
export async function hearTones({ page }) {
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    window.tones = 0;
    OscillatorNode.prototype.start = function (when) {
      window.tones += 1;
      start.call(this, when);
    };
  });
  return () => page.evaluate(() => window.tones);
}

/** The words on the paper that the page prints. */
export const printout = async ({ page }) =>
  execFileSync("pdftotext", ["-", "-"], { input: await page.pdf(), encoding: "utf8" });
