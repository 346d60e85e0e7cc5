// Photos between real stations: after the entries, in pieces, on request, and gone when they should be.
import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { account, browser, call } from "../parts/http.js";
import { assertNotOnDisk, photoFrom, photosOn, picture } from "../parts/identity.js";
import { linkTo } from "../parts/link.js";
import { sql } from "../parts/postgres.js";
import { incidentsOn, onScene } from "../parts/scene.js";
import { controlFacility, eventually, folder, lines, opening, Station, tag } from "../parts/stations.js";

const photo = (t, tag, of) => ({ do: "photo", tag, file: picture(t), of });

async function scene(t, ...records) {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const tablet = await control.tablet(link.url);
  await tablet.record(opening, tag("CA1001"), ...records);
  return { control, link, tablet, ids: await photosOn(tablet) };
}

async function backUp(control) {
  const [file, key] = ["backup", "key"].map((name) => join(folder(control.t), name));
  await control.succeed(["backup", "--out", file, "--key", key]);
  async function restore() {
    const replacement = new Station(control.t);
    await replacement.succeed(["restore", file, "--key", key]);
    return replacement;
  }
  return { bytes: statSync(file).size, restore };
}

test("a photo reaches Control, is in its backup, goes to another tablet only when asked, and is readable on no disk", async (t) => {
  const { control, link, tablet, ids } = await scene(t, photo(t, "CA1001"));
  const jpeg = await photoFrom(tablet, ids[0]);
  assert.ok(jpeg.length > 50_000 && jpeg.includes("JFIF"));
  const bundle = join(folder(t), "bundle");
  await tablet.succeed(["bundle", "export", "--out", bundle]);
  assert.ok(statSync(bundle).size < 20_000);
  await tablet.sync();
  assert.deepEqual(await photoFrom(control, ids[0]), jpeg);
  assert.deepEqual(await photoFrom(await (await backUp(control)).restore(), ids[0]), jpeg);

  const other = await control.tablet(link.url);
  link.bytes = 0;
  await Promise.all([other.sync(), tablet.sync()]);
  assert.ok(link.bytes < 40_000, `${link.bytes} bytes`);
  assert.equal(await photoFrom(other, ids[0]), null);
  await other.sync();
  assert.deepEqual(await photoFrom(other, ids[0]), jpeg);
  assert.match(await control.succeed(["account", "log"]), /"Tablet 2".*Was given a photo of the patient: 1001, Harbor/);

  for (const station of [tablet, other, control]) assertNotOnDisk(station, jpeg);
  if (!process.env.TARPLINE_TEST_POSTGRES) return;
  const [url] = /postgres:\S+/.exec(control.server.child.spawnargs.join(" "));
  const values = Buffer.from(sql(url, "SELECT encode(string_agg(value, ''), 'hex') FROM tarpline_local"), "hex");
  assert.ok(values.length > jpeg.length && !values.includes("JFIF") && !values.includes(jpeg.subarray(999, 1023)));
});

test("a photo that was cut off carries on where it stopped, both ways, after a restart", async (t) => {
  const { control, link, tablet, ids } = await scene(t, photo(t, "CA1001"));
  const [jpeg, other] = [await photoFrom(tablet, ids[0]), await control.tablet(link.url)];
  for (const station of [tablet, other]) {
    link.after(jpeg.length * 0.8, link.down);
    await station.fail(["sync"], /the records are level, but not the photos/);
    assert.equal((await control.show()).total, 1);
    [link.isUp, link.bytes] = [true, 0];
    await station.sync();
    assert.ok(link.bytes < jpeg.length * 0.8, `${link.bytes} of ${jpeg.length} bytes were sent again`);
    if (station === tablet) await other.sync().then(() => photoFrom(other, ids[0]));
  }
  assert.deepEqual(await photoFrom(other, ids[0]), jpeg);
});

