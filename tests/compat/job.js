// The main job, and what is true after each step. Stations that merely agree could all be wrong.
import assert from "node:assert/strict";
import { eventually, opening, tag } from "../parts/stations.js";

const TAGGED = {
  patients: [
    "1001 immediate on_scene awaiting",
    "1002 delayed on_scene awaiting",
    "2001 immediate on_scene awaiting",
    "2002 minor on_scene",
    "2003 deceased on_scene",
  ],
  counts: { immediate: 2, delayed: 1, minor: 1, deceased: 1 },
  sent: {},
};
const ASSIGNED = {
  ...TAGGED,
  patients: [
    "1001 immediate on_scene VCMC",
    "1002 delayed on_scene SVH",
    "2001 immediate on_scene SVH",
    "2002 minor on_scene",
    "2003 deceased on_scene",
  ],
  // A patient counts as sent from the assignment on.
  sent: { VCMC: { immediate: 1, delayed: 0, minor: 0 }, SVH: { immediate: 1, delayed: 1, minor: 0 } },
};
const FIRST_ALONE = {
  ...ASSIGNED,
  patients: [
    "1001 immediate on_scene VCMC",
    "1002 delayed on_scene SVH",
    "2001 immediate departed SVH Medic 1",
    "2002 delayed on_scene",
    "2003 deceased on_scene",
  ],
  counts: { immediate: 2, delayed: 2, minor: 0, deceased: 1 },
};
const SECOND_ALONE = {
  ...ASSIGNED,
  patients: [
    "1001 immediate departed VCMC Medic 2",
    "1002 delayed on_scene SVH",
    "2001 immediate on_scene SVH",
    "2002 minor on_scene",
    "2003 deceased on_scene",
    "2004 minor on_scene",
  ],
  counts: { immediate: 2, delayed: 1, minor: 2, deceased: 1 },
};
const DEPARTED = {
  ...ASSIGNED,
  patients: [
    "1001 immediate departed VCMC Medic 2",
    "1002 delayed on_scene SVH",
    "2001 immediate departed SVH Medic 1",
    "2002 delayed on_scene",
    "2003 deceased on_scene",
    "2004 minor on_scene",
  ],
  counts: { immediate: 2, delayed: 2, minor: 1, deceased: 1 },
};
export const ARRIVED = {
  ...DEPARTED,
  patients: [
    "1001 immediate arrived VCMC Medic 2",
    "1002 delayed on_scene SVH",
    "2001 immediate arrived SVH Medic 1",
    "2002 delayed on_scene",
    "2003 deceased on_scene",
    "2004 minor on_scene",
  ],
};

/** The job leaves one assigned patient on scene, for work after an upgrade. */
export const lastDeparture = { do: "depart", tags: ["1002"], unit: "Medic 3" };
export const LAST_DEPARTED = {
  ...ARRIVED,
  patients: ARRIVED.patients.with(1, "1002 delayed departed SVH Medic 3"),
};

const inWords = ({ tags, category, stage, hospital, unit, awaiting_answer }) =>
  [...tags, category, stage, hospital, unit, awaiting_answer && "awaiting"].filter(Boolean).join(" ");

/** Reads only fields that the release has, since a later version shows more. */
export async function shows(station, truth, incident) {
  const { patients, counts, hospitals, unreadable } = await station.show(incident);
  const { immediate, delayed, minor, deceased } = counts;
  const sent = hospitals
    .map(({ name, sent: { immediate, delayed, minor } }) => [name, { immediate, delayed, minor }])
    .filter(([, sent]) => Object.values(sent).some(Boolean));
  // The version is on both sides so that a failure says whose picture it is.
  const on = station.version.name;
  assert.deepEqual(
    {
      on,
      patients: patients.map(inWords).sort(),
      counts: { immediate, delayed, minor, deceased },
      sent: Object.fromEntries(sent),
      unreadable,
    },
    { on, ...truth, unreadable: 0 },
  );
}

/**
 * Each tablet does every kind of work, and sends off a patient that the other tagged.
 * With no `opener`, the incident is open already. With no `control`, the tablets record what they hear by radio.
 * Records move when `carry` is called, or else by themselves, except between `cut` and `mend`.
 */
export async function playJob({ tablets: [first, second], control, opener, carry, cut, mend }) {
  async function onAll(check) {
    await carry?.();
    for (const station of [first, second, control].filter(Boolean))
      await (carry ? check(station) : eventually(() => check(station)));
  }
  const allShow = (truth) => onAll((station) => shows(station, truth));

  await opener?.record(opening);
  await allShow({ patients: [], counts: { immediate: 0, delayed: 0, minor: 0, deceased: 0 }, sent: {} });

  await first.record(tag("1001"), tag("1002", "delayed"), { do: "request_destination", tags: ["1001", "1002"] });
  await second.record(tag("2001"), tag("2002", "minor"), tag("2003", "deceased"));
  await second.record({ do: "request_destination", tags: ["2001"] });
  await allShow(TAGGED);

  await (control ?? first).record({ do: "assign_destination", tags: ["1001"], hospital: "VCMC" });
  await (control ?? second).record({ do: "assign_destination", tags: ["1002", "2001"], hospital: "SVH" });
  await allShow(ASSIGNED);

  // No hospital is named, so each departure rests on the assignment that the tablet was given.
  await cut?.();
  await first.record({ do: "depart", tags: ["2001"], unit: "Medic 1" });
  await first.record({ do: "retriage", tag: "2002", category: "delayed" });
  await second.record({ do: "depart", tags: ["1001"], unit: "Medic 2" }, tag("2004", "minor"));
  await shows(first, FIRST_ALONE);
  await shows(second, SECOND_ALONE);
  if (control) await shows(control, ASSIGNED);
  await mend?.();
  await allShow(DEPARTED);

  await (control ?? first).record({ do: "arrive", tag: "1001", hospital: "VCMC" });
  await second.record({ do: "arrive", tag: "2001", hospital: "SVH" });
  await allShow(ARRIVED);
}

/** The first syncs again, for what the second brought. */
export async function syncBoth([first, second]) {
  for (const tablet of [first, second, first]) await tablet.sync();
}
