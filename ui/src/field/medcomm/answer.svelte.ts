// The patients whom MEDCOMM has chosen, shared by the screen and a phone's page of hospitals.
import { ask } from "../../api/station";
import type { Patient } from "../../api/types";
import { live, watched } from "../../state/live.svelte";
import { Selection } from "../../state/selection.svelte";

/** Someone who left with no destination is still owed one. */
export const isOwed = ({ transportable, awaiting_answer, transfer }: Patient): boolean =>
  transportable || (awaiting_answer && !transfer);

export const chosen = new Selection("medcomm", () => live.patients.filter(isOwed));

/** The one hospital that is proposed for all of the chosen, if there is one. */
export function proposedHospital(): { readonly current: string | null } {
  const isWanted: boolean = $derived(chosen.ids.length > 0);
  const proposed = watched(async () => (isWanted ? ask("proposals", { incident: live.incident }) : null));
  const each = $derived(
    chosen.ids.map((id) => proposed.current?.proposals.find(({ patient }) => patient === id)?.hospital),
  );
  return {
    get current(): string | null {
      return each.every((hospital) => hospital === each[0]) ? (each[0] ?? null) : null;
    },
  };
}
