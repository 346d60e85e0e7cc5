// What a tile has room to say.
import type { Patient } from "../../api/types";
import { personOf, sentTo } from "../../parts/words";
import { elapsed, hasPassed, isAhead, minutesSince } from "../../state/clock.svelte";
import { live } from "../../state/live.svelte";

/** A last look by a clock that is fast cannot be trusted, so it counts as overdue. */
export const isOverdue = ({ look_due_at, looked_at }: Patient): boolean => hasPassed(look_due_at) || isAhead(looked_at);

/** Asked for, but Control has it neither by a link nor by radio. */
export const isUnheard = ({ id, awaiting_answer, request_advised_at, transfer }: Patient): boolean =>
  awaiting_answer && !transfer && request_advised_at === null && live.undelivered.has(id);

export interface Mark {
  short: string;
  /** For a tile with nothing else to say. */
  long: string;
  spoken: string;
}

const mark = (short: string, long: string, spoken: string): Mark => ({ short, long, spoken });

export function marksOf(patient: Patient, withLooks: boolean): Mark[] {
  const { tourniquet_at, look_due_at, contamination, disputes } = patient;
  const marks: Mark[] = [];
  if (tourniquet_at !== null) {
    marks.push(mark("TQ", `TQ ${minutesSince(tourniquet_at) ?? "?"} min`, `tourniquet ${elapsed(tourniquet_at)}`));
  }
  if (withLooks && look_due_at !== null && isOverdue(patient)) marks.push(mark("Due", "Look due", "look overdue"));
  if (contamination === "contaminated") marks.push(mark("Decon", "Decon", "needs decon"));
  if (disputes.length) marks.push(mark("Check", "Check", "records disagree"));
  return marks;
}

/** On the boards that send patients off: the hospital, else how long they have waited for one. */
export function destinationNote(patient: Patient): string {
  const { awaiting_answer, requested_at, unit, ready, has_left } = patient;
  if (awaiting_answer && has_left) return `Left in ${unit}`;
  if (awaiting_answer) return minutesSince(requested_at ?? 0) === 0 ? "Just asked" : elapsed(requested_at ?? 0);
  return sentTo(patient) ?? (unit ? `In ${unit}` : ready ? "Ready" : personOf(patient));
}

export function readyAmong(patients: Patient[]): string | undefined {
  const count = patients.filter(({ ready }) => ready).length;
  return count ? `${count === patients.length && count > 1 ? "all" : count} ready` : undefined;
}
