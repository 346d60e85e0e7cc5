import type { IncidentId } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { live } from "../../state/live.svelte";
import { notes } from "../../state/notes.svelte";
import { place } from "../place.svelte";

/** Whoever starts an incident is first in, and goes straight to triage. Whoever joins one has been given a job. */
export async function join(incident: IncidentId | null, asksPosition: boolean): Promise<void> {
  actions.forget();
  notes.set("positions", null);
  place.go("triage");
  if (asksPosition) place.open({ kind: "positions" });
  await live.choose(incident);
}
