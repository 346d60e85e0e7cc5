import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { playTheStory } from "../parts/story.js";

test("the main job in Chromium, and then a tablet is revoked", async (t) => {
  const { desk, other, second } = await playTheStory(t, "browser", async (station) => {
    const screen = await browse(t, (await station.serve("station")).link);
    return Object.assign(screen, { kill: () => station.server.stop("SIGKILL").then(() => screen.page.close()) });
  });

  await desk.sees("Tablet 2");
  await desk.shoot("console-tablets");
  await desk.tap("Revoke Tablet 2");
  await desk.tap("Revoke: it will need a new code");
  await desk.sees("Tablet 2 · revoked");
  await other.tap("Link fault");
  await other.sees("The Control Facility has revoked this tablet");
  await second.fail(["sync"], /revoked/);
});
