// A tablet's system stops an app, and takes its sockets away meanwhile.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { twoHosts } from "../parts/cable.js";
import { browser, call } from "../parts/http.js";
import { comesToHold, onScene } from "../parts/scene.js";
import { controlFacility, eventually, folder, opening, root, Station, tag } from "../parts/stations.js";

const [WITH_ERRORS, IN_SILENCE] = ["SIGUSR1", "SIGUSR2"];

function mayLoseSockets(t, tablet) {
  const library = join(folder(t), "lose-sockets.so");
  execFileSync("cc", ["-shared", "-fPIC", "-o", library, join(root, "tests/parts/lose-sockets.c")]);
  return Object.assign(tablet, { env: { ...tablet.env, LD_PRELOAD: library } });
}

async function suspend({ server }, loss) {
  // Left until it resumes, the loss would race its other threads, and take the new sockets too.
  server.child.kill(loss);
  await eventually(() => assert.match(server.err, /sockets lost/));
  server.child.kill("SIGSTOP");
  await sleep(5500);
  server.child.kill("SIGCONT");
}

for (const [what, lose] of [
  ["sockets that fail, with no suspension", (tablet) => tablet.server.child.kill(WITH_ERRORS)],
  ["a suspension that leaves its sockets deaf", (tablet) => suspend(tablet, IN_SILENCE)],
])
  test(`after ${what}, a tablet can be called at its old address, and reaches Control`, async (t) => {
    const control = await controlFacility(t);
    const [tablet, caller] = [mayLoseSockets(t, await control.tablet()), await control.tablet()];
    await tablet.record(opening, tag("1"));
    await onScene(tablet);
    await comesToHold(control, ["1"]);
    await lose(tablet);
    await caller.record(opening, tag("2"));
    await eventually(() => caller.sync("--nearby", tablet.nearby));
    await comesToHold(control, ["1", "2"]);
  });

test("when the screens come back to the front, the tablet listens anew at the same address", async (t) => {
  const control = await controlFacility(t);
  const [tablet, caller] = [await onScene(await control.tablet()), await control.tablet()];
  const { cookie } = await call(tablet, "/api/sign-in", { link: { key: tablet.link.split("=")[1] } });
  const socket = () => execFileSync("ss", ["-Hlten", "src", tablet.nearby], { encoding: "utf8" }).match(/ino:\d+/)[0];
  const before = socket();
  assert.equal((await browser(tablet, { cookie }).ask({ wake: {} })).status, 200);
  await eventually(() => assert.notEqual(socket(), before));
  await caller.record(opening, tag("1"));
  await caller.sync("--nearby", tablet.nearby);
  await comesToHold(control, ["1"]);
});

test("after a suspension, a tablet finds one that it has never met", async (t) => {
  const [control, { near, far, plugIn }] = [await controlFacility(t), await twoHosts(t)];
  const [sleeper, newcomer] = [mayLoseSockets(t, new Station(t)), new Station(t)];
  for (const tablet of [sleeper, newcomer]) await tablet.succeed(["enroll", "--nearby", await control.invite()]);
  await sleeper.record(opening, tag("1"));
  await plugIn("192.168.77.1/24", "192.168.77.2/24");
  await near.take(sleeper).serve("station");
  await eventually(async () => assert.match(await sleeper.succeed(["nearby"]), /listening at/));
  await suspend(sleeper, IN_SILENCE);
  await far.take(newcomer).serve("station");
  await comesToHold(newcomer, ["1"]);
});
