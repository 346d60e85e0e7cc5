// A made-up bus crash in mid-flow, for looking at full boards. Nobody in it is real.
import { linkTo } from "./link.js";
import { controlFacility, tag } from "./stations.js";

export const HIGHWAY = "Highway 101";
export const minutesAgo = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();
export const onHighway = (...records) => records.map((record) => ({ incident: HIGHWAY, ...record }));
/** The nth patient's whole tag, and the four digits that screens show. */
export const tagOf = (n) => `CA771${labelOf(n)}`;
export const labelOf = (n) => String(400 + 7 * n).padStart(4, "0");

const PEOPLE = [
  [47, "m"],
  [39, "f"],
  [62, "f"],
  [],
  [31, "m"],
  [9, "f"],
  [70, "m"],
  [23, "f"],
  [],
  [55, "f"],
  [18, "m"],
];
const INJURIES = {
  immediate: ["abdomen, left thigh", "open femur fracture", "head", "chest"],
  delayed: ["leg", "spine", undefined, "arm"],
  minor: [undefined, "cuts", undefined],
};

function tagged(n, category, minutes) {
  const [age, sex] = PEOPLE[n % PEOPLE.length];
  return tag(tagOf(n), category, {
    age,
    sex,
    injury: INJURIES[category]?.[n % INJURIES[category].length],
    at: minutesAgo(minutes),
  });
}

const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);
const tagsOf = (...numbers) => numbers.map(tagOf);

/** 36 living patients are on scene: 0 to 5 Immediate, 6 to 17 Delayed, and 18 to 35 Minor. Six have left, and two are
 * dead. It ends with the tablet's link down, and three requests that Control has not had. */
export async function highway(t) {
  const control = await controlFacility(t, "--name", "Ventura Control");
  const link = await linkTo(t, control);
  const tablet = await control.tablet(link.url);
  const categoryOf = (n) =>
    n < 6 || (n >= 36 && n < 39)
      ? "immediate"
      : n < 18 || (n >= 39 && n < 41)
        ? "delayed"
        : n < 42
          ? "minor"
          : "deceased";
  const at = (minutes) => ({ at: minutesAgo(minutes) });
  const unit = (unit, minutes, more = { kind: "ALS" }) => ({ do: "stage_unit", unit, ...more, ...at(minutes) });
  const notHereYet = [5, 16, 17];

  await tablet.record(
    ...onHighway(
      {
        do: "open_incident",
        plan: "ventura",
        nature: "trauma",
        location: "Highway 101 at Seaward Avenue",
        lat: 34.27,
        lon: -119.27,
        ...at(30),
      },
      ...[...range(36, 44), ...range(0, 36)].map((n, place) =>
        tagged(n, n === 0 ? "delayed" : categoryOf(n), 28 - place * 0.3),
      ),
      { do: "describe", tag: tagOf(0), name: "Sample Patient", ...at(24) },
      { do: "treat", tag: tagOf(0), treatment: "tourniquet", note: "left thigh", ...at(22) },
      {
        do: "vitals",
        tag: tagOf(0),
        vitals: { pulse: 104, systolic: 110, diastolic: 70, respirations: 24, gcs: 15 },
        ...at(20),
      },
      { do: "retriage", tag: tagOf(0), category: "immediate", ...at(14) },
      { do: "treat", tag: tagOf(0), treatment: "oxygen", ...at(12) },
      { do: "treat", tag: tagOf(8), treatment: "tourniquet", note: "right arm", ...at(11) },
      ...range(0, 36)
        .filter((n) => !notHereYet.includes(n))
        .map((n) => ({ do: "move", tag: tagOf(n), area: categoryOf(n), ...at(13) })),
      unit("Medic 431", 22),
      unit("Medic 664", 20),
      { do: "depart", tags: tagsOf(36, 37), unit: "Medic 431", hospital: "VCMC", eta_minutes: 6, ...at(12) },
      { do: "depart", tags: tagsOf(38, 39, 40, 41), unit: "Medic 664", hospital: "LRHMC", eta_minutes: 30, ...at(6) },
      unit("Medic 432", 14),
      unit("Medic 662", 9),
      unit("Gold Coast 691", 6, { kind: "BLS" }),
      unit("Air Squad 8", 4, { mode: "air" }),
      unit("Lifeline 501", 1, { kind: "BLS" }),
      ...range(1, 18)
        .filter((n) => n !== 4 && n !== 11)
        .map((n) => ({ do: "retriage", tag: tagOf(n), category: categoryOf(n), ...at(2) })),
      {
        do: "vitals",
        tag: tagOf(0),
        vitals: { pulse: 128, systolic: 88, diastolic: 50, respirations: 32, gcs: 14 },
        ...at(2),
      },
      { do: "link_family", tag: tagOf(1), with: tagOf(0) },
      { do: "move_each", tags: tagsOf(0, 1, 2, 6, 7), area: "loading" },
      { do: "count_tarps", immediate: 3, delayed: 12, minor: 18 },
      { do: "request_destination", tags: tagsOf(0, 1, 6, 7, 9, 10, 12, 13), ...at(2) },
    ),
  );
  await tablet.sync();
  const room = (hospital, immediate, delayed, minor) => ({
    do: "report_capacity",
    hospital,
    immediate,
    delayed,
    minor,
  });
  const assign = (hospital, ...numbers) => ({ do: "assign_destination", tags: tagsOf(...numbers), hospital });
  await control.record(
    ...onHighway(
      ...[
        room("VCMC", 3, 6, 10),
        room("SJRMC", 2, 4, 6),
        room("CMH", 0, 4, 8),
        room("PVH", 1, 2, 5),
        room("SPH", 1, 2, 4),
      ],
      ...[assign("VCMC", 0, 1), assign("SJRMC", 6, 7), assign("CMH", 9, 10)],
    ),
  );
  await tablet.sync();
  link.down();
  await tablet.record(...onHighway({ do: "request_destination", tags: tagsOf(3, 14, 15) }));
  return { control, tablet, link };
}
