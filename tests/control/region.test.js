// Neighbouring Control Facilities, as real processes.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { browse, setUpConsole } from "../parts/chromium.js";
import { inspector } from "../parts/inspection.js";
import { linkTo } from "../parts/link.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, folder, opening, Station, tag } from "../parts/stations.js";

const codeFrom = async (control, url = control.url) =>
  (await control.succeed(["neighbour", "invite", "--url", url])).trim();
const names = async (station) => JSON.parse(await station.succeed(["show", "--json"])).map(({ incident }) => incident);
const assign = (tag, hospital) => ({ do: "assign_destination", tags: [tag], hospital });
const alike = (one, ...others) =>
  eventually(async () => {
    const shown = await one.show();
    for (const other of others) assert.deepEqual(await other.show(), shown);
    return shown;
  });

async function neighbours(t) {
  const [shasta, butte] = [await controlFacility(t, "--name", "Shasta"), await controlFacility(t, "--name", "Butte")];
  const ways = [await linkTo(t, shasta), await linkTo(t, butte)];
  const code = await codeFrom(shasta, ways[0].url);
  assert.equal(await butte.succeed(["neighbour", "link", code, "--url", ways[1].url]), "linked with Shasta\n");
  return { shasta, butte, ways };
}

test("when a Control Facility stops, its neighbour finishes the incident, and it comes back to the same picture", async (t) => {
  const [shasta, butte] = [await controlFacility(t), await controlFacility(t)];
  const [home, desk] = [
    await setUpConsole(t, shasta, undefined, "Shasta"),
    await setUpConsole(t, butte, undefined, "Butte"),
  ];
  const inspection = inspector(desk, "console", 24);
  for (const console of [home, desk]) await console.go("Neighbors");
  await home.tap("Make a code");
  await desk.type("Its code", await (await eventually(() => home.element("textarea", "Neighbor's code"))).inputValue());
  await desk.tap("Link with it");
  await inspection.look("neighbours", /Shasta.*in touch/);

  await shasta.record({ ...opening, incident: "Private" }, tag("P1", "minor", { incident: "Private" }));
  const tablet = await shasta.tablet();
  await tablet.record(opening, tag("1"), tag("2", "delayed"), { do: "request_destination", tags: ["1"] });
  const screen = await browse(t, (await tablet.serve("station")).link);
  await screen.join("Harbor");
  await screen.sees("Linked · all delivered");
  await shasta.record(assign("1", "VCMC"));
  await alike(shasta, tablet);
  assert.deepEqual(await names(butte), []);

  await shasta.server.kill();
  await tablet.record({ do: "depart", tags: ["1"], unit: "Medic 1" }, { do: "request_destination", tags: ["2"] });
  await screen.sees("Linked · all delivered Butte, standing in");
  await screen.shoot("stand-in");
  await desk.sees("1 new request", region("Alarm"));
  await desk.tap("Acknowledge", region("Alarm"));
  await inspection.look("take-control", "Shasta has control, and is out of touch");
  await desk.tap("Take control");
  await desk.sees("You have control");
  await butte.record(assign("2", "SVH"));
  await eventually(async () => assert.equal((await tablet.show()).patients[1].hospital_source, "control"));
  await tablet.record({ do: "depart", tags: ["2"], unit: "Medic 2" });
  await alike(butte, tablet);
  await butte.record({ do: "arrive", tag: "1", hospital: "VCMC" }, { do: "arrive", tag: "2", hospital: "SVH" });
  await butte.record({ do: "close_incident" });

  await shasta.serve("control");
  const { status, patients, alerts } = await alike(shasta, butte, tablet);
  assert.deepEqual([status, alerts], ["closed", []]);
  assert.deepEqual(
    patients.map(({ stage, hospital }) => `${stage} ${hospital}`),
    ["arrived VCMC", "arrived SVH"],
  );
  assert.deepEqual(await names(butte), ["Harbor"]);
  await screen.sees("Linked · all delivered Shasta");
  inspection.finish();
});

