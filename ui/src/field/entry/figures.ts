import { actions } from "../../state/actions.svelte";

/** Reads typed digits, leaving out blanks. Null, with a message, if any is not a whole number; the station judges the rest. */
export function wholeNumbers<Name extends string>(
  fields: [Name, string][],
  typed: Partial<Record<Name, string>>,
): Partial<Record<Name, number>> | null {
  const numbers: Partial<Record<Name, number>> = {};
  for (const [name, label] of fields) {
    const digits = typed[name]?.trim();
    if (digits && !/^\d{1,9}$/.test(digits)) {
      actions.problem = `Not saved. ${label} must be a whole number.`;
      return null;
    }
    if (digits) numbers[name] = Number(digits);
  }
  return numbers;
}
