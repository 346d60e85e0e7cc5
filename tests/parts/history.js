// Incidents that closed weeks ago.
import { opening, tag } from "./stations.js";

const WEEK = 7 * 86_400_000;

/** "Week 3" closed three weeks ago. Each used the same tags, and a capacity report of its own. */
export function closedWeeksAgo(weeks, patients = 2) {
  const tags = Array.from({ length: patients }, (_, number) => `${1001 + number}`);
  const records = [
    opening,
    { do: "report_capacity", hospital: "VCMC", immediate: 10 + weeks, delayed: 5, minor: 5 },
    ...tags.map((number) => tag(number, "immediate", { name: `Sample ${weeks}-${number}` })),
    { do: "depart", tags, unit: "Medic 1", hospital: "VCMC" },
    { do: "close_incident" },
  ];
  const at = (place) => new Date(Date.now() - weeks * WEEK + place * 60_000).toISOString();
  return records.map((record, place) => ({ ...record, incident: `Week ${weeks}`, at: at(place) }));
}

/** The oldest first. */
export const history = (weeks, patients) =>
  Array.from({ length: weeks }, (_, place) => closedWeeksAgo(weeks - place, patients)).flat();
