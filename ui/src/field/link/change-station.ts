import { ask } from "../../api/station";
import type { IncidentId } from "../../api/types";
import { live } from "../../state/live.svelte";
import { notes } from "../../state/notes.svelte";

/**
 * Runs a request that may move the tablet between its own records and a host's. Each keeps its own drafts and place, so
 * the screens start afresh if it did. `work` returns the incident to land in, for a guest who has just been admitted.
 */
export async function changeStation(work: () => Promise<IncidentId | null>): Promise<void> {
  live.isMoving = true;
  try {
    const incident = await work();
    if (incident) {
      const [person, night] = [notes.get("person", ""), notes.get("night", false)];
      const landing = { incident, person, night, screen: "triage", panels: [{ kind: "positions" }] };
      for (const [name, value] of Object.entries(landing))
        await ask("remember", { name, value: JSON.stringify(value) });
      location.reload();
    }
  } finally {
    live.isMoving = false;
  }
  await live.refresh();
}
