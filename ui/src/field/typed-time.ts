import type { Timestamp } from "../api/types";

/** A watch that is a little ahead of this tablet does not mean yesterday. */
const AHEAD_MILLISECONDS = 10 * 60_000;

/** The last time that the clock read "1407" or "14:07", which may be yesterday. Null for anything else. */
export function lastTimeItWas(text: string): Timestamp | null {
  const [, hour, minutes] = /^([01]\d|2[0-3]|\d(?=:)):?([0-5]\d)$/.exec(text.trim()) ?? [];
  if (!hour || !minutes) return null;
  const now = new Date();
  const daysBack = (days: number): Timestamp =>
    new Date(now.getFullYear(), now.getMonth(), now.getDate() - days, Number(hour), Number(minutes)).getTime();
  return [-1, 0, 1].map(daysBack).find((at) => at <= now.getTime() + AHEAD_MILLISECONDS) ?? null;
}
