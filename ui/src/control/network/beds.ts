import { BEDS } from "../../api/words";
import { actions } from "../../state/actions.svelte";
import type { Entered, Field } from "../../parts/forms/form";

export const BED_FIELDS: Field[] = Object.entries(BEDS).map(([name, label]) => ({ name, label, kind: "number" }));

/** A blank is left out, since it does not mean zero. */
export function reportBeds(hospital: string, { number }: Entered): Promise<unknown> {
  const beds = Object.fromEntries(Object.keys(BEDS).map((bed) => [bed, number(bed)]));
  return actions.act({ report_beds: { hospital, beds } }, { incident: null });
}
