import { ask } from "../api/station";
import type { IncidentId, StationStatus } from "../api/types";
import { everyTenSeconds } from "./clock.svelte";
import { live } from "./live.svelte";

/** Who has been heard. This may cross the link, so it is asked on a beat and not at every change. */
export function stationsHeard(incident: () => IncidentId | null): { readonly current: StationStatus[] | null } {
  let current: StationStatus[] | null = $state.raw(null);
  const links: string = $derived(JSON.stringify({ ...live.board?.link, reached_at: null }));
  const asked: IncidentId | null = $derived(incident());
  $effect(() => {
    void [everyTenSeconds(), links];
    ask("stations", { incident: asked }).then(
      (heard) => (current = heard),
      (): null => null,
    );
  });
  return {
    get current(): StationStatus[] | null {
      return current;
    },
  };
}
