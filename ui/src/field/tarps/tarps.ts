// Who is shown on which tarp, and what a head count comes to.
import type { Patient } from "../../api/types";
import { LIVING } from "../../parts/words";
import { isOverdue } from "../board/marks";

export type Tarp = (typeof LIVING)[number];

/** Those who are ready stay with their category, and those not assessed go with the Immediates. */
export function tarpOf({ stage, held_at, category, transportable }: Patient): Tarp | undefined {
  const tarp = LIVING.find((one) => one === held_at);
  if (stage !== "on_scene" || tarp || !transportable) return tarp;
  return LIVING.find((one) => one === category) ?? "immediate";
}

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

/** `difference` is the heads counted, less the patients who belong there. `awaited` of those had not been logged there. */
export function verdictOf(difference: number, awaited: number, isPast = false): string {
  const some = (count: number, one: string, more: string): string => `${count} ${count === 1 ? one : more}`;
  if (difference > 0) return `${some(difference, "has", "have")} no tag`;
  if (difference === 0) return isPast ? "it matched" : "it matches";
  const missing = -difference - awaited;
  return missing > 0
    ? `${some(missing, "is", "are")} missing`
    : `${-difference} ${isPast ? "had not come" : "still to come"}`;
}

export const isAmiss = (difference: number, awaited: number): boolean => difference > 0 || -difference > awaited;

export const isAwaited = ({ area, ready }: Patient): boolean => !area && !ready;
