// An agency never upgrades everything at once, so the released program and today's must work one incident together.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { linkTo } from "../parts/link.js";
import { csvRows, exported } from "../parts/pier.js";
import { incidentsOn, onScene } from "../parts/scene.js";
import { folder, opening, tag } from "../parts/stations.js";
import { ARRIVED, playJob, shows, syncBoth } from "./job.js";
import { facility, NEW, OLD, other, VersionedStation } from "./versions.js";

const FLEETS = [
  ["old tablets and a new server", [OLD, OLD], NEW],
  ["new tablets and an old server", [NEW, NEW], OLD],
  ["an old tablet, a new tablet and a new server", [OLD, NEW], NEW],
  ["an old tablet, a new tablet and an old server", [OLD, NEW], OLD],
];

const runs = (version, stations) => stations.find((station) => station.version === version);

async function enrolled(control, versions, url) {
  const tablets = [];
  for (const version of versions) tablets.push(await control.tablet(url, version));
  return tablets;
}

/** An old and a new tablet, whose server has since stopped. */
async function cutOff(t, version) {
  const control = await facility(t, version);
  const tablets = await enrolled(control, [OLD, NEW]);
  await control.server.stop();
  return { control, tablets };
}

/** One tablet brings both tablets' work to the server. */
async function delivers(tablet, control) {
  await control.serve("control");
  await tablet.sync();
  await shows(control, ARRIVED);
}

test("a station runs the program of its own version, for commands and as a server", async (t) => {
  const echo = new VersionedStation(t, { name: "echo", program: "echo" });
  assert.equal(await echo.succeed(["show"]), `show --data ${echo.data}\n`);
  for (const version of [OLD, NEW]) assert.equal((await facility(t, version)).server.child.spawnfile, version.program);
});

for (const opens of [OLD, NEW]) {
  const opened = `in an incident that the ${opens.name} side opened`;

  for (const [fleet, versions, server] of FLEETS) {
    async function linked(t) {
      const control = await facility(t, server);
      const link = await linkTo(t, control);
      const tablets = await enrolled(control, versions, link.url);
      return { control, tablets, opener: runs(opens, [...tablets, control]), cut: link.down, mend: link.up };
    }

    test(`${fleet} do the job while running, ${opened}`, async (t) => {
      const scene = await linked(t);
      for (const tablet of scene.tablets) await tablet.serve("station");
      await playJob(scene);
    });

    test(`${fleet} do the job by one-off syncs, ${opened}`, async (t) => {
      const scene = await linked(t);
      await playJob({ ...scene, carry: () => syncBoth(scene.tablets) });
    });
  }

  test(`an old and a new tablet do the job nearby while running, ${opened}`, async (t) => {
    const { control, tablets } = await cutOff(t, opens);
    const [opener, joiner] = [runs(opens, tablets), runs(other(opens), tablets)];
    for (const tablet of tablets) await onScene(tablet);
    await joiner.succeed(["pair", opener.nearby]);
    await playJob({ tablets, opener, cut: () => joiner.server.stop(), mend: () => onScene(joiner) });
    await delivers(joiner, control);
  });

  for (const calls of [OLD, NEW]) {
    const pair = `the ${calls.name} tablet does the job by one-off syncs with the ${other(calls).name} one nearby`;
    test(`${pair}, ${opened}`, async (t) => {
      const { control, tablets } = await cutOff(t, other(calls));
      const [caller, listener] = [runs(calls, tablets), await onScene(runs(other(calls), tablets))];
      await playJob({ tablets, opener: runs(opens, tablets), carry: () => caller.sync("--nearby", listener.nearby) });
      await delivers(caller, control);
    });
  }

  for (const hosts of [OLD, NEW]) {
    test(`the ${hosts.name} tablet does the job with the ${other(hosts).name} one as its guest, ${opened}`, async (t) => {
      // A guest cannot open the incident, so its version does that at the host's Control Facility.
      const control = await facility(t, other(hosts));
      const [host, guest] = [await control.tablet(control.url, hosts), new VersionedStation(t, other(hosts))];
      await runs(opens, [host, control]).record(opening, { ...opening, incident: "Quarry" });
      await host.sync();
      await control.server.stop();
      for (const tablet of [host, guest]) await onScene(tablet);
      const code = (await host.succeed(["admit", "--incident", "Harbor"])).trim();
      await guest.succeed(["pair", code, "--name", "Medic 7"]);
      await playJob({ tablets: [host, guest], cut: () => guest.server.stop(), mend: () => onScene(guest) });
      assert.deepEqual([await incidentsOn(host), await incidentsOn(guest)], [["Harbor", "Quarry"], ["Harbor"]]);
      await delivers(host, control);
    });
  }

  test(`an old and a new tablet do the job by bundles carried each way, ${opened}`, async (t) => {
    const { control, tablets } = await cutOff(t, opens);
    async function hand(from, to, ...words) {
      const file = join(folder(t), "bundle");
      await from.succeed(["bundle", "export", "--out", file, ...words]);
      await to.succeed(["bundle", "import", file]);
    }
    const [opener, joiner] = [runs(opens, tablets), runs(other(opens), tablets)];
    // A bundle of one incident is sealed under another key than a bundle of everything.
    async function carry() {
      await hand(opener, joiner);
      await hand(joiner, opener, "--incident", "Harbor");
    }
    await playJob({ tablets, opener, carry });
    await hand(joiner, control);
    await shows(control, ARRIVED);
  });
}

