import { ask } from "../../api/station";
import { live } from "../../state/live.svelte";

/**
 * Runs a request that may move the tablet between its own records and a host's. Each keeps its own drafts and place, so
 * the screens start afresh if it did. `work` then returns the notes to land with.
 */
export async function changeStation(work: () => Promise<Record<string, unknown> | null>): Promise<void> {
  live.isMoving = true;
  try {
    const landing = await work();
    for (const [name, value] of Object.entries(landing ?? {}))
      await ask("remember", { name, value: JSON.stringify(value) });
    if (landing) location.reload();
  } finally {
    live.isMoving = false;
  }
}
