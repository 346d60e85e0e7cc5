// Backups of the Control Facility, and tablets dropping closed incidents.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browse } from "../parts/chromium.js";
import { wrongClock } from "../parts/clock.js";
import { account, browser } from "../parts/http.js";
import { linkTo } from "../parts/link.js";
import { comesToHold, incidentsOn, onScene, tagsOn } from "../parts/scene.js";
import { controlFacility, eventually, folder, lines, opening, Station, tag } from "../parts/stations.js";

const closing = { do: "close_incident" };

test("a backup of a busy Control Facility restores on a new machine, and the tablets bring the rest", async (t) => {
  const control = await controlFacility(t);
  const tablet = await control.tablet();
  await tablet.record(opening, tag("CA1", "minor", { name: "Sample Person" }));
  await tablet.sync();
  const { password } = await account(control, "nurse", "control");
  const [file, key] = [join(folder(t), "backup"), join(folder(t), "key")];

  const busy = control.start("record");
  busy.child.stdin.write(lines(Array.from({ length: 50_000 }, (_, number) => tag(`B${number}X`))));
  await eventually(() => assert.ok(busy.out.split("\n").length > 20));
  const saved = busy.out.split("\n").length - 1;
  await control.succeed(["backup", "--out", file, "--key", key]);
  assert.equal(await busy.stop("SIGKILL"), "SIGKILL");
  assert.doesNotMatch(readFileSync(file, "latin1"), /Sample|SQLite/);
  assert.deepEqual(
    [file, key].map((path) => statSync(path).mode & 0o777),
    [0o600, 0o600],
  );
  await control.fail(["backup", "--out", file, "--key", key], /already there/);
  await tablet.fail(["backup", "--out", `${file}2`, "--key", key], /not a Control Facility's/);
  await control.fail(["bundle", "export", "--out", key], /not a bundle, so it was left/);
  await control.server.stop();
  await tablet.record(tag("CA2"));

  // Nothing of the old machine is left but the two files, and the key has been through an editor.
  const replacement = new Station(t);
  writeFileSync(key, `\ufeff${readFileSync(key, "utf8").toUpperCase().trim()}\r\n`, "utf16le");
  await replacement.succeed(["restore", file, "--key", key]);
  assert.ok((await replacement.show()).total > saved);
  await replacement.serve("control");
  await tablet.sync("--url", replacement.url);
  assert.deepEqual((await tagsOn(replacement)).slice(-2), ["CA1", "CA2"]);
  const signIn = await browser(replacement).to("/api/sign-in", { password: { name: "nurse", password } });
  assert.equal(signIn.status, 200);
  await replacement.fail(["restore", file, "--key", key], /already there/);
});

test("a damaged backup, or the wrong key, restores nothing", async (t) => {
  const [control, place] = [await controlFacility(t), folder(t)];
  await control.record(opening, tag("1"));
  const [file, key, otherKey, faulty] = ["backup", "key", "other key", "faulty"].map((name) => join(place, name));
  await control.succeed(["backup", "--out", file, "--key", key]);
  await control.succeed(["backup", "--out", `${file}2`, "--key", otherKey]);
  const sound = readFileSync(file);
  const flipped = Buffer.from(sound).fill(sound.at(-2000) ^ 1, sound.length - 2000, sound.length - 1999);
  for (const [bytes, withKey, cause] of [
    [sound, otherKey, /not a backup that this key opens/],
    [sound, file, /not a backup key/],
    [sound.subarray(0, -4096), key, /damaged/],
    [flipped, key, /damaged/],
    ["", key, /damaged/],
  ]) {
    const replacement = new Station(t);
    writeFileSync(faulty, bytes);
    await replacement.fail(["restore", faulty, "--key", withKey], cause);
    assert.deepEqual([existsSync(replacement.data), readFileSync(faulty)], [false, Buffer.from(bytes)]);
  }
});

test("a closed incident is dropped after its time, only once Control holds it, and nothing brings it back", async (t) => {
  const control = await controlFacility(t);
  const [tablet, other, clock] = [await control.tablet(), await control.tablet(), wrongClock(t)];
  const [file, copy] = [join(folder(t), "bundle"), new Station(t)];
  tablet.env = clock.env;
  await tablet.record(opening, tag("1"), closing, { ...opening, incident: "Quarry" });
  await tablet.succeed(["keep", "--days", "7"]);
  await tablet.sync();
  await other.sync();
  clock.set("+6d");
  await tablet.sync();
  assert.deepEqual(await incidentsOn(tablet), ["Harbor", "Quarry"]);

  // Its time is up, but a late record has reached only another tablet.
  clock.set("+8d");
  await tablet.record(tag("2"), closing);
  await control.server.stop();
  await onScene(other);
  await tablet.succeed(["sync", "--nearby", other.nearby]);
  assert.deepEqual(await tagsOn(tablet), ["1", "2"]);
  await other.server.stop();

  await control.serve("control");
  await tablet.sync();
  assert.deepEqual([await incidentsOn(tablet), await tagsOn(control)], [["Quarry"], ["1", "2"]]);
  assert.match(await tablet.sync(), /0 sent, 0 received/);
  await control.succeed(["bundle", "export", "--out", file]);
  assert.match(await tablet.succeed(["bundle", "import", file]), /has dropped was passed over/);
  cpSync(tablet.data, copy.data, { recursive: true });
  await onScene(copy);
  await other.succeed(["sync", "--nearby", copy.nearby]);
  assert.deepEqual([await incidentsOn(tablet), await incidentsOn(copy)], [["Quarry"], ["Quarry"]]);
  await control.fail(["keep", "--days", "1"], /keeps every incident/);
});

test("a running tablet drops an incident, can fetch it again, and writes on in it without a fork", async (t) => {
  const control = await controlFacility(t);
  const link = await linkTo(t, control);
  const tablet = await (await control.tablet(link.url)).serve("station");
  await tablet.record(opening);
  const screen = await browse(t, tablet.link);
  const tags = async (number) => {
    await screen.join("Harbor");
    await screen.keypad(number);
    await screen.tap("Minor", '[aria-label="Category"]');
    await screen.sees(`${number} Triaged Minor`);
  };
  await tags("1001");
  await comesToHold(control, ["1001"]);
  await control.record(closing);
  await tablet.succeed(["keep", "--days", "0"]);
  await screen.sees("Start or join an incident");

  await screen.tap("Link:");
  await screen.tap("Always");
  await screen.tap("Fetch 1 dropped incident again");
  await screen.sees("CLOSED");
  await screen.more("Other incidents");
  await tags("1002");
  await comesToHold(control, ["1001", "1002"]);
  await screen.sees("Linked · all delivered");
});
