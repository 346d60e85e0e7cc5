// A hospital's own patients, and how each is put into words.
import type { EntryId, Expecting, HospitalPage, InboundPatient, Patient } from "../../api/types";
import { OUTCOMES } from "../../api/words";
import { flagsOn, joined, transferOf, whoIs, WORD } from "../../parts/words";
import { elapsed, time } from "../../state/clock.svelte";
import type { Column } from "../lists/listing.svelte";

export type Own = InboundPatient & {
  who: Patient;
  of: Expecting;
  /** For someone who was not sent here: what to undo if the tag was mistyped. */
  unannounced?: EntryId[];
};

const SHORT: Record<string, string> = { Pulse: "P", Resp: "R" };

export function ownPatients({ inbound, incidents }: HospitalPage): Own[] {
  return inbound.patients.flatMap((one) => {
    const of = incidents.find(({ id }) => id === one.incident);
    const who = of?.patients.find(({ id }) => id === one.patient);
    return of && who ? { ...one, who, of, unannounced: of.unannounced.find(([id]) => id === who.id)?.[1] } : [];
  });
}

export const isHere = ({ stage }: Own): boolean => stage === "arrived";
/** Discharged, or dead. */
export const hasEnded = (one: Own): boolean =>
  isHere(one) && (one.who.outcome === "discharged" || one.who.outcome === "died");
/** Once they are here, the hospital's own triage is the one to go by. */
export const categoryOf = (one: Own): Patient["category"] =>
  (isHere(one) && one.who.hospital_category) || one.who.category;
export const keyOf = ({ incident, patient }: Own): string => `${incident} ${patient}`;

/** What must be seen before anything else. */
export function flagsOf(one: Own): string[] {
  const { who, contamination, course, unannounced } = one;
  const flags = [
    who.tourniquet_at !== null && `TQ ${elapsed(who.tourniquet_at)}`,
    contamination,
    ...flagsOn(who).map(([, whole]) => whole),
    !isHere(one) && course.was && `Was ${WORD[course.was[0]]}`,
    who.disputes.length > 0 && !unannounced && "Records disagree: ask Control",
    unannounced && !one.is_inpatient && who.tags.length > 0 && !who.outcome && "Not expected: check the tag",
  ];
  return flags.filter((flag) => typeof flag === "string");
}

/** With the time of the oldest that is shown, so that none passes for newer than it is. */
export function vitalsOf({ course: { signs } }: Own): string {
  if (!signs.length) return "";
  const times = [
    ...new Set(
      signs
        .map(({ at }) => at)
        .sort((one, other) => one - other)
        .map(time),
    ),
  ];
  const when = times.length > 1 ? `${times[0]} to ${times.at(-1)}` : times[0];
  return `${joined(signs.map(({ name, value }) => `${SHORT[name] ?? name}\u00a0${value}`))} (${when})`;
}

export const foundHere = ({ who: { category, hospital_category, outcome, transfer } }: Own): string =>
  joined([
    hospital_category &&
      (hospital_category === category
        ? `${WORD[category]} here`
        : `${WORD[hospital_category]} here, ${WORD[category]} in the field`),
    outcome && OUTCOMES[outcome],
    transfer && transferOf(transfer),
  ]);

export function whenOf(one: Own): string {
  const { stage, who, from, expected_at, departed_at, is_estimate } = one;
  if (isHere(one)) return `Arrived ${time(who.arrived_at)}`;
  if (stage !== "departed") return `Still at ${from ?? "the scene"}`;
  const eta = expected_at === null ? "no ETA" : `ETA ${time(expected_at)}${is_estimate ? " est." : ""}`;
  return `Left ${from ? `${from} ` : ""}${time(departed_at)} · ${eta}`;
}

export const PAPER_COLUMNS: Column<Own>[] = [
  { head: "Tag", text: ({ who }) => who.label },
  { head: "Category", text: (one) => WORD[categoryOf(one)] },
  { head: "Unit", text: ({ unit, of }) => joined([unit, `${of.drill ? "DRILL · " : ""}${of.name}`]) },
  { head: "When", text: whenOf },
  {
    head: "Patient",
    text: (one) => {
      const since = one.who.tourniquet_at;
      return joined([since !== null && `TQ since ${time(since)}`, one.contamination, whoIs(one.who), vitalsOf(one)]);
    },
  },
];
