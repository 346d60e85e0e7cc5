import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { camera } from "../parts/camera.js";
import { browse } from "../parts/chromium.js";
import { linkTo } from "../parts/link.js";
import { comesToHold, incidentsOn, onScene, statusOf, tagsOn } from "../parts/scene.js";
import { region } from "../parts/screen.js";
import { controlFacility, eventually, folder, opening, Station, tag } from "../parts/stations.js";

const elsewhere = (incident, number) => [opening, tag(number)].map((line) => ({ ...line, incident }));
const admit = async (host) => (await host.succeed(["admit", "--incident", "Harbor"])).trim();

test("a guest from another agency works in one incident, and neither agency sees the other's", async (t) => {
  const [control, theirControl] = [await controlFacility(t), await controlFacility(t)];
  const link = await linkTo(t, control);
  const [host, colleague] = [await control.tablet(link.url), await control.tablet(link.url)];
  const guest = await theirControl.tablet();
  link.down();
  await host.record(opening, tag("1"), ...elsewhere("Quarry", "Q1"));
  await guest.record(...elsewhere("Ridge", "R1"));
  await Promise.all([host, colleague, guest].map(onScene));

  const code = await admit(host);
  assert.equal(await guest.succeed(["pair", code, "--name", "Medic 7"]), "Admitted to Harbor by Tablet 1.\n");
  await new Station(t).fail(["pair", code], /already been used/);
  await guest.record(tag("2"));
  await comesToHold(host, ["1", "2"]);
  assert.deepEqual(await incidentsOn(guest), ["Harbor"]);
  await guest.fail(["admit", "--incident", "Harbor"], /guest cannot admit others/);
  for (const line of [
    { ...opening, incident: "Quarry" },
    { do: "close_incident", incident: "Harbor" },
  ]) {
    const { code, out } = await guest.run(["record"], JSON.stringify(line));
    assert.deepEqual([code, /guest cannot do that/.test(out)], [1, true]);
  }

  // A bundle of everything is closed to it, and one of its incident is not.
  const [all, one] = ["all", "one"].map((name) => join(folder(t), name));
  await host.succeed(["bundle", "export", "--out", all]);
  await host.succeed(["bundle", "export", "--out", one, "--incident", "Harbor"]);
  await guest.fail(["bundle", "import", all], /not for this station/);
  await guest.succeed(["bundle", "import", one]);

  // With the host gone, its word still gets the guest in: at a tablet and a server that have heard of neither.
  await host.server.stop();
  await guest.succeed(["sync", "--nearby", colleague.nearby]);
  await comesToHold(colleague, ["1", "2"]);
  await colleague.server.stop();
  await guest.record(tag("3"));
  await guest.succeed(["leave"]);
  await guest.server.stop();
  assert.match((await guest.run(["sync"])).err, /as a guest in Harbor are still on this tablet only/);
  const screen = await browse(t, (await onScene(guest)).link);
  await screen.sees("Linked · 1 unsent 1 for another agency");
  link.up();
  await screen.sees("Linked · all delivered");
  await comesToHold(control, ["1", "2", "3"]);
  assert.equal((await statusOf(control, "Medic 7")).guest_of, "Harbor, admitted by Tablet 1");
  await comesToHold(theirControl, ["R1"], "Ridge");
  const seen = await Promise.all([control, theirControl, guest].map(incidentsOn));
  assert.deepEqual(seen, [["Harbor"], ["Ridge"], ["Ridge"]]);
});

