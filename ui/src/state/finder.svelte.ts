import type { Patient } from "../api/types";

export interface Errand {
  title: string;
  /** Leave out to look among everyone. */
  among?: (patient: Patient) => boolean;
  /** Where choosing does something else, each also has a way to their page. */
  open?: (patient: Patient) => void;
  choose: (patient: Patient) => void;
}

/** Any screen can send the person to find a patient, and hear who was chosen. */
export const finder: { errand: Errand | null } = $state({ errand: null });
