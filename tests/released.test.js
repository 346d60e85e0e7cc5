// What earlier releases stored must open whole. Never edit or remove a folder under released/.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { call } from "./parts/http.js";
import { Station, tag } from "./parts/stations.js";

const RELEASED = join(import.meta.dirname, "released");

/** A later release may show more, and never less. */
function holds(now, then, path = "") {
  if (then === null || typeof then !== "object") return assert.equal(now, then, path);
  if (Array.isArray(then)) assert.equal(now.length, then.length, path);
  for (const [name, value] of Object.entries(then)) holds(now?.[name], value, `${path}/${name}`);
}

for (const version of readdirSync(RELEASED)) {
  const file = (name) => join(RELEASED, version, name);
  const expected = JSON.parse(readFileSync(file("expected.json"), "utf8"));
  const opened = (t, name) => {
    const station = new Station(t);
    cpSync(file(name), station.data, { recursive: true });
    return station;
  };
  async function shows(station, pictures) {
    for (const picture of pictures) holds(await station.show(picture.incident), picture);
  }

  test(`format ${version}: a tablet and a server open whole, still know each other, and take more`, async (t) => {
    const [tablet, server] = [opened(t, "tablet"), opened(t, "server")];
    await shows(tablet, expected.tablet);
    await shows(server, expected.server);
    await server.serve("control");
    assert.equal((await call(server, "/api/sign-in", { password: expected.account })).status, 200);
    await tablet.sync("--url", server.url);
    await shows(server, expected.synced);
    await tablet.record(tag("NEW1"));
    await tablet.sync("--url", server.url);
    assert.deepEqual(await tablet.show(), await server.show());
  });

  test(`format ${version}: a backup is restored, and takes in a bundle whole`, async (t) => {
    const server = new Station(t);
    await server.succeed(["restore", file("server.backup"), "--key", file("backup.key")]);
    await shows(server, expected.server);
    await server.succeed(["bundle", "import", file("tablet.bundle")]);
    await shows(server, expected.synced);
  });
}
