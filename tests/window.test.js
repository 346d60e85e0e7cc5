import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { opening, Station } from "./parts/stations.js";
import { playTheStory } from "./parts/story.js";
import { display, openWindow } from "./parts/window.js";

test("the main job, in the Tauri window", async (t) => {
  const screen = await display(t);
  await playTheStory(t, "window", (station) => openWindow(t, station.data, screen));
});

test("the window's pages can ask the station, and can do nothing else", async (t) => {
  const tablet = await openWindow(t, new Station(t).data, await display(t));
  await tablet.sees("Start or join an incident");
  const outcomes = await tablet.driver.evaluate(async () => {
    const { invoke } = window.__TAURI_INTERNALS__;
    const outcome = (attempt) => attempt.then(() => "allowed", String);
    const blocked = new Promise((done) =>
      addEventListener("securitypolicyviolation", (event) => done(event.violatedDirective)),
    );
    document.head.append(Object.assign(document.createElement("script"), { text: "window.injected = true" }));
    return {
      ask: await outcome(invoke("ask", { request: { plans: {} } })),
      close: await outcome(invoke("plugin:window|close", { label: "main" })),
      script: [await blocked, window.injected ?? false],
    };
  });
  assert.equal(outcomes.ask, "allowed");
  assert.match(outcomes.close, /not allowed/);
  assert.deepEqual(outcomes.script, ["script-src-elem", false]);
});

test("a tablet whose key is missing says so in its window", async (t) => {
  const station = new Station(t);
  await station.record(opening);
  rmSync(join(station.data, "journal.key"));
  const tablet = await openWindow(t, station.data, await display(t));
  await tablet.sees("The key for this station's records is missing");
});