test("destinations given by both while apart are an alert on both, until they agree who has control", async (t) => {
  const { shasta, butte, ways } = await neighbours(t);
  await shasta.record(opening, tag("1"), tag("2"), { do: "share_incident", with: "Butte" });
  await butte.record({ do: "report_status", hospital: "CMH", status: { state: "closed" } });
  await eventually(async () => assert.ok((await shasta.show()).hospitals.find(({ name }) => name === "CMH").is_closed));
  await alike(shasta, butte);

  ways.forEach((way) => way.down());
  await butte.record({ do: "take_control" }, assign("1", "SVH"));
  await shasta.record(assign("1", "VCMC"), assign("2", "VCMC"));
  ways.forEach((way) => way.up());
  const { alerts } = await alike(shasta, butte);
  assert.deepEqual(
    alerts.map(({ kind }) => kind),
    ["two_controls", "destination_conflict"],
  );
  assert.match(alerts[1].text, /(?=.*VCMC by Shasta)(?=.*SVH by Butte)/);
  await butte.record(assign("1", "VCMC"), { do: "hand_over", to: "Shasta" });
  assert.deepEqual((await alike(shasta, butte)).alerts, []);
});

test("a tablet that only loses its link hands nothing to the neighbour, and a command fails over too", async (t) => {
  const { shasta, butte, ways } = await neighbours(t);
  const tablet = await shasta.tablet(ways[0].url);
  await tablet.record(opening, tag("1"));
  ways.forEach((way) => way.down());
  await tablet.serve("station");
  await sleep(7000);
  ways.forEach((way) => way.up());
  await alike(shasta, tablet);
  await tablet.server.stop();
  assert.deepEqual([await names(butte), (await shasta.show()).sharing], [[], null]);

  await shasta.server.stop();
  assert.match(await tablet.sync(), /^level with Butte/);
  await alike(butte, tablet);
});

test("a code serves only its purpose, and an unlinked neighbour gets nothing more", async (t) => {
  const { shasta, butte } = await neighbours(t);
  const [tablet, yuba] = [await shasta.tablet(), await controlFacility(t)];
  await yuba.fail(["neighbour", "link", await shasta.invite(), "--url", yuba.url], /enrolls a tablet/);
  await tablet.fail(["enroll", await codeFrom(shasta)], /links a Control Facility/);
  await tablet.fail(["neighbour", "link", await codeFrom(yuba), "--url", yuba.url], /Only the Control Facility/);
  await yuba.fail(["neighbour", "link", await codeFrom(yuba), "--url", yuba.url], /That is this Control Facility/);

  await shasta.record(opening, tag("1"), { do: "hand_over", to: "Butte" });
  await alike(shasta, butte);
  await shasta.succeed(["neighbour", "unlink", "Butte"]);
  await shasta.record(tag("2"), { do: "take_control" }, assign("2", "VCMC"));
  await butte.fail(["sync"], /revoked/);
  assert.match(await shasta.succeed(["neighbour", "list"]), /^Butte: .*unlinked/);
  assert.equal((await butte.show()).total, 1);
});

test("a facility that is restored from before it shared an incident gets all of it back from its neighbor", async (t) => {
  const [shasta, butte] = [await controlFacility(t, "--name", "Shasta"), await controlFacility(t, "--name", "Butte")];
  const [way, kept] = [await linkTo(t, shasta), folder(t)];
  await butte.succeed(["neighbour", "link", await codeFrom(shasta, way.url), "--url", "https://127.0.0.1:1"]);
  const files = [join(kept, "backup"), "--key", join(kept, "key")];
  await shasta.succeed(["backup", "--out", ...files]);
  const notes = Array.from({ length: 300 }, () => ({ do: "note", text: randomBytes(900).toString("hex") }));
  await shasta.record(opening, tag("1"), ...notes, { do: "share_incident", with: "Butte" });
  const picture = await alike(shasta, butte);
  await shasta.server.stop();

  const restored = Object.assign(new Station(t), { port: shasta.port });
  await restored.succeed(["restore", ...files]);
  await restored.serve("control");
  assert.deepEqual(await alike(butte, restored), picture);
});
