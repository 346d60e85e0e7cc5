// What the released program stores, here and now, must open whole in today's, and both must be able to share a store.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { account, browser, call } from "../parts/http.js";
import { startPostgres } from "../parts/postgres.js";
import { incidentsOn, onScene, statusOf } from "../parts/scene.js";
import { eventually, folder, lines, opening, root, tag } from "../parts/stations.js";
import { holds } from "./holds.js";
import { ARRIVED, LAST_DEPARTED, lastDeparture, playJob, shows, syncBoth } from "./job.js";
import { effectsOf } from "./plans.js";
import { facility, NEW, OLD, other, VersionedStation } from "./versions.js";

const OWN_PLAN = join(root, "tests/released/1-more/plans/sample-county.toml");

/** A Control Facility that has done the job on the released program, with its two tablets and its people. */
async function afterTheJob(t, ...words) {
  const control = await facility(t, OLD, ...words);
  const tablets = [await control.tablet(), await control.tablet()];
  await playJob({ tablets, control, opener: tablets[0], carry: () => syncBoth(tablets) });
  await control.succeed(["plan", "load", OWN_PLAN]);
  const nurse = await account(control, "Sample Nurse", "control");
  const observer = await account(control, "Sample Observer", "observer");
  const token = (await control.succeed(["account", "token", nurse.name])).trim();
  const [picture, plan] = [await control.show(), await effectsOf(control, "sample-county")];
  return { control, tablets, nurse, observer, token, picture, plan };
}

/** `server` is today's program, at the address that `control` had. */
async function isWhole(server, { tablets, nurse, observer, token, picture, plan }) {
  await shows(server, ARRIVED);
  holds(await server.show(), picture);
  holds(await effectsOf(server, "sample-county", "Later"), plan);

  // The sessions are those that the old program began, and each account keeps its role.
  const note = { note: { text: "After the upgrade" } };
  assert.deepEqual([(await nurse.act(note)).status, (await observer.act(note)).status], [200, 403]);
  const signIn = async (password) =>
    (await call(server, "/api/sign-in", { password: { name: nurse.name, password } })).status;
  assert.deepEqual([await signIn(nurse.password), await signIn(observer.password)], [200, 401]);
  const path = `/api/v1/incidents/${picture.id}/patients`;
  const { status, text } = await call(server, path, undefined, { authorization: `Bearer ${token}` });
  assert.equal(status, 200, text);
  assert.equal(JSON.parse(text).length, 6);
  assert.match(await server.succeed(["account", "log"]), /Added Sample Observer/);

  // The tablets need no new code, whether or not they are upgraded too.
  await (await tablets[0].upgrade()).record(lastDeparture);
  await syncBoth(tablets);
  for (const station of [server, ...tablets]) await shows(station, LAST_DEPARTED);
}

test("a server's folder opens whole, with its accounts, a signed-in session, a token and its plan", async (t) => {
  const before = await afterTheJob(t);
  await before.control.upgrade();
  await isWhole(await before.control.serve("control"), before);
});

test("a PostgreSQL database opens whole, with its accounts, a signed-in session, a token and its plan", async (t) => {
  const { url } = await startPostgres(t);
  const before = await afterTheJob(t, "--database", url);
  await before.control.server.kill();
  // A new folder, so that everything must come from the database.
  const server = Object.assign(new VersionedStation(t, NEW), { port: before.control.port });
  await isWhole(await server.serve("control", "--database", url), before);
});

test("a backup is restored whole, with its accounts, a signed-in session, a token and its plan", async (t) => {
  const before = await afterTheJob(t);
  const [backup, key] = ["backup", "key"].map((name) => join(folder(t), name));
  await before.control.succeed(["backup", "--out", backup, "--key", key]);
  await before.control.server.kill();
  const server = Object.assign(new VersionedStation(t, NEW), { port: before.control.port });
  await server.succeed(["restore", backup, "--key", key]);
  await isWhole(await server.serve("control"), before);
});

test("a tablet's folder opens whole, with its settings, its visit as a guest, and work that it has not sent", async (t) => {
  const [control, theirControl] = [await facility(t, OLD), await facility(t, OLD)];
  const [tablet, host] = [await control.tablet(), await theirControl.tablet()];
  await control.server.stop();
  await tablet.record(...[opening, tag("R1", "minor")].map((record) => ({ ...record, incident: "Ridge" })));
  await tablet.succeed(["keep", "--days", "45"]);
  await host.record(opening);
  await Promise.all([tablet, host].map(onScene));
  await tablet.succeed(["pair", (await host.succeed(["admit", "--incident", "Harbor"])).trim(), "--name", "Medic 7"]);
  await playJob({ tablets: [host, tablet], cut: () => tablet.server.stop(), mend: () => onScene(tablet) });
  await eventually(() => shows(theirControl, ARRIVED));
  for (const { server } of [host, theirControl]) await server.stop();
  await tablet.record(lastDeparture);
  const picture = await tablet.show();

  await tablet.upgrade();
  await shows(tablet, LAST_DEPARTED);
  holds(await tablet.show(), picture);
  assert.deepEqual(await incidentsOn(tablet), ["Harbor"]);
  await theirControl.serve("control");
  await tablet.sync();
  await shows(theirControl, LAST_DEPARTED);
  assert.equal((await statusOf(theirControl, "Medic 7")).guest_of, "Harbor, admitted by Tablet 1");

  await tablet.succeed(["leave"]);
  assert.match(await tablet.succeed(["keep"]), /45 days/);
  assert.match(await tablet.succeed(["nearby"]), /is on/);
  await control.serve("control");
  await tablet.sync();
  const counts = { immediate: 0, delayed: 0, minor: 1, deceased: 0 };
  for (const station of [tablet, control]) {
    assert.deepEqual(await incidentsOn(station), ["Ridge"]);
    await shows(station, { patients: ["R1 minor on_scene"], counts, sent: {} }, "Ridge");
  }
});

