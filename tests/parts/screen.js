// What a person does at a screen, the same in Chromium and in the Tauri window.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "./stations.js";

/** Runs in the page: the one visible, enabled element of this kind whose name has these words. */
function find([selector, words]) {
  const nameOf = (element) =>
    (element.getAttribute("aria-label") ?? (element.labels?.[0] ?? element).innerText)
      .replace(/\s+/g, " ")
      .trim()
      .toLowerCase();
  const usable = [...document.querySelectorAll(selector)].filter(
    (element) => element.getClientRects().length && !element.closest("[inert]") && !element.disabled,
  );
  const exact = usable.filter((element) => nameOf(element) === words.toLowerCase());
  const found = exact.length ? exact : usable.filter((element) => nameOf(element).includes(words.toLowerCase()));
  if (found.length !== 1) return `${found.length} match "${words}" among: ${usable.map(nameOf).join(" | ")}`;
  found[0].scrollIntoView({ block: "nearest" });
  return found[0];
}

/** Runs in the page: the words that can be seen, with what is drawn as a picture read by its label. */
function read(selector) {
  const words = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.textContent;
    if (node.nodeType !== Node.ELEMENT_NODE || node.closest("[inert]") || getComputedStyle(node).display === "none")
      return "";
    if (node.matches(".painted[aria-label]")) return ` [${node.getAttribute("aria-label")}] `;
    const inside = node.matches("input, textarea") ? node.value : [...node.childNodes].map(words).join("");
    return getComputedStyle(node).display === "inline" && node.tagName !== "BR" ? inside : ` ${inside} `;
  };
  return [...document.querySelectorAll(selector)].map(words).join(" ").replace(/\s+/g, " ").trim();
}

const NO_TAP = { x: NaN, y: NaN, at: 0 };

export const SIZES = { wide: [1280, 800], tall: [800, 1280], phone: [390, 844], small: [360, 640] };

export const region = (name) => `[aria-label="${name}"]`;

/** `driver` has evaluate, element, aim, type and screenshot. */
export class Screen {
  taps = 0;
  #last = NO_TAP;

  constructor(driver) {
    this.driver = driver;
  }

  async element(selector, words) {
    const found = await this.driver.element(find, [selector, words]);
    assert.notEqual(typeof found, "string", found);
    return found;
  }

  async tap(words, within = "body", kind = "button") {
    await eventually(async () => {
      const { x, y, repeats, click } = await this.driver.aim(find, [`${within} ${kind}`, words]);
      // A second tap this near and this soon is a glove's bounce, which the app drops, unless the key repeats.
      if (Math.hypot(x - this.#last.x, y - this.#last.y) < 40) await sleep(this.#last.at + 450 - Date.now());
      await click().finally(() => (this.#last = { x, y, at: Date.now() }));
      if (repeats) this.#last = NO_TAP;
    });
    this.taps += 1;
  }

  /** Taps these patients' tiles. */
  async pick(...labels) {
    for (const label of labels) await this.tap(`${label} `, "main", ".tile");
  }

  /** Opens a patient's page from Triage, where no board takes them. */
  async open(text) {
    await this.go("Triage");
    await this.tap("Find");
    await this.type("Tag number", text);
    await this.tap(text, region("Found"));
  }

  go(tab) {
    return this.tap(tab, "nav");
  }

  /** Joins an open incident, in these positions. With none, the tabs are those of the first paramedic in. */
  async join(incident, ...positions) {
    await this.tap(incident, region("Join"));
    for (const position of positions) await this.tap(position, region("Positions to take"));
    await this.tap("go to work");
    await eventually(async () => assert.doesNotMatch(await this.text("main"), /Your positions/));
  }

  /** Opens a screen or a page from the More menu. */
  async more(words) {
    await this.go("More");
    await this.tap(words, "main");
  }

  async keypad(keys) {
    for (const key of keys) await this.tap(key, region("Keypad"));
  }

  async type(label, text) {
    await this.driver.type(await eventually(() => this.element("input", label)), text);
  }

  text(within = "body") {
    return this.driver.evaluate(read, within);
  }

  /** Waits until the screen shows this text or pattern. */
  sees(wanted, within = "body") {
    return eventually(async () => {
      const text = await this.text(within);
      assert.ok(typeof wanted === "string" ? text.includes(wanted) : wanted.test(text), `no ${wanted} in: ${text}`);
      return text;
    });
  }

  /** Saves a picture when SCREENSHOTS names a folder. */
  async shoot(name) {
    if (process.env.SCREENSHOTS) await this.driver.screenshot(`${process.env.SCREENSHOTS}/${name}.png`);
  }
}
