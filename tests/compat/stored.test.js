// What earlier releases stored must open whole. Never edit or remove a folder under released/.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { call } from "../parts/http.js";
import { startPostgres } from "../parts/postgres.js";
import { root, start, Station, tag } from "../parts/stations.js";
import { holds } from "./holds.js";
import { effectsOf } from "./plans.js";

const RELEASED = join(root, "tests/released");

for (const version of readdirSync(RELEASED).filter((name) => !name.endsWith("-more"))) {
  // A release's folder is never added to, so what was kept later lies beside it.
  const file = (name) => join(RELEASED, existsSync(join(RELEASED, version, name)) ? version : `${version}-more`, name);
  const [expected, plans] = ["expected.json", "plans.json"].map((name) => JSON.parse(readFileSync(file(name), "utf8")));
  const opened = (t, name) => {
    const station = new Station(t);
    cpSync(file(name), station.data, { recursive: true });
    return station;
  };
  async function shows(station, pictures) {
    for (const picture of pictures) holds(await station.show(picture.incident), picture);
  }
  async function carriesOn(server, tablet) {
    await shows(server, expected.server);
    assert.equal((await call(server, "/api/sign-in", { password: expected.account })).status, 200);
    await tablet.sync("--url", server.url);
    await shows(server, expected.synced);
    await tablet.record(tag("NEW1"));
    await tablet.sync("--url", server.url);
    assert.deepEqual(await tablet.show(), await server.show());
  }

  test(`format ${version}: a tablet and a server open whole, still know each other, and take more`, async (t) => {
    const [tablet, server] = [opened(t, "tablet"), opened(t, "server")];
    await shows(tablet, expected.tablet);
    await carriesOn(await server.serve("control"), tablet);
  });

  test(`format ${version}: a PostgreSQL database opens whole with its plan, still knows its tablet, and takes more`, async (t) => {
    const { url } = await startPostgres(t);
    const psql = start(t, "psql", ["-Xq", "-v", "ON_ERROR_STOP=1", "-f", file("server.sql"), url]);
    assert.equal(await psql.exited, 0, psql.err);
    const server = await new Station(t).serve("control", "--database", url);
    await carriesOn(server, opened(t, "tablet"));
    holds(await effectsOf(server, "sample-county"), plans["sample-county"]);
  });

  test(`format ${version}: a backup is restored, and takes in a bundle whole`, async (t) => {
    const server = new Station(t);
    await server.succeed(["restore", file("server.backup"), "--key", file("backup.key")]);
    await shows(server, expected.server);
    await server.succeed(["bundle", "import", file("tablet.bundle")]);
    await shows(server, expected.synced);
  });

  for (const [plan, effects] of Object.entries(plans)) {
    test(`format ${version}: the plan file ${plan}.toml loads, and gives the same rules, forms and hospitals`, async (t) => {
      const station = new Station(t);
      await station.succeed(["plan", "load", file(`plans/${plan}.toml`)]);
      holds(await effectsOf(station, plan), effects);
    });
  }
}
