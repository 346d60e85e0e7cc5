import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, lines, opening, Station, tag } from "../parts/stations.js";

const pick = (object, ...names) => Object.fromEntries(names.map((name) => [name, object[name]]));

test("every documented command is recorded, and show prints the picture", async (t) => {
  const station = new Station(t);
  const out = await station.record(
    { ...opening, nature: "trauma", location: "Pier 3", lat: 34.2, lon: -119.2, zone: 2, drill: false },
    tag("ca-001234", "delayed", { age: 52, sex: "M", name: "Sample One", injury: "chest", burn: true, family: "A" }),
    { do: "retriage", tag: "CA001234", category: "immediate" },
    tag("0007", "minor"),
    { do: "replace_tag", tag: "0007", new_tag: "0008", category: "delayed", reason: "torn" },
    { do: "move", tag: "0008", area: "delayed" },
    { do: "count_tarps", immediate: 1, delayed: 2, minor: 0 },
    { do: "request_destination", tags: ["CA001234"], unit: "Medic 4", mode: "ground" },
    { do: "assign_destination", tags: ["CA001234"], hospital: "VCMC" },
    { do: "depart", tags: ["CA001234"], unit: "Medic 4", eta_minutes: 9, at: "2026-03-14T14:07:00-07:00" },
    { do: "report_capacity", hospital: "SVH", immediate: 1, delayed: 2, minor: 3 },
    { do: "arrive", tag: "W1", hospital: "SVH" },
  );
  assert.equal(out, '{"ok":true}\n'.repeat(12));

  const picture = await station.show();
  assert.deepEqual(pick(picture, "incident", "status", "counts", "alerts"), {
    incident: "Harbor",
    status: "open",
    counts: { immediate: 1, delayed: 1, minor: 0, deceased: 0, not_assessed: 1 },
    alerts: [],
  });
  assert.deepEqual(
    picture.patients.map((patient) =>
      Object.values(pick(patient, "tags", "radio_id", "category", "stage", "hospital", "unit")),
    ),
    [
      [["CA001234"], "1234", "immediate", "departed", "VCMC", "Medic 4"],
      [["0007", "0008"], "0008", "delayed", "on_scene", null, null],
      [["W1"], "W1", "not_assessed", "arrived", "SVH", null],
    ],
  );
  const remaining = Object.fromEntries(picture.hospitals.map(({ name, remaining }) => [name, remaining]));
  assert.deepEqual(pick(remaining, "VCMC", "CMH"), { VCMC: { immediate: 2, delayed: 4, minor: 5 }, CMH: null });
  assert.equal(picture.trips[0].departed_at, Date.parse("2026-03-14T21:07:00Z"));

  await station.record({ do: "close_incident" });
  const table = await station.succeed(["show", "--incident", "harbor"]);
  assert.match(table, /^Harbor \(closed; plan ventura\)/);
  assert.match(table, /CA001234 +1234 +Immediate +52 +Male +chest +departed +VCMC +Medic 4/);
  assert.match(await station.succeed(["show"]), /Harbor +closed +3/);
});

test("a bad line is answered with its number and cause, and the rest are recorded", async (t) => {
  const station = new Station(t);
  const bad = [
    ["{nope\n", /not one JSON object/],
    ["[1]\n", /not one JSON object/],
    [lines([{ tag: "2" }]), /no `do`/],
    [lines([{ do: "teleport" }]), /unknown word `teleport`/],
    [lines([{ do: "tag", tag: "2" }]), /missing field `category`/],
    [lines([tag("2", "purple")]), /`category`: "purple" is not a category/],
    [lines([tag(2)]), /`tag`.*expected text/],
    [lines([tag("2", "minor", { age: -1 })]), /`age`.*whole number/],
    [lines([tag("2", "minor", { injurey: "leg" })]), /unknown field `injurey`/],
    [lines([tag("2", "minor", { at: "14:70" })]), /`at`.*"14:70" is not a time/],
    [lines([tag("2", "minor", { incident: "Pier" })]), /no incident "Pier"/],
    [lines([tag("2", "minor", { injury: "x".repeat(3_000_000) })]), /over the limit of 262144 bytes/],
    ["[".repeat(100_000) + "\n", /not one JSON object/],
  ];
  const input = lines([opening]) + "\n" + bad.map(([line]) => line).join("") + lines([tag("1")]);
  const { code, out } = await station.run(["record"], input);
  const results = out.trim().split("\n").map(JSON.parse);
  assert.deepEqual([code, results.shift(), results.pop(), results.length], [1, { ok: true }, { ok: true }, bad.length]);
  results.forEach(({ ok, line, error }, place) => {
    assert.deepEqual([ok, line], [false, place + 3]);
    assert.match(error, bad[place][1]);
  });
  assert.deepEqual(
    (await station.show()).patients.map(({ tags }) => tags),
    [["1"]],
  );
});

test("a file reads the same however it was saved", async (t) => {
  const text = lines([opening, tag("0042", "Red", { name: "Échantillon Señal", age: 7 })]);
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const saved = {
    mark: "\ufeff" + text,
    windows: text.replaceAll("\n", "\r\n\r\n") + "\x1a",
    classicMac: text.replaceAll("\n", "\r").trim(),
    spreadsheet: text.replace('"age":7', '"Age":"7.0","burn":"FALSE","at":"2026-03-14T14:07:00-0700"'),
    latin: Buffer.from(text, "latin1"),
    utf16: utf16("\ufeff" + text),
    utf16Big: utf16("\ufeff" + text).swap16(),
    utf16Unmarked: utf16(text),
  };
  for (const [way, bytes] of Object.entries(saved)) {
    const [station, file] = [new Station(t), join(folder(t), "records.jsonl")];
    writeFileSync(file, bytes);
    await station.succeed(["record", file]);
    const [patient] = (await station.show()).patients;
    assert.deepEqual(
      [patient.tags, patient.category, patient.name, patient.age],
      [["0042"], "immediate", "Échantillon Señal", 7],
      way,
    );
  }
});

test("a line in some other code page is refused, not garbled", async (t) => {
  const cyrillic = Buffer.from(lines([opening, tag("1", "minor", { name: "\xcf\xf0\xee\xe1\xe0" })]), "latin1");
  const { code, out } = await new Station(t).run(["record"], cyrillic);
  assert.equal(code, 1);
  assert.match(out, /"line":2,"error":"The text is not UTF-8/);
});

test("a wrong call exits 2, a failure exits 1, and neither makes a folder it did not need", async (t) => {
  const station = new Station(t);
  await station.fail(["fly"], /unrecognized subcommand/, 2);
  await station.fail(["invite"], /--url/, 2);
  await station.fail(["sync", "--url", "http://127.0.0.1:1"], /must start with https/, 2);
  await station.fail(["control", "--listen", "8443"], /a host and a port/, 2);
  await station.fail(["record", "no-such-file"], /cannot read no-such-file/);
  await station.fail(["enroll", "hello"], /not an enrollment code/);
  assert.equal(existsSync(station.data), false);
  await station.fail(["sync"], /not enrolled/);
  await station.fail(["show", "--incident", "Harbor", "--json"], /no incident "Harbor"/);
  await new Station(t, join(station.data, "journal.db")).fail(["show"], /cannot use .*journal\.db/);
});
