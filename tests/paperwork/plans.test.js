import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browse, setUpConsole } from "../parts/chromium.js";
import { reference } from "../parts/pier.js";
import { controlFacility, folder, opening, Station } from "../parts/stations.js";

const FIFTH = `id = "sample-county"
name = "Sample Cañon County"
source = "A made-up plan"
dated = "2026"

[call_signs]
field = "{incident} Medic"
control = [{ name = "Sample Control" }]

[triage]
respirations_over = 25

[[hospitals]]
name = "Sample General"
`;

function file(t, bytes) {
  const path = join(folder(t), "plan.toml");
  writeFileSync(path, bytes);
  return path;
}

const jsonLines = (objects) => objects.map((object) => JSON.stringify(object) + "\n").join("");

test("tarpline triage answers each line with a category, the next question, or its fault", async (t) => {
  const station = new Station(t);
  const slow = { walking: false, respiratory_rate: 9, pulse: true, follows_commands: true };
  const input = jsonLines([
    slow,
    { walking: false, respiratory_rate: 20 },
    {},
    { walks: true },
    { ...slow, respiratory_rate: -1 },
  ]);
  const { code, out } = await station.run(["triage", "--plan", "north-coast"], input);
  assert.deepEqual(out.trim().split("\n").map(JSON.parse), [
    { category: "immediate", reason: "Respirations under 10" },
    { category: null, ask: "pulse" },
    { category: null, ask: "walking" },
    { ok: false, line: 4, error: "The line has an unknown field `walks`." },
    { ok: false, line: 5, error: "The respiratory rate is -1; it must be from 0 to 150." },
  ]);
  assert.equal(code, 1);
  assert.match(await station.succeed(["triage", "--plan", "ventura"], jsonLines([slow])), /"delayed"/);
  assert.match(
    await station.succeed(["triage", "--plan", file(t, FIFTH)], jsonLines([{ ...slow, respiratory_rate: 26 }])),
    /over 25/,
  );
  await station.fail(["triage", "--plan", "kern"], /no plan or file "kern"/);
  assert.equal(existsSync(station.data), false);
});

test("a fifth county needs only a file, which Control hands to its tablets, and an incident keeps its plan", async (t) => {
  const control = await controlFacility(t);
  const [desk, station] = [await setUpConsole(t, control), await control.tablet()];
  await desk.tap("Plans");
  await desk.page.setInputFiles("input[type=file]", file(t, FIFTH.replace("= 25", '= "many"')));
  await desk.sees("faulty at line 11");
  await desk.page.setInputFiles("input[type=file]", file(t, FIFTH));
  await desk.sees("Sample Cañon County · your agency's own");

  const tablet = await browse(t, (await station.serve("station")).link);
  await tablet.tap("Sample Cañon County");
  await tablet.tap("Start incident");
  await tablet.sees("Tag number");

  await control.succeed(["plan", "load", file(t, FIFTH.replace("General", "Memorial"))]);
  await station.sync();
  await station.record({ ...opening, plan: "sample-county" });
  const hospitals = async (incident) => (await station.show(incident)).hospitals.map(({ name }) => name);
  assert.deepEqual(
    [await hospitals("Unnamed incident"), await hospitals("Harbor")],
    [["Sample General"], ["Sample Memorial"]],
  );
});

test("a plan file reads the same however it was saved, and a template is a sound plan", async (t) => {
  const station = new Station(t);
  const saved = [
    "\ufeff" + FIFTH.replaceAll("\n", "\r\n"),
    Buffer.from(FIFTH, "latin1"),
    Buffer.from("\ufeff" + FIFTH, "utf16le"),
    Buffer.from(FIFTH, "utf16le"),
  ];
  for (const bytes of saved) {
    await station.succeed(["plan", "load", file(t, bytes)]);
    assert.match(
      await station.succeed(["plan", "list"]),
      /^sample-county: Sample Cañon County, dated 2026, 1 hospital/,
    );
  }
  const template = await station.succeed(["plan", "template", "ventura"]);
  assert.equal(await station.succeed(["plan", "check", file(t, template)]), "ventura is sound, with 25 hospitals\n");
  await station.fail(["plan", "load", file(t, "#".repeat(5_000_000))], /over the limit of 102400 bytes/);
});

test("every built-in hospital's facts are the directory's, but for those that docs/reference/plans.md lists", async (t) => {
  const file = reference(t, "hospitals/hifld_24_counties.csv");
  if (!file) return;
  const station = new Station(t);
  const rows = JSON.parse(await station.succeed(["hospitals", "read", file, "--json"]));
  const differences = [];
  for (const plan of ["region-3", "ventura", "central-california", "north-coast"]) {
    await station.record({ ...opening, plan, incident: plan });
    for (const { name, closed, ...own } of (await station.show(plan)).hospitals) {
      const there = rows.filter(({ lat, lon }) => Math.hypot(lat - own.lat, lon - own.lon) < 0.0001);
      const keys = ["trauma_level", "pediatric_trauma_level", "helipad"];
      const agrees = (row) => row.open !== closed && keys.every((key) => row[key] === own[key]);
      if (!there.some(agrees)) differences.push(name);
    }
  }
  assert.deepEqual(differences, ["Shasta Regional", "Tarzana"]);
});
