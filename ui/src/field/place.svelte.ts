// Where on the tablet the person is. It is remembered, so that a restart comes back to the same form.
import type { PatientId } from "../api/types";
import { notes } from "../state/notes.svelte";

export const SCREENS = {
  triage: { tab: "Triage", position: "Triage Unit Leader" },
  tarps: { tab: "Tarps", position: "Treatment Unit Leader" },
  loading: { tab: "Loading", position: "Patient Loading" },
  medcomm: { tab: "MEDCOMM", position: "MEDCOMM" },
  transport: { tab: "Transport", position: "Transportation" },
  more: { tab: "More", position: "Medical Group" },
} as const;

export type Screen = keyof typeof SCREENS;

/** A page laid over the screen. The header and the tabs stay in view. */
export type Panel =
  | { kind: "patient" | "details" | "new-tag"; patient: PatientId }
  | { kind: "call"; words: string }
  | { kind: "capacity"; hospital: string }
  | { kind: "alerts" | "link" | "incident" | "incidents" | "log" };

export const place = {
  get screen(): Screen {
    return notes.get<Screen>("screen", "triage");
  },

  get panels(): Panel[] {
    return notes.get<Panel[]>("panels", []);
  },

  go(screen: Screen): void {
    notes.set("screen", screen);
    notes.set("panels", null);
  },

  open(panel: Panel): void {
    notes.set("panels", [...place.panels.filter(({ kind }) => kind !== panel.kind), panel]);
  },

  openPatient(patient: PatientId): void {
    place.open({ kind: "patient", patient });
  },

  back(): void {
    notes.set("panels", place.panels.slice(0, -1));
  },
};
