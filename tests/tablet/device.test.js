// What a tablet's system may grant or refuse.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { linkTo } from "../parts/link.js";
import { controlFacility, eventually, opening, Station, tag } from "../parts/stations.js";

test("the scene can be marked where location is granted, and a refusal costs nothing else", async (t) => {
  const tablet = new Station(t);
  await tablet.record(opening);
  const screen = await browse(t, (await tablet.serve("station")).link);
  const context = screen.page.context();
  await context.grantPermissions([]);
  await screen.join("Harbor");
  await screen.more("This incident");
  await screen.tap("Mark this spot");
  await screen.sees("Location was refused. Type the address");
  await context.grantPermissions(["geolocation"]);
  await context.setGeolocation({ latitude: 34.25, longitude: -119.25 });
  await screen.tap("Mark this spot");
  await screen.sees("now 34.250, -119.250");
  assert.equal((await tablet.show()).particulars.lat, 34.25);
});

test("the screen is kept awake only in an open incident, and coming back to the front renews the link", async (t) => {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const tablet = await control.tablet(link.url);
  await tablet.record(opening, tag("1"));
  const screen = await browse(t, (await tablet.serve("station")).link);
  const { page } = screen;
  await page.evaluate(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => ((window.locks += 1), { release: () => (window.locks -= 1) });
  });
  await screen.join("Harbor");
  await screen.sees("Linked · all delivered");
  assert.equal(await page.evaluate(() => window.locks), 1);

  const before = link.connections;
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await eventually(() => assert.ok(link.connections > before), 20);
  await tablet.record({ do: "close_incident" });
  await eventually(async () => assert.equal(await page.evaluate(() => window.locks), 0));
});
