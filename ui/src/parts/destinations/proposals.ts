import type { Assignment, Proposal } from "../../api/types";

/** Each says what its patient had when it was proposed, so that it cannot undo what another operator has just done. */
export function assignmentsOf(proposals: Proposal[]): Assignment[] {
  return proposals.flatMap(({ patient, hospital, was }) => (hospital ? { tag: patient, hospital, was } : []));
}