for (const command of ["sync", "station"])
  test(`a request overtakes the photos that \`${command}\` is sending`, async (t) => {
    const { control, link, tablet, ids } = await scene(t, ...[1, 2, 3, 4].map(() => photo(t, "CA1001")));
    const held = new Promise((done) => link.after(70_000, () => done(link.hold())));
    if (command === "sync") tablet.start("sync");
    else await tablet.serve("station");
    const release = await held;
    await tablet.record({ do: "request_destination", tags: ["CA1001"] });
    // A running station hears of it within its next look at the folder.
    if (command === "station") await eventually(async () => assert.ok(await awaitsAnswer(tablet)));
    const cut = new Promise((done) => link.after(100_000, () => done(link.down())));
    release();
    await cut;
    assert.ok((await control.show()).patients[0].awaiting_answer);
    assert.equal(await photoFrom(control, ids[3]), null);
    link.up();
    if (command === "sync") await tablet.sync();
    await eventually(async () => assert.ok(await photoFrom(control, ids[3])));
  });

/** As its screens would. */
async function screensOf(tablet) {
  const { cookie } = await call(tablet, "/api/sign-in", { link: { key: tablet.link.split("#key=")[1] } });
  const screens = browser(tablet, { cookie });
  return { ...screens, incident: (await screens.read({ incidents: {} }))[0]?.id };
}

async function awaitsAnswer(tablet) {
  const { read, incident } = await screensOf(tablet);
  return (await read({ board: { incident } })).incident.changed[0].awaiting_answer;
}

test("a withdrawal erases the bytes wherever it reaches, and leaves another photo of the same file", async (t) => {
  const same = photo(t, "CA1001");
  const { control, tablet, ids } = await scene(t, same, same);
  const other = await control.tablet();
  await tablet.sync();
  await other.sync();
  const [jpeg, before] = [await photoFrom(tablet, ids[0]), await backUp(control)];
  await other.record({ do: "withdraw_photo", tag: "CA1001", photo: ids[0] });
  await other.sync();
  await tablet.sync();
  assert.ok(before.bytes - (await backUp(control)).bytes > jpeg.length * 0.9);
  for (const station of [tablet, control]) {
    await station.fail(["photo", ids[0], "--out", join(folder(t), "out")], /has been withdrawn/);
    assert.ok(await photoFrom(station, ids[1]));
  }
  // A backup from before brings it back only until the withdrawal does.
  const restored = await (await before.restore()).serve("control");
  await other.sync("--url", restored.url);
  assert.ok(before.bytes - (await backUp(restored)).bytes > jpeg.length * 0.9);
});

test("a Control Facility that was restored without its photos is sent them again before the tablet drops them", async (t) => {
  const { control, link, tablet, ids } = await scene(t, photo(t, "CA1001"), { do: "close_incident" });
  const jpeg = await photoFrom(tablet, ids[0]);
  link.after(40_000, link.down);
  await tablet.fail(["sync"], /not the photos/);
  const early = await backUp(control);
  link.up();
  await tablet.sync();
  const restored = await (await early.restore()).serve("control");
  assert.equal(await photoFrom(restored, ids[0]), null);

  await tablet.succeed(["keep", "--days", "0"]);
  await tablet.sync("--url", restored.url);
  assert.deepEqual([await photoFrom(restored, ids[0]), await incidentsOn(tablet)], [jpeg, []]);

  // The incident comes back when it is asked for, and its photo is no longer there to come with it.
  await tablet.succeed(["keep", "--always"]);
  const { ask } = await screensOf(await tablet.serve("station"));
  await ask({ fetch_dropped: {} });
  await eventually(async () => assert.deepEqual(await incidentsOn(tablet), ["Harbor"]));
  assert.equal(await photoFrom(tablet, ids[0]), null);
});

test("with no link to Control, a nearby tablet gives a photo when asked, and the asker hands it in", async (t) => {
  const { control, link, tablet, ids } = await scene(t, photo(t, "CA1001"));
  const otherLink = await linkTo(t, control);
  const other = await control.tablet(otherLink.url);
  [link, otherLink].forEach((one) => one.down());
  await Promise.all([tablet, other].map(onScene));
  await other.succeed(["pair", tablet.nearby]);
  const { read, incident } = await screensOf(other);
  const look = () => read({ photo: { incident, patient: "CA1001", photo: ids[0], by: "Sample Medic" } });
  assert.match((await look()).missing, /not on this tablet. It will come when Tablet 1/);
  const { here } = await eventually(async () => ((looked) => (assert.ok(looked.here), looked))(await look()));
  otherLink.up();
  await eventually(async () => assert.deepEqual(await photoFrom(control, ids[0]), Buffer.from(here, "base64")));
});

