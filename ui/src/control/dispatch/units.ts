// Units to send: the fields that name them, and the words that count them.
import type { Asset, Response } from "../../api/types";
import { ASSET_LABELS, ASSETS } from "../../api/words";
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

/** The word that follows a count. */
export const unitsWord = (asset: Asset, count: number): string => (count === 1 ? ASSETS : ASSET_LABELS)[asset];

export const plannedUnits = (response: Response): [Asset, number][] => [
  ["ambulance", response.ambulances],
  ["helicopter", response.helicopters],
  ["supervisor", response.supervisors],
  ["agency_staff", response.agency_staff],
  ["disaster_unit", response.disaster_units],
];
