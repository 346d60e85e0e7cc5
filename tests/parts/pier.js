// A finished incident with something of everything in it. It runs past midnight, and through the hour that the
// clocks repeat. Every patient is fictional.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { controlFacility, folder, root, start } from "./stations.js";

export const HOSPITALS = {
  ventura: ["VCMC", "SVH", "CMH"],
  "region-3": ["Mercy Redding", "Shasta Regional", "Enloe"],
  "central-california": ["RMC", "KDMC", "St. Agnes"],
  "north-coast": ["Mad River", "Sutter Coast", "Redwood Memorial"],
};
export const NAMES = ["Zoë Sample-Ñandú", "Nguyễn Thị Mẫu", "José Ejemplo O'Test", "Łukasz Próbny"];
export const LONG_INJURY =
  "Open fracture of the left femur with arterial bleeding, a tourniquet high on the thigh, flail chest on the right, " +
  "partial-thickness burns to both forearms and a deep scalp laceration";
const BEGAN = Date.parse("2025-11-01T23:30:00-07:00");

export const minute = (minutes) => new Date(BEGAN + minutes * 60_000).toISOString();
export const tagOf = (number) => String(41_001 + number).padStart(7, "0");

/** Of each ten patients, one is dead, one refuses, one stays on scene, and seven are taken to hospital. */
export async function pier(t, plan, patients, opening = {}) {
  const control = await controlFacility(t, "--name", "Sample Control");
  const [tablet, hospitals] = [await control.tablet(), HOSPITALS[plan]];
  const by = (name, minutes, ...records) => records.map((record) => ({ ...record, by: name, at: minute(minutes) }));
  const each = (make) =>
    Array.from({ length: patients }, (_, number) => make(number, tagOf(number), number % 10)).flat();
  const category = (kind) =>
    kind === 9 ? "deceased" : kind > 6 ? "minor" : ["immediate", "delayed", "minor"][kind % 3];
  const room = (hospital, immediate) => ({ do: "report_capacity", hospital, immediate, delayed: 4, minor: 10 });
  const crew = {
    agency: "Sample Ambulance",
    incident_number: "25-0001",
    written_by: "Sample Medic",
    license: "P00000",
  };

  await tablet.record(
    ...by("Sample Supervisor", 0, {
      do: "open_incident",
      plan,
      nature: "trauma",
      location: "Sample Pier",
      lat: 34.27,
      lon: -119.29,
      ...opening,
    }),
    ...by(
      "Sample Supervisor",
      1,
      { do: "take_positions", positions: ["group_supervisor", "medcomm"] },
      { do: "advise", call: "notification" },
    ),
    ...by("Sample Medic", 1, {
      do: "take_positions",
      positions: ["triage", "treatment", "transportation", "ground_ambulance", "staging"],
    }),
    ...[0, 1, 2].flatMap((unit) =>
      by("Sample Medic", 2 + unit, {
        do: "stage_unit",
        unit: `Medic ${unit + 1}`,
        agency: "Sample Ambulance",
        kind: "ALS",
      }),
    ),
    ...each((number, tag, kind) => {
      const injury = number === 0 ? LONG_INJURY : ["Chest", "Forearm fracture", "Abrasions"][kind % 3];
      const details = { age: 4 + ((number * 7) % 80), sex: "FM"[number % 2], name: NAMES[number % 4], injury };
      return by("Sample Medic", 2 + (number % 10), { do: "tag", tag, category: category(kind), ...details });
    }),
    ...by("Sample Medic", 12, {
      do: "vitals",
      tag: tagOf(0),
      vitals: { respirations: 28, pulse: 124, systolic: 88, refill_delayed: true, airway: "patent" },
    }),
    ...by(
      "Sample Medic",
      12,
      { do: "treat", tag: tagOf(0), treatment: "tourniquet" },
      { do: "crew_record", tag: tagOf(0), record: crew },
    ),
    ...by(
      "Sample Medic",
      13,
      { do: "count_tarps", immediate: 3, delayed: 2, minor: 4 },
      { do: "advise", call: "triage_complete" },
    ),
    ...each((_, tag, kind) =>
      kind < 7
        ? by("Sample Medic", 14, { do: "move", tag, area: category(kind) }, { do: "request_destination", tags: [tag] })
        : [],
    ),
  );
  await tablet.sync();
  await control.record(
    ...by("Sample Nurse", 15, { do: "poll_capacity", hospitals }, ...hospitals.map((hospital) => room(hospital, 2))),
    ...each((_, tag, kind) =>
      kind < 7
        ? by("Sample Nurse", 16 + kind, { do: "assign_destination", tags: [tag], hospital: hospitals[kind % 3] })
        : [],
    ),
    ...by("Sample Nurse", 25, room(hospitals[0], 1)),
  );
  await tablet.sync();
  await tablet.record(
    ...each((_, tag, kind) => {
      const left = [25, 40, 100, 160, 45, 50, 55][kind];
      if (kind === 7)
        return by("Sample Medic", 30, {
          do: "release",
          tag,
          disposition: "refused_ama",
          record: { ...crew, unit: "Medic 3" },
        });
      return left
        ? by("Sample Medic", left, { do: "depart", tags: [tag], unit: `Medic ${1 + (kind % 3)}`, eta_minutes: 12 })
        : [];
    }),
  );
  await tablet.sync();
  await control.record(
    ...[0, 1].flatMap((kind) =>
      by("Sample Nurse", 40 + 15 * kind, { do: "arrive", tag: tagOf(kind), hospital: hospitals[kind] }),
    ),
    ...[0, 1].flatMap((kind) =>
      by("Sample Nurse", 60, {
        do: "at_hospital",
        tag: tagOf(kind),
        hospital: hospitals[kind],
        category: "immediate",
        outcome: "surgery",
      }),
    ),
    ...by("Sample Nurse", 180, { do: "close_incident" }),
  );
  await tablet.sync();
  return { control, tablet };
}

/** Returns the file's path. */
export async function exported(station, form, format, ...words) {
  const file = join(folder(station.t), `export.${format}`);
  const subject = words.includes("--plan") ? [] : ["--incident", "Harbor"];
  await station.succeed(["export", ...subject, "--form", form, "--format", format, "--out", file, ...words]);
  return file;
}

/** What an outside program prints. */
export async function reads(t, program, ...words) {
  const running = start(t, program === "python" ? join(root, ".readers/bin/python") : program, words);
  assert.equal(await running.exited, 0, `${program}: ${running.err}${running.out}`);
  return running.out;
}

export const csvRows = async (t, file) =>
  JSON.parse(
    await reads(
      t,
      "python",
      "-c",
      "import csv,json,sys; print(json.dumps(list(csv.DictReader(open(sys.argv[1],encoding='utf-8-sig',newline='')))))",
      file,
    ),
  );

/** An outside file, or undefined with the test skipped: they are not part of the project. */
export function reference(t, path) {
  const file = join(root, "../shared/reference", path);
  if (existsSync(file)) return file;
  t.skip(`${path} is not here`);
}

export const textOf = (file) => readFileSync(file, "utf8");