test("an old tablet works and relays an incident under an agency's own trade-offs", async (t) => {
  const control = await facility(t, NEW);
  const [old, file] = [await control.tablet(control.url, OLD), join(folder(t), "ours.toml")];
  const template = await control.succeed(["plan", "template", "ventura"]);
  writeFileSync(file, template.replace("trauma_center = [60, 60, 30, 10]", "trauma_center = [5]"));
  await control.succeed(["plan", "load", file]);
  const room = { do: "report_capacity", hospital: "SJRMC", immediate: 2, delayed: 0, minor: 0 };
  await control.record({ ...opening, location: "Oxnard" }, room);
  await old.sync();
  await old.record(tag("1001", "immediate"));
  await old.record(
    ...[{ ...opening, location: "Oxnard" }, tag("2001", "immediate")].map((one) => ({ ...one, incident: "Pier" })),
  );
  await old.sync();
  const { total, unreadable } = await old.show();
  assert.deepEqual([total, unreadable], [1, 2]);
  for (const incident of ["Harbor", "Pier"]) {
    const [{ hospital }] = JSON.parse(await control.succeed(["suggest", "--incident", incident, "--json"]));
    assert.equal(hospital, "SJRMC");
  }
});

test("an old tablet follows the corrections and one-tap details that a new one makes", async (t) => {
  const control = await facility(t, OLD);
  const [old, today] = await enrolled(control, [OLD, NEW]);
  await today.record(
    opening,
    ...["1001", "1002", "1003"].map((number) => tag(number, "delayed")),
    { do: "judge_age", tag: "1001", child: true },
    ...["head", "leg"].map((injury) => ({ do: "mark_injury", tag: "1001", injury, present: true })),
    { do: "correct_category", tag: "1001", category: "immediate" },
    { do: "correct_tag", tag: "1002", right_tag: "1020" },
    { do: "move_each", tags: ["1001", "1020"] },
    { do: "depart", tags: ["1003"], unit: "Medic 4", hospital: "CMH" },
  );
  const { patients: logged, departed_at: logged_at } = (await today.show()).trips[0];
  await today.record({ do: "correct_departure", logged, logged_at, tags: ["1020"], unit: "Medic 5", hospital: "VCMC" });
  await syncBoth([today, old]);
  for (const station of [today, old, control]) {
    const { patients, unreadable } = await station.show();
    const rows = patients.map(({ tags, category, stage, injury, unit }) => [...tags, category, stage, injury ?? unit]);
    assert.deepEqual(
      [unreadable, rows.sort()],
      [
        0,
        [
          ["1001", "immediate", "on_scene", "head, leg"],
          ["1003", "delayed", "on_scene", null],
          ["1020", "delayed", "departed", "Medic 5"],
        ],
      ],
    );
  }
});

for (const version of [NEW, OLD]) {
  test(`an old tablet works an incident with dispatch, a level, requests and a site, through the ${version.name} server`, async (t) => {
    const control = await facility(t, version);
    const [old, today] = await enrolled(control, [OLD, NEW]);
    // Only today's server can take a call, or speak for a hospital's damage.
    const desk = version === NEW ? control : today;
    await desk.record(
      { do: "take_call", plan: "ventura", victims: 60 },
      { do: "send_units", units: "Medic 1", kind: "ambulance" },
      { do: "notify", who: "EMS duty officer" },
      ...(version === NEW ? [{ do: "assess_damage", hospital: "SPH", condition: "out" }] : []),
    );
    await today.sync();
    await today.record(
      { do: "take_positions", positions: ["incident_commander", "triage"] },
      { do: "declare_level", level: "Level III" },
      { do: "open_site", name: "Gym", kind: "Medical aid station", room: { immediate: 0, delayed: 0, minor: 9 } },
      { do: "give_notice", title: "Radio", text: "Treat without base contact" },
      { do: "check_kit", plan: "north-coast", vehicle: "Engine 1", found: {} },
    );
    await syncBoth([today, old]);
    await old.record(
      tag("1001", "minor"),
      tag("1002"),
      { do: "stage_unit", unit: "Medic 1" },
      { do: "request_resource", kind: "supplies", item: "Oxygen", quantity: 4 },
      { do: "depart", tags: ["1001"], unit: "Bus 1", hospital: "Gym" },
      { do: "depart", tags: ["1002"], unit: "Medic 1", hospital: "VCMC" },
    );
    await syncBoth([old, today]);
    await today.record({ do: "add_finding", text: "Staging was late" });
    await syncBoth([today, old]);
    for (const station of [old, today, control]) {
      const { patients, hospitals } = await station.show();
      assert.deepEqual(patients.map(({ tags, stage, hospital }) => `${tags} ${stage} ${hospital}`).sort(), [
        "1001 departed Gym",
        "1002 departed VCMC",
      ]);
      assert.equal(hospitals.find(({ name }) => name === "SPH").status?.state, version === NEW ? "closed" : undefined);
    }
    assert.deepEqual([(await today.show()).level.name, (await today.show()).unreadable], ["Level III", 0]);
    const log = async (name) => (await csvRows(t, await exported(today, name, "csv")))[0];
    assert.equal((await log("units-sent")).state, "Arrived");
    assert.equal((await log("resources")).state, "Waiting for Fire Communications Center");
  });
}

test("to an old program on the same folder, a coordinator is an observer", async (t) => {
  const control = await facility(t, NEW);
  await control.succeed(["account", "add", "Sample MHOAC", "--role", "coordinator"]);
  const old = Object.assign(new VersionedStation(t, OLD), { data: control.data });
  assert.match(await old.succeed(["account", "list"]), /Sample MHOAC: observer/);
  assert.match(await control.succeed(["account", "list"]), /Sample MHOAC: coordinator/);
});
