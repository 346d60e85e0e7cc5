// The fields that name units to send.
import type { Asset } from "../../api/types";
import { ASSETS } from "../../api/words";
import { optionsOf } from "../../parts/controls/options";
import type { Entered, Field } from "../../parts/forms/form";

export const UNITS: Field[] = [
  { name: "units", label: "Units, with commas", required: true },
  { name: "kind", label: "Kind", required: true, options: optionsOf(ASSETS), value: "ambulance" },
  { name: "agency", label: "Agency" },
  { name: "eta", label: "ETA, minutes", kind: "number" },
];

export const unitsIn = ({
  text,
  number,
}: Entered): { units: string; kind: Asset; agency?: string; eta_minutes?: number } => ({
  units: text("units") ?? "",
  kind: text<Asset>("kind") ?? "ambulance",
  agency: text("agency"),
  eta_minutes: number("eta"),
});
