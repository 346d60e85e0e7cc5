// Several servers on one PostgreSQL. The rest of the suite is run on it too: see `make test`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, cpSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { setUpConsole } from "../parts/chromium.js";
import { account, call } from "../parts/http.js";
import { linkTo } from "../parts/link.js";
import { newDatabase, sql, startPostgres } from "../parts/postgres.js";
import {
  afterwards,
  controlFacility,
  environment,
  eventually,
  folder,
  lines,
  opening,
  Station,
  tag,
} from "../parts/stations.js";

/** Passes each connection to the next server that is up. */
async function balancer(t, servers) {
  let turn = 0;
  const front = createServer(function pass(near, tries = 0) {
    const far = connect(servers[turn++ % servers.length].port, "127.0.0.1");
    near.on("error", () => {}).on("close", () => far.destroy());
    far.on("connect", () => ((tries = Infinity), near.pipe(far).pipe(near)));
    far.on("error", () => (tries < servers.length ? pass(near, tries + 1) : near.destroy()));
  });
  await once(front.listen(0, "127.0.0.1"), "listening");
  afterwards(t, () => front.close());
  const url = `https://127.0.0.1:${front.address().port}`;
  return { url, link: servers[0].link.replace(servers[0].url, url) };
}

const serveFrom = (t, url) => new Station(t).serve("control", "--database", url);
const tagsAt = async (station) => (await station.show()).patients.map(({ id }) => id);

test("under load, two servers lose nothing acknowledged when one is killed and the database crashes", async (t) => {
  const postgres = await startPostgres(t);
  const servers = await Promise.all([serveFrom(t, postgres.url), serveFrom(t, postgres.url)]);
  const front = await balancer(t, servers);
  const desk = await setUpConsole(t, front);
  await servers[0].record(opening);
  const nurse = await account({ ...front, succeed: (words) => servers[1].succeed(words) }, "Sample Nurse", "control");
  const tablets = [];
  while (tablets.length < 3) tablets.push(await servers[tablets.length % 2].tablet(front.url));
  for (const tablet of tablets) await tablet.sync();

  // No tablet runs in the background, so none can refill what a server had acknowledged and then lost.
  const [acknowledged, byWorker] = [[], [0, 0, 0, 0]];
  let isOver = false;
  async function work(worker, deliver) {
    for (let number = 0; !isOver; number++) {
      const id = `W${worker}N${number}`;
      if (await deliver(id)) [acknowledged[acknowledged.length], byWorker[worker]] = [id, byWorker[worker] + 1];
      else await sleep(50);
    }
  }
  const bySync = (tablet) => async (id) => (await tablet.record(tag(id)), (await tablet.run(["sync"])).code === 0);
  const byDesk = async (id) =>
    (await nurse.act({ tag: { tag: id, category: "minor" } }).catch(() => ({}))).status === 200;
  const workers = [...tablets.map(bySync), byDesk].map((deliver, worker) => work(worker, deliver));
  afterwards(t, () => ((isOver = true), Promise.allSettled(workers)));
  async function allCarryOn() {
    const before = [...byWorker];
    await eventually(
      () =>
        assert.ok(
          byWorker.every((count, worker) => count > before[worker] + 2),
          `${byWorker}`,
        ),
      60,
    );
  }
  async function noneIsLost() {
    const promised = [...acknowledged];
    const held = new Set(await tagsAt(servers[0]));
    assert.deepEqual(
      promised.filter((id) => !held.has(id)),
      [],
    );
  }

  await allCarryOn();
  await servers[0].server.kill();
  await allCarryOn();
  await servers[0].serve("control");
  await postgres.crash();
  await desk.sees("The server is not answering");
  await postgres.start();
  await noneIsLost();
  await allCarryOn();
  await servers[1].server.kill();
  await allCarryOn();
  isOver = true;
  await Promise.all(workers);
  await noneIsLost();
  await desk.sees(`${(await servers[0].show()).total} patients`);
  await eventually(async () => assert.doesNotMatch(await desk.text(), /not answering/));
  await tablets[0].sync();
  assert.deepEqual(await tablets[0].show(), await servers[0].show());
});

