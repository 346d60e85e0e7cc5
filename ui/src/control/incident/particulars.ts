import type { Command, Nature } from "../../api/types";
import { NATURES } from "../../api/words";
import { optionsOf } from "../../parts/controls/options";
import { COORDINATES, type Entered, type Field } from "../../parts/forms/form";

export const PARTICULARS: Field[] = [
  { name: "name", label: "Incident name", required: true },
  { name: "location", label: "Location" },
  {
    name: "nature",
    label: "Nature",
    options: optionsOf(NATURES),
  },
  { name: "estimate", label: "Patients, about", kind: "number" },
  ...COORDINATES,
  { name: "zone", label: "Zone" },
];

export function particularsIn({
  text,
  number,
}: Entered): Extract<Command, { describe_incident: unknown }>["describe_incident"] {
  const [estimate, lat, lon] = ["estimate", "lat", "lon"].map(number);
  return {
    name: text("name"),
    location: text("location"),
    nature: text<Nature>("nature"),
    zone: text("zone"),
    estimate,
    lat,
    lon,
  };
}
