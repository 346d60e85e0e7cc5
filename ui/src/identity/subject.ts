// The patient whom a part of a page is about, on the tablet, at the desk or at a hospital.
import type { IncidentId, Patient, PatientId, Photo } from "../api/types";
import { PHOTO_SUBJECTS } from "../api/words";
import { time } from "../state/clock.svelte";

export interface Subject {
  patient: Patient;
  incident: IncidentId;
  /** The one that speaks, if one does. */
  hospital?: string;
}

/** What every command about them begins with. */
export const about = ({ patient, hospital }: Subject): { tag: PatientId; hospital?: string } => ({
  tag: patient.id,
  hospital,
});

export const birthday = (born: string): string =>
  new Date(`${born}T12:00:00Z`).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });

export const photoInWords = ({ of, at, undone }: Photo): string =>
  `Photo: ${PHOTO_SUBJECTS[of].toLowerCase()} ${time(at)}${undone ? ", undone" : ""}`;
