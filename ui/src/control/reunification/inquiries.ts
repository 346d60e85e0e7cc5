// How an inquiry stands, in words.
import type { InquiryLine } from "../../api/types";

/** One that was closed or confirmed by others may still have a match that only the next-of-kin officer sees. */
export const needsALook = ({ is_closed, is_confirmed, to_check, referred }: InquiryLine): boolean =>
  referred > 0 || (!is_closed && !is_confirmed && to_check > 0);

export function stateOf({ is_closed, is_confirmed, to_check, referred }: InquiryLine): string {
  if (referred) return `${referred} withheld to check`;
  if (is_confirmed) return is_closed ? "Found, and closed" : "Found: tell the family";
  if (is_closed) return "Closed";
  return to_check ? `${to_check} to check` : "No match yet";
}
