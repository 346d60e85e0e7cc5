// What has changed on a board since it was sorted, in words.
import type { Patient, PatientId } from "../../api/types";
import { named, sentTo } from "../../parts/words";
import { live } from "../../state/live.svelte";
import { isSame, isUrgent, sorted, type Group, type Section } from "./places";

export const whereNow = ({ undone, has_left, stage }: Patient): string =>
  undone ? "Undone" : has_left ? "Departed" : stage === "released" ? "Released" : "Moved";

/** Null while every tile is where it belongs, and no hospital has been given. `before` is as the board was sorted. */
export function newsOf(sections: Section[], groups: Group[], before: ReadonlyMap<PatientId, Patient>): string | null {
  const everyone = groups.flatMap(({ patients }) => patients);
  const answered = everyone.filter((one) => isNewlyBound(one, before));
  if (!answered.length && isSame(sections, sorted(groups))) return null;
  const placed = new Map(sections.flatMap(({ key, ids }) => ids.map((id) => [id, key])));
  const here = new Set(everyone.map(({ id }) => id));
  const isOtherwiseMoved = (one: Patient, key: string): boolean =>
    placed.get(one.id) !== key && !isNewlyUrgent(one, before) && !isNewlyBound(one, before);
  const line = (title: string, patients: Patient[]): string[] =>
    patients.length ? [`${title}: ${named(patients.map(({ label }) => label))}`] : [];
  const lines = [
    ...line(
      "New Immediate",
      everyone.filter((one) => isNewlyUrgent(one, before)),
    ),
    ...[...new Set(answered.map(sentTo))].flatMap((hospital) =>
      line(
        `To ${hospital}`,
        answered.filter((one) => sentTo(one) === hospital),
      ),
    ),
    ...groups.flatMap(({ key, title, patients }) =>
      line(
        title,
        patients.filter((one) => isOtherwiseMoved(one, key)),
      ),
    ),
    ...line(
      "Departed",
      live.some([...placed.keys()]).filter(({ id, has_left }) => has_left && !here.has(id)),
    ),
  ];
  return lines.join(". ") || "The board has changed";
}

export function isNewlyUrgent(patient: Patient, before: ReadonlyMap<PatientId, Patient>): boolean {
  const was = before.get(patient.id);
  return isUrgent(patient) && !(was && isUrgent(was));
}

export function isNewlyBound(patient: Patient, before: ReadonlyMap<PatientId, Patient>): boolean {
  const was = before.get(patient.id);
  return was !== patient && sentTo(patient) !== null && sentTo(patient) !== (was && sentTo(was));
}