test("two unenrolled tablets pair on their screens, and it all reaches Control once the host enrolls", async (t) => {
  const { flags, show } = camera(t);
  const [host, guest, third] = await Promise.all([1, 2, 3].map(() => new Station(t).serve("station")));
  await host.record(opening, tag("1001"));
  await guest.record(...elsewhere("Pier", "2001"));
  await show(["QRCode", "nothing yet"]);
  const [hosts, guests] = [await browse(t, host.link, undefined, flags), await browse(t, guest.link)];
  await hosts.join("Harbor");
  await hosts.more("Nearby tablets");
  await hosts.tap("Admit a guest");
  const code = await hosts.sees(/^(\w{4}-){5}\w{4}$/, region("Guest's code"));

  await guests.tap("Join another tablet");
  await guests.type("What to call this tablet", "Medic 7");
  await guests.type("Code or address", code.slice(0, -1));
  await guests.tap("Join");
  await guests.sees("mistyped");
  await guests.type("Code or address", code.toLowerCase());
  await guests.tap("Join");
  await guests.sees(/GUEST Harbor/, "header");
  await hosts.sees("Admitted: Medic 7");
  await guests.shoot("guest-landing");
  await guests.tap("Bring 1 patient from your own Pier");
  await guests.sees("Brought 1 patient.");
  await guests.tap("go to work");
  await guests.keypad("3001");
  await guests.tap("Minor", region("Category"));
  await comesToHold(host, ["1001", "2001", "3001"]);
  await guests.sees("1 nearby · no Control All on another tablet");

  await hosts.tap("Make a code for another guest");
  await eventually(async () => assert.notEqual(await hosts.sees(/^\w{4}-/, region("Guest's code")), code));
  await show(...(await hosts.codes()).map((text) => ["QRCode", text]));
  const thirds = await browse(t, third.link);
  await thirds.tap("Join another tablet");
  await thirds.tap("Scan the QR code");
  await thirds.sees(/GUEST Harbor 3 of 3 on scene/, "header");

  const control = await controlFacility(t);
  await host.succeed(["enroll", await control.invite()]);
  await comesToHold(control, ["1001", "2001", "3001"]);
  await guests.sees("Linked · all delivered");

  await guests.more("Nearby tablets");
  await guests.tap("Back to this tablet's own records");
  await guests.sees("Pier", region("Join"));
  assert.deepEqual(await tagsOn(guest, "Pier"), ["2001"]);
  await guests.tap("Go back to it");
  await guests.sees(/GUEST Harbor/, "header");
});

test("a guest admitted again after its host has enrolled is the same guest, and loses a merge that is undone", async (t) => {
  const [control, host, guest] = [await controlFacility(t), new Station(t), new Station(t)];
  await host.record(opening, tag("1"), ...elsewhere("Quarry", "Q1"));
  await onScene(host);
  await guest.succeed(["pair", await admit(host)]);
  await guest.record(tag("2"));
  await host.succeed(["enroll", await control.invite()]);
  await guest.succeed(["pair", await admit(host)]);
  await comesToHold(control, ["1", "2"]);
  assert.equal(JSON.parse(await control.succeed(["stations", "--json"])).length, 2);

  const { id } = await control.show("Quarry");
  const { id: harbor } = await control.show();
  await control.record({ do: "merge_incident", with: id });
  await guest.sync();
  await guest.record({ do: "retriage", incident: harbor, tag: "Q1", category: "minor" });
  await control.record({ do: "separate_incident", incident: harbor, from: id }, { ...tag("Q2"), incident: id });
  await guest.sync();
  assert.deepEqual(
    [await tagsOn(guest), await tagsOn(guest, id), (await control.show(id)).counts.minor],
    [["1", "2"], ["Q1"], 1],
  );
  assert.equal(JSON.parse(await guest.succeed(["stations", "--json"]))[0].waiting, 0);
});

test("a code is for a running tablet, and a colleague who scans one is only linked", async (t) => {
  const control = await controlFacility(t);
  const [host, colleague] = [await control.tablet(), await control.tablet()];
  await host.record(opening, ...elsewhere("Quarry", "Q1"));
  await host.fail(["admit", "--incident", "Harbor"], /with Tarpline running/);
  await onScene(host);
  assert.equal(await colleague.succeed(["pair", await admit(host)]), "Linked with Tablet 1.\n");
  assert.deepEqual(await incidentsOn(colleague), ["Harbor", "Quarry"]);
  await colleague.fail(["pair", await control.invite()], /enrollment code/);
});