test("a bundle of everything, and one of an incident, are each taken in whole", async (t) => {
  const control = await facility(t, OLD);
  const tablets = [await control.tablet(), await control.tablet()];
  const readers = [await control.tablet(), await control.tablet()];
  await playJob({ tablets, control, opener: control, carry: () => syncBoth(tablets) });
  await control.server.stop();
  for (const words of [[], ["--incident", "Harbor"]]) {
    const [file, reader] = [join(folder(t), "bundle"), await readers.pop().upgrade()];
    await tablets[0].succeed(["bundle", "export", "--out", file, ...words]);
    assert.deepEqual(await incidentsOn(reader), []);
    await reader.succeed(["bundle", "import", file]);
    await shows(reader, ARRIVED);
    holds(await reader.show(), await tablets[0].show());
  }
});

test("each plan template, and an agency's own plan, works as it did, both as a file and where it was loaded", async (t) => {
  const files = { "sample-county": OWN_PLAN };
  const [before, fresh] = [new VersionedStation(t, OLD), new VersionedStation(t, NEW)];
  for (const plan of ["region-3", "ventura", "central-california", "north-coast"]) {
    files[plan] = join(folder(t), "plan.toml");
    writeFileSync(files[plan], await before.succeed(["plan", "template", plan]));
  }
  const effects = {};
  for (const [plan, file] of Object.entries(files)) {
    await before.succeed(["plan", "load", file]);
    effects[plan] = await effectsOf(before, plan);
  }
  assert.deepEqual(
    Object.values(effects).map(({ hospitals }) => hospitals.length),
    [3, 20, 25, 18, 7],
  );

  const upgraded = await before.upgrade();
  for (const [plan, file] of Object.entries(files)) {
    await fresh.succeed(["plan", "load", file]);
    for (const station of [fresh, upgraded])
      holds(await effectsOf(station, plan, `Later ${plan}`), effects[plan], plan);
  }
});

const ROUNDS = [...Array(20).keys()];

/** Keeps one `record` open. What it returns tags a patient, and waits until that is acknowledged. */
function recorder(station) {
  const running = station.start("record");
  let acknowledgments = "";
  return async (id) => {
    running.child.stdin.write(lines([tag(id)]));
    acknowledgments += '{"ok":true}\n';
    await eventually(() => assert.equal(running.out, acknowledgments, running.out + running.err));
  };
}

/** In each round all write at once, so every process finds entries that the other version has added since its last. */
async function loseNothing(writers, stations) {
  for (const round of ROUNDS) await Promise.all(Object.entries(writers).map(([name, write]) => write(name + round)));
  const tags = Object.keys(writers).flatMap((name) => ROUNDS.map((round) => name + round));
  const truth = {
    patients: tags.map((id) => `${id} immediate on_scene`).sort(),
    counts: { immediate: tags.length, delayed: 0, minor: 0, deceased: 0 },
    sent: {},
  };
  for (const station of stations) await eventually(() => shows(station, truth));
}

const atDesk = (person) => async (id) =>
  assert.equal((await person.act({ tag: { tag: id, category: "immediate" } })).status, 200);

for (const serves of [OLD, NEW]) {
  test(`old and new commands lose nothing in one folder while the ${serves.name} program serves it`, async (t) => {
    const before = await facility(t, OLD);
    const tablet = await before.tablet(before.url, other(serves));
    await before.record(opening);
    await before.server.stop();
    const [old, today] = [OLD, NEW].map((version) => new VersionedStation(t, version, before.data));
    const server = await Object.assign(serves === OLD ? old : today, { port: before.port }).serve("control");
    await tablet.sync();
    await tablet.serve("station");
    const nurse = await account(server, "Sample Nurse", "control");
    const writers = { OLD: recorder(old), NEW: recorder(today), DESK: atDesk(nurse), FIELD: recorder(tablet) };
    await loseNothing(writers, [old, today, tablet]);
  });
}

test("an old and a new server lose nothing in one PostgreSQL database, and honor each other's sessions", async (t) => {
  const { url } = await startPostgres(t);
  const servers = [await facility(t, OLD, "--database", url), await facility(t, NEW, "--database", url)];
  await servers[0].record(opening);
  const [writers, tablets] = [{}, []];
  for (const [server, peer] of [servers, servers.toReversed()]) {
    const name = server.version.name.toUpperCase();
    // The code and the session come from one server, and are used at the other.
    const tablet = await peer.tablet(server.url);
    await tablet.sync();
    tablets.push(await tablet.serve("station"));
    const password = (await peer.succeed(["account", "add", name, "--role", "control"])).trim();
    const { cookie } = await call(peer, "/api/sign-in", { password: { name, password } });
    Object.assign(writers, {
      [`${name}DESK`]: atDesk(browser(server, { cookie })),
      [`${name}FIELD`]: recorder(tablet),
    });
  }
  await loseNothing(writers, [...servers, ...tablets]);
});