test("a running Control Facility moves across whole, its old copy takes no more, and a backup brings it back", async (t) => {
  const [postgres, control] = [await startPostgres(t), await controlFacility(t)];
  const [tablet, nurse] = [await control.tablet(), await account(control, "Sample Nurse", "control")];
  await tablet.record(opening, tag("1"), tag("2"));
  await tablet.sync();
  const [before, taken] = [await control.show(), newDatabase(postgres.url)];
  await new Station(t).succeed(["account", "list", "--database", taken]);
  await control.fail(["show", "--database", postgres.url], /holds a station of its own/);
  await control.fail(["move", "--to", taken], /already holds a station/);
  await tablet.fail(["move", "--to", postgres.url], /not a Control Facility's/);

  await control.succeed(["move", "--to", postgres.url]);
  assert.equal((await nurse.act({ note: { text: "Too late" } })).status, 503);
  assert.deepEqual([await control.show(), await (await serveFrom(t, postgres.url)).show()], [before, before]);
  await control.server.stop();
  await control.serve("control");
  await tablet.record(tag("3"));
  await tablet.sync();
  assert.equal((await nurse.act({ tag: { tag: "4", category: "minor" } })).status, 200);

  const [restored, backup, key] = [new Station(t), join(folder(t), "backup"), join(folder(t), "key")];
  await control.succeed(["backup", "--out", backup, "--key", key]);
  await restored.succeed(["restore", backup, "--key", key]);
  assert.deepEqual([await restored.show(), await tagsAt(restored)], [await control.show(), ["1", "2", "3", "4"]]);
});

test("a server whose database is slow never says that a new password, session or token is wrong", async (t) => {
  const postgres = await startPostgres(t);
  const { port } = new URL(postgres.url);
  const [quick, link] = [await serveFrom(t, postgres.url), await linkTo(t, { port })];
  const slow = await serveFrom(t, postgres.url.replace(port, new URL(link.url).port));
  async function newcomer(name) {
    const { password } = await account(quick, name, "control");
    const { cookie } = await call(quick, "/api/sign-in", { password: { name, password } });
    return { name, password, cookie, token: (await quick.succeed(["account", "token", name])).trim() };
  }
  const read = (cookie) => call(slow, "/api/ask", { incidents: {} }, { cookie });
  async function statuses({ name, password, cookie, token }) {
    const answers = await Promise.all([
      call(slow, "/api/sign-in", { password: { name, password } }),
      read(cookie),
      call(slow, "/api/v1/incidents", undefined, { authorization: `Bearer ${token}` }),
    ]);
    return answers.map(({ status }) => status);
  }
  const known = await newcomer("Sample Nurse");
  assert.deepEqual(await statuses(known), [200, 200, 200]);

  let release = link.hold();
  const waiting = statuses(await newcomer("Sample Relief"));
  assert.equal((await read(known.cookie)).status, 200, "whoever is signed in does not wait");
  await sleep(500);
  release();
  assert.deepEqual(await waiting, [200, 200, 200]);

  release = link.hold();
  const late = await newcomer("Sample Latecomer");
  assert.deepEqual(await statuses(late), [503, 503, 503]);
  release();
  await eventually(async () => assert.deepEqual(await statuses(late), [200, 200, 200]));
  const wrong = { name: late.name, password: "not the password", cookie: `${late.cookie.split("=")[0]}=0`, token: "0" };
  assert.deepEqual(await statuses(wrong), [401, 401, 401]);
});

test("a database that has gone back is refilled by the tablets, with no fork", async (t) => {
  const postgres = await startPostgres(t);
  const control = await serveFrom(t, postgres.url);
  const [tablet, nurse] = [await control.tablet(), await account(control, "Sample Nurse", "control")];
  await control.record(opening);
  const tags = (id) =>
    eventually(async () => assert.equal((await nurse.act({ tag: { tag: id, category: "minor" } })).status, 200));
  await tags("1");
  const kept = sql(postgres.url, "SELECT max(number) FROM tarpline_runs");
  await tags("2");
  await tablet.sync();
  sql(
    postgres.url,
    `DELETE FROM tarpline_runs WHERE number > ${kept}; COMMIT;
     SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'tarpline'`,
  );
  await tags("3");
  await tablet.sync();
  assert.deepEqual((await tagsAt(control)).sort(), ["1", "2", "3"]);
});

test("a database that is newer, out of reach or not trusted is a clear error that never shows its password", async (t) => {
  const [chain, key] = ["chain.pem", "key.pem"].map((name) => join(folder(t), name));
  const made = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=sample";
  const extensions = ["subjectAltName=IP:127.0.0.1", "basicConstraints=CA:FALSE"].flatMap((one) => ["-addext", one]);
  execFileSync("openssl", [...made.split(" "), ...extensions, "-out", chain, "-keyout", key], { stdio: "ignore" });
  const postgres = await startPostgres(t, (data, { uid = -1, gid = -1 }) => {
    for (const [file, name] of [
      [chain, "server.crt"],
      [key, "server.key"],
    ]) {
      cpSync(file, join(data, name));
      chownSync(join(data, name), uid, gid);
    }
    return ["-l"];
  });
  const secure = `${postgres.url}?sslmode=verify-full`;
  await new Station(t).fail(["show", "--database", secure], /certificate/);
  const trusting = new Station(t, undefined, { ...environment, SSL_CERT_FILE: chain });
  await trusting.succeed(["record", "--database", secure], lines([opening]));

  sql(postgres.url, "UPDATE tarpline_station SET format = 99");
  await trusting.fail(["show"], /newer Tarpline \(format 99/);
  await postgres.crash();
  const { code, err } = await new Station(t).run(["show", "--database", postgres.url.replace("@", ":hunter2@")]);
  assert.deepEqual([code, /cannot be used just now/.test(err), /hunter2/.test(err)], [1, true, false]);
});
