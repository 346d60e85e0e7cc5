// A made-up collapse of 150 patients, with a chemical leak beside it, for looking at a full desk. Nobody in it is real.
import { minutesAgo } from "./highway.js";
import { controlFacility, tag } from "./stations.js";

export const [STADIUM, LEAK] = ["Fairgrounds", "Rice Avenue"];
export const inIncident = (incident, ...records) => records.map((record) => ({ incident, ...record }));
export const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);
/** The nth patient's whole tag, and the four digits that screens show. The leak's are from 200. */
export const labelOf = (n) => String(1000 + 7 * n);
export const tagOf = (n) => `CA77${labelOf(n)}`;
export const tagsOf = (...numbers) => numbers.map(tagOf);
const at = (minutes) => ({ at: minutesAgo(minutes) });

const INJURIES = {
  immediate: ["chest, short of breath", "open femur fracture", "head", "abdomen, left thigh"],
  delayed: ["pelvic pain", "wrist deformity", "back pain", "scalp laceration", undefined],
  minor: ["abrasions", "glass cuts", undefined],
};
export const categoryOf = (n) => (n < 20 ? "immediate" : n < 65 ? "delayed" : n < 147 ? "minor" : "deceased");

function tagged(n) {
  const injuries = INJURIES[categoryOf(n)] ?? [];
  const who = { age: 8 + ((n * 37) % 75), sex: n % 3 ? "f" : "m", injury: injuries[n % injuries.length] };
  return tag(tagOf(n), categoryOf(n), {
    ...who,
    ...(n % 10 === 0 && { name: `Sample Person ${n}` }),
    ...at(30 - n / 10),
  });
}

const vitals = (n, pulse, systolic, minutes) => ({
  do: "vitals",
  tag: tagOf(n),
  vitals: { pulse, systolic, diastolic: systolic - 36, gcs: 14 },
  ...at(minutes),
});
const left = (unit, hospital, eta_minutes, minutes, ...numbers) => ({
  do: "depart",
  tags: tagsOf(...numbers),
  unit,
  hospital,
  eta_minutes,
  ...at(minutes),
});
const asks = (unit, minutes, ...numbers) => ({
  do: "request_destination",
  tags: tagsOf(...numbers),
  unit,
  ...at(minutes),
});

/** The scene's records. Nine are on the way to VCMC and three to SJRMC, and 24 wait for a destination. */
export const COLLAPSE = () =>
  inIncident(
    STADIUM,
    {
      do: "open_incident",
      plan: "ventura",
      nature: "trauma",
      location: "Fairgrounds grandstand",
      lat: 34.275,
      lon: -119.303,
      estimate: 160,
      ...at(32),
    },
    { do: "take_positions", positions: ["medcomm"] },
    ...range(0, 150).map(tagged),
    { do: "post", kind: "location", name: "Hazards", value: "North stand is unstable", ...at(25) },
    { do: "request_resource", kind: "units", item: "ALS ambulance", quantity: 6, ...at(20) },
    { do: "note", text: "Staging has moved to the north lot", ...at(12) },
    { do: "treat", tag: tagOf(3), treatment: "tourniquet", ...at(22) },
    ...[vitals(0, 122, 94, 9), vitals(1, 140, 100, 8), vitals(3, 128, 88, 6), vitals(20, 130, 78, 5)],
    { do: "retriage", tag: tagOf(20), category: "immediate", ...at(5) },
    left("Medic 431", "VCMC", 6, 4, 0, 1),
    left("Medic 432", "VCMC", 10, 2, 3, 20),
    left("Medic 433", "VCMC", 12, 1, 21, 22),
    left("Gold Coast 690", "VCMC", undefined, 0, 65, 66, 67),
    left("Medic 661", "SJRMC", 15, 3, 2, 23, 24),
    ...[asks("Medic 662", 3, 4), asks("Medic 663", 2, 5, 25), asks("Gold Coast 691", 2, 26, 27)],
    ...[
      asks("Gold Coast 692", 1, 28, 68, 69),
      asks("Lifeline 501", 1, 29, 30),
      asks(undefined, 0, 6, ...range(31, 36), ...range(70, 78)),
    ],
  );

/** Three who are on the way to VCMC, and one who waits. */
export const CHLORINE = () =>
  inIncident(
    LEAK,
    {
      do: "open_incident",
      plan: "ventura",
      nature: "hazmat",
      location: "Rice Avenue, Oxnard",
      lat: 34.2,
      lon: -119.14,
      ...at(15),
    },
    ...range(200, 206).map((n) =>
      tag(tagOf(n), n % 3 ? "minor" : "delayed", { age: n - 170, injury: "cough, eye pain", ...at(12) }),
    ),
    { do: "describe", tag: tagOf(200), contamination: "decontaminated" },
    left("Medic 7", "VCMC", 18, 1, 200, 201, 202),
    asks("Medic 8", 1, 204),
  );

export const ROOM = {
  VCMC: [6, 10, 20],
  LRHMC: [5, 10, 20],
  SJRMC: [4, 8, 15],
  CMH: [3, 8, 15],
  PVH: [2, 6, 10],
  SPH: [1, 4, 10],
};

export async function stadium(t) {
  const control = await controlFacility(t, "--name", "Ventura Control");
  const tablet = await control.tablet();
  await tablet.record(...COLLAPSE(), ...CHLORINE());
  await tablet.sync();
  const reports = Object.entries(ROOM).map(([hospital, [immediate, delayed, minor]]) => ({
    do: "report_capacity",
    hospital,
    immediate,
    delayed,
    minor,
  }));
  await control.record(...inIncident(STADIUM, ...reports));
  return { control, tablet };
}
