// What the station says of the trip as it stands, and the tap that logs it.
import { ask } from "../../api/station";
import type { Command, TripCheck } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { live, watched } from "../../state/live.svelte";
import { place } from "../place.svelte";
import { aboard, departure, trip } from "./trip.svelte";

export interface Checked {
  /** Null until the station has answered about this very trip. */
  readonly current: TripCheck | null;
  /** Logs it, unless it has a snag. */
  log(hasLeft: boolean): Promise<void>;
}

/** Call this as a component is made. */
export function checkedTrip(): Checked {
  const question = $derived.by(() => {
    const { unit, hospital, eta } = departure.value;
    return { incident: live.incident, patients: aboard.ids, unit, hospital, eta_minutes: eta };
  });
  const asked = watched(
    async () => (trip.tags.length || question.unit ? ask("trip_check", question) : null),
    () => question,
  );
  const current: TripCheck | null = $derived(asked.isStale ? null : asked.current);

  let isLogging = false;

  async function log(hasLeft: boolean): Promise<void> {
    const { unit, hospital, eta, at } = departure.value;
    if (!unit || isLogging) return;
    const load = { tags: trip.tags, unit, hospital: hospital ?? undefined };
    const command: Command = hasLeft ? { depart: { ...load, eta_minutes: eta ?? undefined } } : { load };
    isLogging = true;
    // A hand can be quicker than the answer. If the station gives none, the command says so.
    const check = current ?? (await ask("trip_check", question).catch((): null => null));
    if (check?.snag) actions.problem = "Not saved. Settle this trip first.";
    else await actions.act(command, { at, onSaved });
    isLogging = false;
  }

  return {
    get current(): TripCheck | null {
      return current;
    },
    log,
  };
}

function onSaved(): void {
  trip.clear();
  if (place.panels.at(-1)?.kind === "trip") place.back();
}
