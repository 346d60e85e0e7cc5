// Records that travel with no link: by file, by camera, and by amateur radio.
import assert from "node:assert/strict";
import { existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { camera } from "../parts/camera.js";
import { browse, setUpConsole, signInAs } from "../parts/chromium.js";
import { POINTER } from "../parts/console.js";
import { inspect } from "../parts/inspection.js";
import { comesToHold, statusOf, tagsOn } from "../parts/scene.js";
import { controlFacility, eventually, folder, opening, programs, start, Station, tag } from "../parts/stations.js";
import { display, openWindow } from "../parts/window.js";
import { workload } from "../parts/workload.js";

/** Tablets that enrolled and have had no link since. */
async function cutOff(t, count) {
  const [control, tablets] = [await controlFacility(t), []];
  while (tablets.length < count) tablets.push(await control.tablet());
  await control.server.stop();
  // So that it comes back where no tablet looks for it.
  control.port = undefined;
  return [control, ...tablets];
}

async function exported(t, station) {
  const file = join(folder(t), "scene.tarpline");
  await station.succeed(["bundle", "export", "--out", file]);
  return file;
}

test("a bundle goes from tablet to tablet to Control, and one coming back is a receipt", async (t) => {
  const [control, a, b] = await cutOff(t, 2);
  await a.record(opening, tag("CA1001", "immediate", { name: "Sample Person" }));
  const file = await exported(t, a);
  assert.doesNotMatch(readFileSync(file, "latin1"), /Sample|CA1001|Harbor/);
  assert.equal(await b.succeed(["bundle", "import", file]), "Took 4 new records from Tablet 1.\n");
  assert.match(await b.succeed(["bundle", "import", file]), /Nothing new/);
  await b.record(tag("CA1002"));
  await control.succeed(["bundle", "import", await exported(t, b)]);
  assert.equal((await statusOf(control, "Tablet 1")).way, "by file, through Tablet 2");
  await control.record({ do: "assign_destination", tags: ["CA1001"], hospital: "SVH" });

  assert.equal((await statusOf(a, "Tablet 1")).waiting, 4);
  await a.succeed(["bundle", "import", await exported(t, control)]);
  assert.equal((await statusOf(a, "Tablet 1")).waiting, 0);
  assert.deepEqual([await a.show(), await tagsOn(a)], [await control.show(), ["CA1001", "CA1002"]]);
});

test("a cut, altered, oversized or foreign bundle gets a clear error in 64 MB, and harms nothing", async (t) => {
  const [[control, tablet], [, foreign], stranger] = [await cutOff(t, 1), await cutOff(t, 1), new Station(t)];
  for (const station of [tablet, foreign, stranger]) await station.record(opening, ...workload(20));
  const sound = readFileSync(await exported(t, tablet));
  const altered = (place, ...bytes) =>
    Buffer.concat([sound.subarray(0, place), Buffer.from(bytes), sound.subarray(place + bytes.length)]);
  const file = join(folder(t), "faulty");
  const capped = ["-c", 'ulimit -d 65536; exec "$0" bundle import --data "$1" "$2"', join(programs, "tarpline")];
  for (const [bytes, cause, length] of [
    [sound.subarray(0, -1), /cut short/],
    [sound.subarray(0, 30), /cut short/],
    [altered(2000, sound[2000] ^ 1), /damaged or was altered/],
    [sound, /damaged or was altered/, 2 ** 33],
    [altered(18, 255, 255, 255, 255), /over the limit of 16 MB/, 2 ** 33],
    [altered(18, 0, 0, 255, 0), /damaged or was altered/, 2 ** 33],
    [readFileSync(await exported(t, foreign)), /another Control Facility/],
    [readFileSync(await exported(t, stranger)), /not for this station/],
    ["", /not a Tarpline bundle/, 2 ** 33],
    ["", /not a Tarpline bundle/],
  ]) {
    writeFileSync(file, bytes);
    if (length) truncateSync(file, length);
    const running = start(t, "bash", [...capped, control.data, file]);
    assert.deepEqual([await running.exited, cause.test(running.err)], [1, true], running.err);
    assert.equal(await control.succeed(["show", "--json"]), "[]\n");
  }
  writeFileSync(file, sound);
  assert.equal(await start(t, "bash", [...capped, control.data, file]).exited, 0);
  assert.deepEqual(await control.show(), await tablet.show());
});

test("the screens save a bundle and open one", async (t) => {
  const [control, tablet] = await cutOff(t, 1);
  await tablet.record(opening, tag("1"));
  const screen = await browse(t, (await tablet.serve("station")).link);
  await screen.join("Harbor");
  await screen.more("Send with no link");
  const [download] = await Promise.all([screen.page.waitForEvent("download"), screen.tap("Save this incident")]);
  assert.match(download.suggestedFilename(), /^Harbor-Tablet-1-\d{4}\.tarpline$/);

  const desk = await setUpConsole(t, await control.serve("control"));
  await desk.tap("Field", "nav");
  for (const [file, outcome] of [
    [import.meta.filename, "That is not a Tarpline bundle."],
    [await download.path(), "Took 3 new records from Tablet 1."],
  ]) {
    const [picker] = await Promise.all([desk.page.waitForEvent("filechooser"), desk.tap("Open a file")]);
    await picker.setFiles(file);
    await desk.sees(outcome);
  }
  assert.deepEqual(await tagsOn(control), ["1"]);
  await desk.tap("Harbor", "nav");
  await desk.sees("Out of touch: Tablet 1");
});

test("the app's window saves a bundle where its dialog says", async (t) => {
  const [[control, tablet], DISPLAY, file] = [await cutOff(t, 1), await display(t), join(folder(t), "saved.tarpline")];
  await tablet.record(opening, tag("1"));
  const screen = await openWindow(t, tablet.data, DISPLAY);
  await screen.join("Harbor");
  await screen.more("Send with no link");
  await screen.tap("Save everything");
  const xdotool = async (...words) => {
    const running = start(t, "xdotool", words, { env: { ...process.env, DISPLAY } });
    assert.equal(await running.exited, 0, running.err);
  };
  // Keys that come before the dialog is ready are lost, so they are typed until it has gone.
  await eventually(async () => {
    if (existsSync(file)) return;
    await xdotool("search", "--onlyvisible", "--name", "^Save", "windowfocus", "--sync");
    await xdotool("key", "ctrl+a");
    await xdotool("type", file);
    await xdotool("key", "Return");
    await eventually(() => assert.ok(existsSync(file)), 3);
  });
  await screen.sees("The file is written.");
  await control.succeed(["bundle", "import", file]);
  assert.deepEqual(await tagsOn(control), ["1"]);
});

test("a crew carries the scene to a hospital's camera, which misses frames and sees only its own patients", async (t) => {
  const [control, tablet] = await cutOff(t, 1);
  const departs = (number, hospital) => ({ do: "depart", tags: [number], unit: `Medic ${number}`, hospital });
  await tablet.record(opening, tag("CA7001"), tag("CA7002"), departs("CA7001", "VCMC"), departs("CA7002", "SVH"));
  const { flags, play } = camera(t);
  const crew = await browse(t, (await tablet.serve("station")).link, undefined, flags);
  await crew.join("Harbor");
  await crew.more("Send with no link");
  await crew.tap("Show QR codes");
  await crew.sees("2 patients, as of");
  // What is drawn on the crew's screen, as fast as it can be photographed.
  const shown = new Set();
  await eventually(async () => {
    (await crew.codes()).forEach((code) => shown.add(code));
    assert.ok(shown.size > 2 * Number([...shown][0].split(":")[2]));
  }, 120);
  const [frames, needed] = [[...shown].filter((_, place) => place % 3), Number([...shown][0].split(":")[2])];

  await control.serve("control");
  const hospital = await signInAs(t, control, "Sample desk", "hospital", "--hospital", "VCMC");
  await hospital.tap("Our status", "nav");
  await play(frames.slice(0, needed - 1).map((frame) => [["QRCode", frame]]));
  await hospital.tap("Scan QR codes");
  await hospital.sees(`${Math.floor((100 * (needed - 1)) / needed)}% read`);
  assert.deepEqual(await inspect(hospital, "camera", POINTER), []);
  await hospital.shoot("hospital-reading-codes");
  await hospital.tap("Stop");
  await play(frames.slice(needed - 1).map((frame) => [["QRCode", frame]]));
  await hospital.tap("Scan QR codes");
  await hospital.sees("Took 6 new records from Tablet 1.");
  await hospital.tap("Patients", "nav");
  assert.doesNotMatch(await hospital.sees("7001"), /7002/);
  assert.deepEqual(
    [await control.show(), (await statusOf(control, "Tablet 1")).way],
    [await tablet.show(), "by camera"],
  );
});

test("a radio message pasted at Control does not double the patients when the tablet syncs", async (t) => {
  const [control, tablet] = await cutOff(t, 1);
  await tablet.record(opening, { do: "ribbon", category: "immediate" }, ...workload(30));
  const screen = await browse(t, (await tablet.serve("station")).link);
  await screen.join("Harbor");
  await screen.more("Send with no link");
  await screen.tap("Amateur radio message");
  await screen.tap("Write the message");
  await screen.sees("PART 1 OF 3");
  await screen.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await screen.tap("Copy this part");
  await screen.sees("Part 1 is copied.");
  const first = await screen.page.evaluate(() => navigator.clipboard.readText());
  const [download] = await Promise.all([screen.page.waitForEvent("download"), screen.tap("Save all parts")]);

  const desk = await setUpConsole(t, await control.serve("control"));
  await desk.tap("Field", "nav");
  for (const [text, outcome] of [
    [first.replace("AGE=5 ", "AGE=6 "), /Part 1 is garbled at "PT=\d+"/],
    [first, /Part 1 of 3 copied/],
  ]) {
    await desk.page.getByLabel("Amateur radio message").fill(text);
    await desk.tap("Copy it in");
    await desk.sees(outcome);
  }
  await desk.sees("Last heard just now, by amateur radio");
  await desk.tap("HARBOR", "nav");
  await desk.tap("To check ·");
  await desk.sees("lacks parts 2 and 3 of 3");
  await desk.shoot("console-by-radio");
  assert.match(await control.succeed(["radio", "read", await download.path()]), /pasted before[^]*Part 3 of 3 copied/);
  const [copied, scene] = [await control.show(), await tablet.show()];
  assert.deepEqual([copied.counts, copied.hospitals, copied.alerts], [scene.counts, scene.hospitals, scene.alerts]);

  const ribbon = scene.patients.find(({ tags }) => !tags.length).id;
  await tablet.record({ do: "replace_tag", tag: ribbon, new_tag: "CA9", category: "minor" });
  await tablet.sync("--url", control.url);
  await comesToHold(control, await tagsOn(tablet));
  assert.deepEqual([await control.show(), (await control.show()).total], [await tablet.show(), 31]);
  await tablet.fail(["radio", "read", await download.path()], /at the Control Facility/);
});
