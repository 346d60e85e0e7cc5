// Adds a release's database and plans to FOLDER: store-release.js SERVER_FOLDER FOLDER.
// See docs/developer/compatibility.md.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { startPostgres } from "../parts/postgres.js";
import { scoped } from "../parts/stations.js";
import { effectsOf } from "./plans.js";
import { OLD, VersionedStation } from "./versions.js";

const [from, to] = process.argv.slice(2);
assert.ok(to, "Usage: store-release.js SERVER_FOLDER FOLDER");
const add = (name, text) => writeFileSync(join(to, name), text, { flag: "wx" });

await scoped(async (t) => {
  const [tablet, server] = [new VersionedStation(t, OLD), new VersionedStation(t, OLD)];
  for (const id of (await tablet.succeed(["plan", "list"])).match(/^[\w-]+/gm))
    add(`plans/${id}.toml`, await tablet.succeed(["plan", "template", id]));
  const plans = {};
  for (const name of readdirSync(join(to, "plans"))) {
    await tablet.succeed(["plan", "load", join(to, "plans", name)]);
    plans[basename(name, ".toml")] = await effectsOf(tablet, basename(name, ".toml"));
  }
  add("plans.json", JSON.stringify(plans) + "\n");

  const { url } = await startPostgres(t);
  cpSync(from, server.data, { recursive: true });
  await server.succeed(["plan", "load", join(to, "plans/sample-county.toml")]);
  await server.succeed(["move", "--to", url]);
  const dump = execFileSync("pg_dump", ["--no-owner", "--no-privileges", url], { encoding: "utf8" });
  // An older psql does not know these commands.
  add("server.sql", dump.replace(/^\\(un)?restrict .*\n/gm, ""));
});
