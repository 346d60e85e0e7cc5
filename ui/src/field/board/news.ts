// What has changed on a board since it was sorted, in words.
import type { Patient } from "../../api/types";
import { named } from "../../parts/words";
import { live } from "../../state/live.svelte";
import { isSame, isUrgent, sorted, type Group, type Section } from "./places";

export const whereNow = ({ undone, has_left, stage }: Patient): string =>
  undone ? "Undone" : has_left ? "Has left" : stage === "released" ? "Released" : "Moved";

/** Null while every tile is where it belongs. `urgent` were the urgent ones when it was sorted. */
export function newsOf(sections: Section[], groups: Group[], urgent: Patient[]): string | null {
  if (isSame(sections, sorted(groups))) return null;
  const placed = new Map(sections.flatMap(({ key, ids }) => ids.map((id) => [id, key])));
  const everyone = groups.flatMap(({ patients }) => patients);
  const [here, known] = [everyone, urgent].map((patients) => new Set(patients.map(({ id }) => id)));
  const isNewlyUrgent = (one: Patient): boolean => isUrgent(one) && !known?.has(one.id);
  const line = (title: string, patients: Patient[]): string[] =>
    patients.length ? [`${title}: ${named(patients.map(({ label }) => label))}`] : [];
  const lines = [
    ...line("New Immediate", everyone.filter(isNewlyUrgent)),
    ...groups.flatMap(({ key, title, patients }) =>
      line(
        title,
        patients.filter((one) => placed.get(one.id) !== key && !isNewlyUrgent(one)),
      ),
    ),
    ...line(
      "Left",
      live.some([...placed.keys()]).filter(({ id, has_left }) => has_left && !here?.has(id)),
    ),
  ];
  return lines.join(". ") || "The board has changed";
}
