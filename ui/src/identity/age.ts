// The ways to give an age.
import type { Command } from "../api/types";
import { about, type Subject } from "./subject";

export const AGE_WAYS = { estimate: "About", years: "Years", months: "Months", born: "Born" };
export type AgeWay = keyof typeof AGE_WAYS;
export const AGE_FIELDS: Record<AgeWay, string> = {
  estimate: "About how many years",
  years: "Age in years",
  months: "Age in months",
  born: "Date of birth, as MMDDYYYY",
};

/** Text where it is no whole number. The station judges the rest. */
export function ageGiven(subject: Subject, way: AgeWay, typed: string): Command | string {
  if (way === "born") {
    const isDate = /^(\d{8}|\d\d?[/-]\d\d?[/-]\d{4}|\d{4}-\d\d-\d\d)$/.test(typed.trim());
    return isDate
      ? { give_age: { ...about(subject), born: typed } }
      : "Not saved. Give the month, day and year, as 06301986.";
  }
  if (!/^\d{1,9}$/.test(typed.trim())) return "Not saved. The age must be a whole number.";
  const age = way === "months" ? { months: Number(typed) } : { years: Number(typed), estimate: way === "estimate" };
  return { give_age: { ...about(subject), ...age } };
}
