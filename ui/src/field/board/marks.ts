// What a tile has room to say.
import type { Patient } from "../../api/types";
import { personOf, sentTo } from "../../parts/words";
import { elapsed, hasPassed, isAhead, minutesSince } from "../../state/clock.svelte";
import { live } from "../../state/live.svelte";

/** A last look by a clock that is fast cannot be trusted, so it counts as overdue. */
export const isOverdue = ({ look_due_at, looked_at }: Patient): boolean => hasPassed(look_due_at) || isAhead(looked_at);

/** Asked for, but Control has it neither by a link nor by radio. */
export const isUnheard = ({ id, request_unspoken }: Patient): boolean => request_unspoken && live.undelivered.has(id);

/** In three lengths, for a tile that has more or less else to say. */
export interface Mark {
  short: string;
  brief: string;
  long: string;
  spoken: string;
}

const mark = (short: string, long: string, spoken: string, brief = short): Mark => ({ short, brief, long, spoken });

export function marksOf(patient: Patient, isOnTarps: boolean): Mark[] {
  const { tourniquet_at, look_due_at, contamination, disputes } = patient;
  const marks: Mark[] = [];
  if (tourniquet_at !== null) {
    const brief = `TQ ${minutesSince(tourniquet_at) ?? "?"}`;
    marks.push(mark("TQ", `${brief} min`, `tourniquet on ${elapsed(tourniquet_at)}`, brief));
  }
  if (isOnTarps && look_due_at !== null && isOverdue(patient)) marks.push(mark("Due", "Reassess", "overdue"));
  if (isOnTarps && patient.area && patient.next_step === "move")
    marks.push(mark("Move", "Wrong tarp", "on the wrong tarp"));
  if (contamination === "contaminated") marks.push(mark("Decon", "Decon", "needs decon"));
  if (disputes.length) marks.push(mark("Check", "Check", "records disagree"));
  if (patient.identity?.unaccompanied) marks.push(mark("Alone", "Child alone", "unaccompanied child"));
  return marks;
}

/** For a tile with no news of its own. */
export const personNote = (patient: Patient): string => (patient.tags.length ? personOf(patient) : "No tag");

/** How long ago a destination was asked for. */
export function waitOf({ has_left, unit, requested_at }: Patient): string {
  if (has_left) return `Left in ${unit}`;
  return minutesSince(requested_at ?? 0) === 0 ? "Just now" : `${elapsed(requested_at ?? 0)} ago`;
}

/** Where they are going, or how far the question has got. */
export function destinationNote(patient: Patient): string {
  if (patient.awaiting_answer) return isUnheard(patient) ? "Use radio" : "Asked";
  return sentTo(patient) ?? (patient.ready ? "Not asked" : personNote(patient));
}
