// Where on the tablet the person is. It is remembered, so that a restart comes back to the same form.
import type { Command, PatientId, Position, Posting, RadioCall, Timestamp } from "../api/types";
import { actions } from "../state/actions.svelte";
import { finder } from "../state/finder.svelte";
import { notes } from "../state/notes.svelte";
import { size } from "../state/size.svelte";
import { guideAnswers } from "./triage/next-patient.svelte";

export const SCREENS = {
  command: "Command",
  scene: "Scene",
  triage: "Triage",
  tarps: "Tarps",
  loading: "Loading",
  medcomm: "MEDCOMM",
  transport: "Transport",
  staging: "Staging",
  morgue: "Morgue",
  supply: "Supply",
  more: "More",
} as const;

export type Screen = keyof typeof SCREENS;

export const SCREEN_OF: Record<Position, Screen> = {
  incident_commander: "command",
  branch_director: "scene",
  group_supervisor: "scene",
  triage: "triage",
  triage_team: "triage",
  treatment: "tarps",
  treatment_area: "tarps",
  loading: "loading",
  medcomm: "medcomm",
  transportation: "transport",
  ground_ambulance: "staging",
  air_ambulance: "staging",
  staging: "staging",
  morgue: "morgue",
  supply: "supply",
};

/** On a small incident one paramedic does all of these, and picks no position. */
const FIRST_IN: Screen[] = ["triage", "tarps", "loading", "medcomm", "transport"];

export type PatientPanel =
  | "patient"
  | "details"
  | "new-tag"
  | "vitals"
  | "treatment"
  | "record"
  | "release"
  | "morgue"
  | "retriage"
  | "move"
  | "other"
  | "history"
  | "license"
  | "age"
  | "describe"
  | "photo"
  | "photos"
  | "correct-tag"
  | "right-number";
/** These need no incident. */
export type LinkPanel = "link" | "move" | "nearby" | "pair" | "carry" | "stations" | "readiness" | "old-incidents";
export type PlainPanel =
  | LinkPanel
  | "forms"
  | "review"
  | "critique"
  | "drill"
  | "admit"
  | "codes"
  | "amateur-radio"
  | "alerts"
  | "messages"
  | "incident"
  | "incidents"
  | "log"
  | "positions"
  | "aid"
  | "activity"
  | "calls"
  | "availability"
  | "proposals"
  | "closing"
  | "head-count"
  | "tarp-log"
  | "heard"
  | "trip"
  | "trip-hospital"
  | "times"
  | "unit";

/** A page laid over the screen. The header and the rail stay in view. */
export type Panel =
  | { kind: PatientPanel; patient: PatientId }
  | { kind: PlainPanel }
  | { kind: "guide"; child: boolean | null; about: PatientId | null }
  | { kind: "call"; words: string; call?: RadioCall }
  | { kind: "capacity"; hospital: string }
  | { kind: "site"; site: string }
  | { kind: "divert"; patients: PatientId[] }
  | { kind: "departure"; patients: PatientId[]; at: Timestamp }
  | { kind: "posting"; of: Posting; name: string | null };

let moves: number = $state(0);

export const place = {
  /** Counts changes of screen. */
  get moves(): number {
    return moves;
  },

  get screen(): Screen {
    return notes.get<Screen>("screen", "triage");
  },

  get panels(): Panel[] {
    return notes.get<Panel[]>("panels", []);
  },

  get positions(): Position[] {
    return notes.get<Position[]>("positions", []);
  },

  /** As many as fit. Every screen can be reached from More. */
  get tabs(): Screen[] {
    const own = place.positions.map((position) => SCREEN_OF[position]);
    const screens = (Object.keys(SCREENS) as Screen[]).filter((screen) => own.includes(screen));
    const [wanted, most] = [screens.length ? screens : FIRST_IN, size.isPhone ? 4 : 5];
    // Tarps and Transport can do nearly all that Loading does, so it gives way first.
    return [...wanted.filter((screen) => wanted.length <= most || screen !== "loading").slice(0, most), "more"];
  },

  go(screen: Screen): void {
    finder.errand = null;
    moves += 1;
    notes.set("screen", screen);
    notes.set("panels", null);
  },

  open(panel: Panel): void {
    finder.errand = null;
    notes.set("panels", [...place.panels.filter(({ kind }) => kind !== panel.kind), panel]);
  },

  openPatient(patient: PatientId): void {
    place.open({ kind: "patient", patient });
  },

  /** Always from the first question: answers left behind must never be met again on the next patient. */
  openGuide(child: boolean | null, about: PatientId | null): void {
    guideAnswers.clear();
    place.open({ kind: "guide", child, about });
  },

  /** In place of the panel that is open, so that Back does not return to it. */
  swap(panel: Panel): void {
    place.back();
    place.open(panel);
  },

  back(): void {
    notes.set("panels", place.panels.slice(0, -1));
  },

  /** Saves a panel's form and leaves it. If it is refused, the form stays as it was typed. */
  async save(command: Command, draft?: { clear(): void }, at: Timestamp | null = null): Promise<boolean> {
    const from = JSON.stringify(place.panels);
    function onSaved(): void {
      draft?.clear();
      if (JSON.stringify(place.panels) === from) place.back();
    }
    return (await actions.act(command, { at, onSaved })) !== null;
  },
};
