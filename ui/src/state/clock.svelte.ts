// Times for people: local, on the 24-hour clock.
import type { Timestamp } from "../api/types";

const hours = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
const toMinutes = new Intl.DateTimeFormat("en-US", hours);
const toSeconds = new Intl.DateTimeFormat("en-US", { ...hours, second: "2-digit" });
const toDay = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric" });
const toDayAndYear = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric", year: "numeric" });
const HALF_A_YEAR = 183 * 86_400_000;
/** Beyond this a JavaScript date is invalid, and formatting it throws. Another station's clock can say anything. */
const LAST_TIME = 8.64e15;

let now: Timestamp = $state(Date.now());
setInterval((): Timestamp => (now = Date.now()), 1000);
const beat: Timestamp = $derived(Math.ceil(now / 10_000) * 10_000);

function format(style: Intl.DateTimeFormat, time: Timestamp | null): string {
  return time !== null && Math.abs(time) <= LAST_TIME ? style.format(time) : "--:--";
}

export const timeNow = (): string => format(toMinutes, now);
export const time = (at: Timestamp | null): string => format(toMinutes, at);
export const exactTime = (at: Timestamp): string => format(toSeconds, at);

export function dayAndTime(at: Timestamp | null): string {
  const needsYear = at !== null && Math.abs(Date.now() - at) > HALF_A_YEAR;
  return `${format(needsYear ? toDayAndYear : toDay, at)}, ${time(at)}`;
}

export const hasPassed = (at: Timestamp | null): boolean => at !== null && at <= beat;

/** Written by a clock that is fast, so nobody can tell how long ago it was. */
export const isAhead = (at: Timestamp | null): boolean => at !== null && at - beat > 2 * 60_000;

/** Null if nobody can tell. */
export function minutesSince(at: Timestamp): number | null {
  return isAhead(at) ? null : Math.max(0, Math.floor((now - at) / 60_000));
}

/** How long since `at`, as on a tourniquet's label. */
export function elapsed(at: Timestamp): string {
  const minutes = minutesSince(at);
  if (minutes === null) return "? min";
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** How long someone has waited: "2:10", and past an hour "1 h". */
export function waited(since: Timestamp): string {
  const seconds = Math.max(0, Math.floor((now - since) / 1000));
  if (isAhead(since)) return "?";
  if (seconds >= 3600) return `${Math.floor(seconds / 3600)} h`;
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** "8 min", "Now", or "3 min late". */
export function dueIn(at: Timestamp): string {
  const minutes = Math.round((at - beat) / 60_000);
  return minutes === 0 ? "Now" : `${Math.abs(minutes)} min${minutes < 0 ? " late" : ""}`;
}

/** A poll's clock: "4:32 left", or "1:05 overdue". */
export function countdown(due: Timestamp): string {
  const seconds = Math.abs(Math.round((due - now) / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} ${due >= now ? "left" : "overdue"}`;
}

/** Whatever reads this runs again every ten seconds. */
export const everyTenSeconds = (): Timestamp => beat;

export function ago(at: Timestamp): string {
  const minutes = Math.floor((now - at) / 60_000);
  if (minutes < -2 || minutes >= 24 * 60) return dayAndTime(at);
  if (minutes < 1) return "just now";
  return minutes < 120 ? `${minutes} min ago` : `${Math.floor(minutes / 60)} h ago`;
}
