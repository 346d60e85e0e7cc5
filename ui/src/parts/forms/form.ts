import { CATEGORIES, WORD } from "../words";
import { SEXES } from "../../api/words";
import { optionsOf } from "../controls/options";

export interface Field {
  name: string;
  label: string;
  /** Text unless it says otherwise, or has options. */
  kind?: "number" | "check" | "password" | "date" | "long";
  options?: readonly (readonly [string, string])[];
  required?: boolean;
  value?: string | number | boolean | null;
}

/** What was entered. A blank is undefined. */
export interface Entered {
  text<Word extends string = string>(name: string): Word | undefined;
  number(name: string): number | undefined;
  checked(name: string): boolean;
}

export const named = (names: string[]): [string, string][] => names.map((name) => [name, name]);
export const CATEGORY: Field = {
  name: "category",
  label: "Category",
  options: CATEGORIES.map((one) => [one, WORD[one]]),
};
export const SEX: Field = {
  name: "sex",
  label: "Sex",
  options: optionsOf(SEXES, "unknown"),
};
export const AGE: Field = { name: "age", label: "Age", kind: "number" };
export const COORDINATES: Field[] = [
  { name: "lat", label: "Latitude", kind: "number" },
  { name: "lon", label: "Longitude", kind: "number" },
];
export const PER_TARP: Field[] = CATEGORIES.slice(0, 3).map((name) => ({
  name,
  label: WORD[name],
  kind: "number",
  required: true,
}));

export function perTarp(entered: Entered): { immediate: number; delayed: number; minor: number } {
  const count = (name: string): number => entered.number(name) ?? 0;
  return { immediate: count("immediate"), delayed: count("delayed"), minor: count("minor") };
}
