import type { Patient } from "../api/types";

export interface Errand {
  title: string;
  /** Leave out to look among everyone. */
  among?: (patient: Patient) => boolean;
  choose: (patient: Patient) => void;
}

/** Any screen can send the person to find a patient, and hear who was chosen. */
export const finder: { errand: Errand | null } = $state({ errand: null });
