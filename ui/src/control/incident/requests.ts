import type { Asking, Assignment, Patient } from "../../api/types";
import { live } from "../../state/live.svelte";

/** A request, with the patient as the board has them. */
export type Request = Asking & { who: Patient };

export const withPatients = (requests: Asking[]): Request[] =>
  requests.flatMap((one) => {
    const who = live.byId.get(one.patient);
    return who ? { ...one, who } : [];
  });

/** All that a person decides on. When it differs from what they read, they have not decided. */
export const gistOf = ({ patient, load, hospital, was, who }: Request): string =>
  JSON.stringify([patient, load, hospital, was, who.category]);

export const assignmentsTo = (requests: Request[], chosen?: string): Assignment[] =>
  requests.flatMap(({ patient, hospital, was }) => {
    const to = chosen ?? hospital;
    return to ? { tag: patient, hospital: to, was } : [];
  });
