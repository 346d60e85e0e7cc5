// What `make run` starts once it has built.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { afterwards, environment, eventually, folder, opening, root, start, Station } from "../parts/stations.js";
import { display } from "../parts/window.js";

async function run(t, way, more) {
  const data = folder(t);
  const env = { ...environment, TARPLINE_RUN: data, XDG_CACHE_HOME: data, XDG_DATA_HOME: data, ...more };
  const running = start(t, process.execPath, [join(root, "scripts/run.js"), way], { env });
  afterwards(t, () => running.stop());
  await eventually(() => assert.match(running.out, /Ctrl-C/, running.err));
  return { running, control: new Station(t, join(data, "control")), tablet: new Station(t, join(data, "tablet")) };
}

test("with no display it serves an enrolled tablet and the console to a browser", async (t) => {
  const { running } = await run(t, "browser");
  const [consoleLink, tabletLink] = running.out.match(/https?:\S+/g);
  await (await browse(t, tabletLink)).sees("Linked · all delivered");
  await (await browse(t, consoleLink)).sees("Create the account");
  assert.equal(await running.stop("SIGINT"), 0);
  await assert.rejects(fetch(tabletLink));
});

test("with a display it opens the app, which syncs by itself", async (t) => {
  const { control, tablet } = await run(t, "window", { DISPLAY: await display(t), GDK_BACKEND: "x11" });
  await tablet.record(opening);
  await eventually(() => control.show());
});
