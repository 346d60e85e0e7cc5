import { browse } from "./chromium.js";
import { opening, Station } from "./stations.js";

/** A tablet with no link, at the Triage screen of an incident that holds these records. */
export async function harbor(t, records = [], { plan = "ventura", size, flags } = {}) {
  const station = new Station(t);
  await station.record({ ...opening, plan }, ...records);
  const tablet = await browse(t, (await station.serve("station")).link, size, flags);
  await tablet.join("Harbor");
  return { station, tablet };
}
