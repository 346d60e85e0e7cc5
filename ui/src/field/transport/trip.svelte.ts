// The trip that is being put together, shared by Loading and Transport.
import type { Patient, Timestamp, Unit } from "../../api/types";
import { named } from "../../parts/words";
import { Draft } from "../../state/draft.svelte";
import { live } from "../../state/live.svelte";
import { Selection } from "../../state/selection.svelte";

interface Departure {
  unit: string | null;
  /** Only when the person picks one. Otherwise the station goes by the assignments. */
  hospital: string | null;
  eta: number | null;
  /** Only for a departure that is entered late. */
  at: Timestamp | null;
  /** Scanned tags that this tablet has not heard of. A unit never waits for a sync. */
  unheardOf?: string[];
}

export const departure = new Draft<Departure>(
  () => "departure",
  () => ({ unit: null, hospital: null, eta: null, at: null }),
);

/** In the order of loading, and then the most urgent first. */
const waiting: Patient[] = $derived([
  ...live.some(live.scene?.loading_order ?? []),
  ...live.patients.filter(({ transportable, ready }) => transportable && !ready),
]);
export const aboard = new Selection("transport", () => waiting);

export const trip = {
  get waiting(): Patient[] {
    return waiting;
  },

  get unheardOf(): string[] {
    return departure.value.unheardOf ?? [];
  },

  get tags(): string[] {
    return [...aboard.ids, ...trip.unheardOf];
  },

  get who(): string {
    return named([...aboard.patients.map(({ label }) => label), ...trip.unheardOf]);
  },

  /** What is still to be tapped before it can be logged. */
  get lacks(): string | null {
    if (!trip.tags.length) return "Tap or scan the patients";
    return departure.value.unit ? null : "Now tap the unit";
  },

  addUnheardOf(tag: string): void {
    if (!trip.unheardOf.includes(tag)) departure.set({ unheardOf: [...trip.unheardOf, tag] });
  },

  /** Those who are loaded in a unit come and go with it. */
  chooseUnit({ name, loaded }: Unit, before: Unit | undefined): void {
    for (const id of before?.loaded ?? []) if (aboard.has(id)) aboard.toggle(id);
    if (name !== before?.name) aboard.add(loaded);
    departure.set({ unit: name === before?.name ? null : name });
  },

  clear(): void {
    aboard.clear();
    departure.clear();
  },
};
