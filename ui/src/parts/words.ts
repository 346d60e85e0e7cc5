// How the picture is put into words.
import type { Category, Destination, Flag, HistoryLine, HospitalRoom, Patient, PerTarp } from "../api/types";
import { AREAS, DISPOSITIONS, FLAGS, INJURY_SEPARATORS, SEX_LETTERS } from "../api/words";
import { ago, elapsed, time } from "../state/clock.svelte";
import { live } from "../state/live.svelte";

export { CATEGORY_LABELS as SHORT_WORD, CATEGORY_WORDS as WORD } from "../api/words";

export type Shown = Patient["category"];
export const LIVING = ["immediate", "delayed", "minor"] as const;
export const CATEGORIES: Category[] = [...LIVING, "deceased"];

export const TRAUMA_LEVELS = ["", "I", "II", "III", "IV", "V"];

export const counted = (count: number, one: string): string => `${count} ${one}${count === 1 ? "" : "s"}`;
export const sum = ({ immediate, delayed, minor }: PerTarp): number => immediate + delayed + minor;
export const signed = (count: number): string => (count < 0 ? `−${-count}` : `+${count}`);
export const joined = (parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(" · ");
export const titled = (name: string, drill: boolean, closed = false): string =>
  joined([drill && "DRILL", name, closed && "over"]);
export const capitalized = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** A few patients by their labels, or many by their number. */
export function named(labels: string[], most = 2): string {
  return labels.length > most ? counted(labels.length, "patient") : labels.join(labels.length === 2 ? " and " : ", ");
}

/** The hospital that Control has on record for a patient. The field's own plan is not one. */
export function sentTo(patient: Patient): string | null {
  const { hospital, hospital_source }: Destination = patient.transfer ?? patient;
  return hospital_source === "plan" ? null : hospital;
}

export function transferOf({ hospital, requested_at }: Destination): string {
  return hospital ? `to be transferred to ${hospital}` : `transfer requested ${time(requested_at)}`;
}

/** By ground, for sorting. One whose way is not known comes last. */
export const minutesTo = ({ travel }: HospitalRoom): number => travel.ground?.minutes ?? Number.MAX_SAFE_INTEGER;

export function travelOf({ travel }: HospitalRoom): string {
  return travel.ground ? `${travel.ground.minutes} min ${travel.ground.miles === null ? "as entered" : "est."}` : "";
}

export const toggled = <Item>(items: Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/** What must be seen at a glance: each in short for a list, and in full. */
export function warningsOf(patient: Patient): [string, string][] {
  const { tourniquet_at, contamination, disputes, new_tag_due } = patient;
  const warnings: ([string, string] | false)[] = [
    tourniquet_at !== null && [
      `TQ ${elapsed(tourniquet_at)}`,
      `Tourniquet on for ${elapsed(tourniquet_at)}, since ${time(tourniquet_at)}`,
    ],
    contamination === "contaminated" && ["Needs decon", "Contaminated"],
    disputes.length > 0 && ["Check", "Records disagree: see To check"],
    new_tag_due && ["New tag", "Improved, so needs a new tag"],
  ];
  return [...warnings.filter((warning) => warning !== false), ...flagsOn(patient)];
}

export function flagsOn({ identity }: Patient): [string, string][] {
  const flags: [Flag, string][] = [
    ["unaccompanied", "Child alone"],
    ["do_not_disclose", FLAGS.do_not_disclose],
  ];
  return flags.filter(([flag]) => identity?.[flag]).map(([flag, short]) => [short, FLAGS[flag]]);
}

/** Such as "47 M", "~30 F", "8 mo M" or "Child F". */
export function personOf({ age, looks_like_child, sex, identity }: Patient): string {
  const byLook = looks_like_child === null ? "" : looks_like_child ? "Child" : "Adult";
  const figure = identity && identity.age_months !== null ? `${identity.age_months} mo` : age;
  return `${identity?.age_is_estimate ? "~" : ""}${figure ?? byLook} ${sex ? SEX_LETTERS[sex] : ""}`.trim();
}

/** Null where no age is known. A look may be thought better of, so it leaves the choice of guide open. */
export const isChildByAge = (patient: Patient | undefined): boolean | null =>
  patient?.age === undefined ? null : patient.counts_as_child;

export function injuriesIn(text: string | undefined): string[] {
  return INJURY_SEPARATORS.reduce((parts, between) => parts.flatMap((part) => part.split(between)), text ? [text] : []);
}

export const tagsOf = ({ tags }: Patient): string =>
  tags.length ? `Tag ${[...tags].reverse().join(", was ")}` : "No tag";

export function whoIs(patient: Patient): string {
  return joined([personOf(patient), patient.injury, patient.burn && "burn", patient.tags.length === 0 && "no tag"]);
}

export function sourceOf(line: HistoryLine): string {
  const { undone, station, by, entered_late, after_closing } = line;
  return joined([undone && "Undone", station, by, entered_late && "entered late", after_closing && "after closing"]);
}

export function placeOf(patient: Patient): string {
  if (patient.area)
    return `${patient.area === "loading" ? "Ready to load" : AREAS[patient.area]} since ${time(patient.area_since)}`;
  return `${patient.tags.length ? "Tagged" : "Counted"} ${time(patient.first_seen_at)}`;
}

/** Where the patient is going, and on whose word. Null when nobody has asked or said. */
export function destinationOf(patient: Patient): string | null {
  const { stage, hospital, unit } = patient;
  if (stage === "released") return `${DISPOSITIONS[patient.disposition ?? "released"]} ${time(patient.released_at)}`;
  const from = patient.earlier_trips.at(-1)?.hospital;
  if (patient.transfer) return `At ${hospital} · ${transferOf(patient.transfer)}`;
  if (stage === "arrived") return `Arrived at ${hospital} ${time(patient.arrived_at)}${from ? `, from ${from}` : ""}`;
  if (stage === "departed") {
    return `Left ${from ? `${from} ` : ""}${time(patient.departed_at)} in ${unit}${hospital ? ` to ${hospital}` : ", no destination"}`;
  }
  const loaded = unit && `In ${unit}`;
  if (patient.awaiting_answer) {
    const unheard = live.undelivered.has(patient.id);
    const asked = `${unheard ? "Not at Control yet · asked" : "Requested"} ${time(patient.requested_at)}`;
    const request =
      patient.request_advised_at === null ? asked : `Requested by radio ${time(patient.request_advised_at)}`;
    return joined([request, loaded || (patient.requested_unit && `for ${patient.requested_unit}`)]);
  }
  if (patient.hospital_source === "plan") return joined([loaded, `planned for ${hospital}`]);
  const source = patient.hospital_source === "radio" ? "by radio" : "from Control";
  return joined([hospital && `To ${hospital}, ${source} ${time(patient.hospital_at)}`, loaded]) || null;
}

export const whereIs = (patient: Patient): string => destinationOf(patient) ?? placeOf(patient);

export function servicesOf(room: HospitalRoom): string {
  const level = (what: string, level: number | null): string | null =>
    level ? `${what} ${TRAUMA_LEVELS[level]}` : null;
  const trauma = level("Trauma", room.trauma_level) ?? level("Children's trauma", room.pediatric_trauma_level);
  return joined([
    room.is_closed && "Closed",
    room.status?.state === "advisory" && "Advisory",
    trauma,
    room.burn_center && "Burns",
    room.helipad && "Helipad",
  ]);
}

export function reportOf(room: HospitalRoom): string {
  if (room.reported_at === null) return room.reported ? "the plan's preset" : "No report today";
  return `${room.source === "radio" ? "by radio" : "from Control"} ${ago(room.reported_at)}`;
}
