import assert from "node:assert/strict";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { frame, HEIGHT, WIDTH } from "../parts/camera.js";
import { picture } from "../parts/identity.js";
import { eventually, folder, opening, processesIn, start, Station, tag } from "../parts/stations.js";
import { playTheStory } from "../parts/story.js";
import { display, middleOf, openUndriven, openWindow } from "../parts/window.js";

test("the main job, in the Tauri window", async (t) => {
  const screen = await display(t);
  await playTheStory(t, "window", (station) => openWindow(t, station.data, screen));
});

test("the window's pages can ask the station and offer a file, and can do nothing else", async (t) => {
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
      read: await outcome(invoke("plugin:fs|read_text_file", { path: "/etc/hostname" })),
      script: [await blocked, window.injected ?? false],
    };
  });
  assert.equal(outcomes.ask, "allowed");
  assert.match(outcomes.close, /not allowed/);
  assert.match(outcomes.read, /not allowed/);
  assert.deepEqual(outcomes.script, ["script-src-elem", false]);
});

test("in the window the bundled decoder reads a barcode, and a missing camera falls back to the keypad", async (t) => {
  const tablet = await openWindow(t, new Station(t).data, await display(t));
  await tablet.tap("Ventura County");
  await tablet.tap("Start incident");
  await tablet.sees("Tag number");
  const codes = await tablet.driver.evaluate(
    async ([image, width, height]) => {
      const script = await (await fetch(document.querySelector("script[type=module]").src)).text();
      const { decode } = await import(`/assets/${/decoder-[\w-]+\.js/.exec(script)[0]}`);
      const light = atob(image);
      const pixels = new Uint8ClampedArray(4 * light.length).map((_, place) =>
        place % 4 === 3 ? 255 : light.charCodeAt(place >> 2),
      );
      // Whatever this machine has, the test's has no camera.
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException("", "NotFoundError"));
      return decode(new ImageData(pixels, width, height));
    },
    [(await frame([["Code128", "CA001234"]])).toString("base64"), WIDTH, HEIGHT],
  );
  assert.deepEqual(codes, ["CA001234"]);
  await tablet.tap("Scan");
  await tablet.sees("There is no camera. Type it instead.");
});

test("the window shows a photo", async (t) => {
  const station = new Station(t);
  await station.record(opening, tag("CA1001"), { do: "photo", tag: "CA1001", file: picture(t) });
  const tablet = await openWindow(t, station.data, await display(t));
  await tablet.join("Harbor");
  await tablet.open("1001");
  await tablet.tap("Photo: patient");
  const drawn = () => {
    const canvas = document.querySelector("[role=img] canvas");
    return [canvas.width, canvas.height, canvas.getContext("2d").getImageData(9, 9, 1, 1).data[3]];
  };
  await eventually(async () => assert.deepEqual(await tablet.driver.evaluate(drawn), [640, 480, 255]));
  await tablet.shoot("window-photo");
});

test("a tablet whose key is missing says so in its window", async (t) => {
  const station = new Station(t);
  await station.record(opening);
  rmSync(join(station.data, "journal.key"));
  const tablet = await openWindow(t, station.data, await display(t));
  await tablet.sees("The key for this station's records is missing");
});

test("an app that cannot make its window closes its records before it exits", async (t) => {
  const [station, home] = [new Station(t), folder(t)];
  await station.record(opening, tag("0041"));
  const XDG_DATA_HOME = join(home, "a file");
  writeFileSync(XDG_DATA_HOME, "");
  const app = openUndriven(t, station.data, await display(t), home, { XDG_DATA_HOME });
  await eventually(() => assert.match(app.err, /Not a directory/));
  assert.notEqual(await app.exited, 0);
  // SQLite removes it when the last connection closes.
  assert.ok(!existsSync(join(station.data, "journal.db-wal")), "the journal was left open");
  assert.equal((await station.show()).patients.length, 1);
});

test("a window whose page has died comes back by itself", async (t) => {
  const [station, DISPLAY] = [new Station(t), await display(t)];
  await station.record(opening);
  const driven = await openWindow(t, station.data, DISPLAY);
  await driven.join("Harbor");
  await driven.type("Tag number", "0041");
  await driven.tap("Delayed", '[aria-label="Category"]');
  await driven.sees("About [0041");
  const spotOf = async (words) => driven.driver.evaluate(middleOf, await driven.element("main button", words));
  const [head, burn] = [await spotOf("Head"), await spotOf("Burn")];
  await driven.kill();

  // WebDriver would close the window along with its page.
  const app = openUndriven(t, station.data, DISPLAY);
  const tapUntil = ({ x, y }, name) =>
    eventually(async () => {
      const words = ["mousemove", x.toFixed(), y.toFixed(), "click", "1"];
      await start(t, "xdotool", words, { env: { ...process.env, DISPLAY } }).exited;
      assert.ok((await station.show()).patients[0][name], name);
    });
  await tapUntil(head, "injury");
  process.kill(processesIn(app.child.pid).find(({ name }) => name.startsWith("WebKitWebP")).pid, "SIGKILL");
  await tapUntil(burn, "burn");
});
