// How the tarps' tiles are laid out.
import type { Patient } from "../../api/types";
import type { LIVING } from "../../parts/words";
import { isOverdue } from "../board/marks";

export type Tarp = (typeof LIVING)[number];

const URGENCY: Patient["category"][] = ["immediate", "not_assessed", "delayed", "minor", "deceased"];

/** Where all are in view, a look or a move leaves a tile where it was. */
export function inOrder(patients: Patient[], isCrowded: boolean): Patient[] {
  const rank = (one: Patient): number =>
    4 * URGENCY.indexOf(one.category) + (one.tourniquet_at === null ? 2 : 0) + (isCrowded && isOverdue(one) ? 0 : 1);
  const ranked = patients.map((patient): [number, Patient] => [rank(patient), patient]);
  ranked.sort(([one, a], [other, b]) => one - other || a.first_seen_at - b.first_seen_at || (a.id < b.id ? -1 : 1));
  return ranked.map(([, patient]) => patient);
}

/** Of nine columns of tiles, three each, unless a tarp that overflows can borrow from one that does not. */
export function columnsFor(counts: number[], rows: number): number[] {
  const columns = counts.map(() => 3);
  const spare = (tarp: number): number => (columns[tarp] ?? 0) * rows - (counts[tarp] ?? 0);
  for (;;) {
    const full = columns.findIndex((_, tarp) => spare(tarp) < 0);
    const roomy = columns.findIndex((own, tarp) => own > 2 && spare(tarp) >= rows);
    if (full < 0 || roomy < 0) return columns;
    [columns[full], columns[roomy]] = [(columns[full] ?? 0) + 1, (columns[roomy] ?? 0) - 1];
  }
}