test("a guest brings its patients' photos, and they reach its hosts' Control", async (t) => {
  const [control, guest] = [await controlFacility(t), new Station(t)];
  const host = await control.tablet();
  await host.record(opening);
  await guest.record(...[opening, tag("CA1001"), photo(t, "CA1001")].map((line) => ({ ...line, incident: "Ridge" })));
  await Promise.all([host, guest].map(onScene));
  const [[id], from] = [await photosOn(guest, "Ridge"), (await screensOf(guest)).incident];
  const jpeg = await photoFrom(guest, id);
  await guest.succeed(["pair", (await host.succeed(["admit", "--incident", "Harbor"])).trim()]);
  const { ask, incident } = await screensOf(guest);
  assert.equal((await ask({ bring_patients: { from, to: incident } })).status, 200);
  await eventually(async () => assert.deepEqual(await photoFrom(control, id), jpeg));
});

test("what is no picture, is too large or is nobody's is refused, and nothing is recorded", async (t) => {
  const [tablet, place, sound] = [new Station(t), folder(t), readFileSync(picture(t))];
  await tablet.record(opening, tag("CA1001"));
  const saved = (name, bytes) => (writeFileSync(join(place, name), bytes), join(place, name));
  const refusals = [
    [{ file: saved("words.jpg", "not a picture") }, /not a JPEG or PNG/],
    [{ file: saved("empty.png", "") }, /not a JPEG or PNG/],
    [{ file: saved("half.png", sound.subarray(0, 5000)) }, /cut short or damaged/],
    [{ file: saved("vast.png", Buffer.concat([sound, Buffer.alloc(17 << 20)])) }, /over the limit of 16 MB/],
    [{ file: join(place, "absent.jpg") }, /Cannot read .*absent.jpg/],
    [{ file: place }, /Cannot read/],
    [{ file: saved("named.jpg", sound), tag: "CA9999" }, /No patient has the tag/],
    [{ file: saved("sound.png", sound), of: "car" }, /use one of: patient, wound, tag, belongings/],
  ];
  const { code, out } = await tablet.run(
    ["record"],
    lines(refusals.map(([more]) => ({ do: "photo", tag: "CA1001", ...more }))),
  );
  refusals.forEach(([, cause], place) => assert.match(out.split("\n")[place], cause));
  assert.deepEqual([code, await photosOn(tablet)], [1, []]);
});

test("a photo needs the permission, a hospital takes them only of its own, and every look is logged", async (t) => {
  const sent = { do: "depart", tags: ["CA1001"], unit: "Medic 1", hospital: "VCMC" };
  const { control, tablet, ids } = await scene(t, photo(t, "CA1001"), photo(t, "CA1001", "wound"), sent);
  await tablet.sync();
  const people = [
    await account(control, "desk", "control"),
    await account(control, "ours", "hospital", "--hospital", "VCMC", "--reunification"),
    await account(control, "other", "hospital", "--hospital", "SVH", "--reunification"),
    await account(control, "clerk", "observer", "--reunification"),
    await account(control, "coroner", "next-of-kin", "--reunification"),
  ];
  const [{ id: incident }] = await people[0].read({ incidents: {} });
  async function answers(photo) {
    const all = [];
    for (const { ask } of people)
      all.push((await ask({ photo: { incident, patient: "CA1001", photo, by: "False" } })).status);
    return all;
  }
  assert.deepEqual(await answers(ids[0]), [403, 200, 200, 200, 200]);
  assert.deepEqual(await answers(ids[1]), [403, 200, 422, 422, 422]);
  await control.record({ do: "flag", tag: "CA1001", flag: "do_not_disclose" });
  assert.deepEqual(await answers(ids[0]), [403, 200, 422, 422, 200]);
  const log = (await control.succeed(["account", "log"])).trim().split("\n").map(JSON.parse).reverse();
  const lookers = log.filter(({ text }) => text.startsWith("Looked at a photo")).map(({ by }) => by);
  assert.equal(lookers.join(" "), "ours other clerk coroner ours ours coroner");

  const take_photo = { incident, tag: "CA1001", of: "belongings", file: readFileSync(picture(t), "base64") };
  assert.match((await people[2].to("/api/ask-with-file", { take_photo })).text, /not bound for SVH/);
  assert.equal((await people[1].to("/api/ask-with-file", { take_photo })).status, 200);
  assert.equal((await people[0].act({ photo: { tag: "CA1001", file: picture(t) } })).status, 400);
});
