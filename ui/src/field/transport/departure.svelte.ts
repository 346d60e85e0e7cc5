import type { Timestamp } from "../../api/types";
import { Draft } from "../../state/draft.svelte";

interface Departure {
  unit: string | null;
  /** Only when the person picks one. Otherwise the station goes by the assignments. */
  hospital: string | null;
  eta: number | null;
  /** Only for a departure that is entered late. */
  at: Timestamp | null;
}

/** The departure that is being put together. */
export const departure = new Draft<Departure>(
  () => "departure",
  () => ({ unit: null, hospital: null, eta: null, at: null }),
);
