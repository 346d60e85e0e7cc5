// Where a scanned tag or a found patient goes: to the field that wants a tag, else to the board, else to their page.
import { ask } from "../../api/station";
import type { Patient } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { finder } from "../../state/finder.svelte";
import { inView } from "../../state/in-view.svelte";
import { live } from "../../state/live.svelte";
import { place } from "../place.svelte";
import { next } from "../triage/next-patient.svelte";

export interface BoardAtWork {
  /** The title of Find. */
  finds: string;
  /** False for a patient who has no place on this board. */
  take: (patient: Patient) => boolean;
  /** For a tag that this tablet has not heard of. Without it, that goes to Triage. */
  takeNew?: (tag: string) => void;
  /** For Back. False if nobody was chosen. */
  letGo?: () => boolean;
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
const fields = new Map<Element, (text: string) => void>();
let board: BoardAtWork | null = null;

function give(patient: Patient): void {
  if (!scans.board?.take(patient)) place.openPatient(patient.id);
}

export const scans = {
  /** Unless a page lies over it. A phone's page of the trip is part of its board. */
  get board(): BoardAtWork | null {
    return place.panels.every(({ kind }) => kind === "trip") ? board : null;
  },

  get field(): ((text: string) => void) | undefined {
    return [...fields].find(([element]) => !element.closest("[inert]"))?.[1];
  },

  async follow(text: string): Promise<void> {
    if (scans.field) return scans.field(text);
    actions.problem = null;
    const { wearer, similar, fault } = await ask("find", { incident: live.incident, text });
    const patient = live.byId.get(wearer ?? "");
    const alike = live.some(similar).find(({ transportable }) => transportable);
    if (fault) actions.problem = fault;
    if (patient) give(patient);
    else if (fault) return;
    else if (scans.board?.takeNew && alike)
      actions.problem = `Not added: ${text} could be ${alike.tags.at(-1)}. Tap ${alike.label}, or tag this patient on Triage.`;
    else if (scans.board?.takeNew) scans.board.takeNew(text);
    else {
      place.go("triage");
      next.set({ tag: text, ribbon: false });
    }
  },

  find(): void {
    const open = scans.board ? ({ id }: Patient): void => place.openPatient(id) : undefined;
    finder.errand = { title: scans.board?.finds ?? "Find a patient", choose: give, open };
  },
};

export const camera: { wants: "tag" | "license" | null } = $state({ wants: null });

/** An attachment for a field that reads scans. */
export function readsScans(read: (text: string) => void): (field: Element) => () => void {
  return (field) => (fields.set(field, read), (): void => void fields.delete(field));
}

/** For as long as the screen that calls this is shown. */
export function takePatients(screen: () => BoardAtWork): void {
  const isInView = inView();
  $effect(() => {
    if (!isInView()) return;
    const atWork = (board = screen());
    return (): void => void (board === atWork && (board = null));
  });
}
