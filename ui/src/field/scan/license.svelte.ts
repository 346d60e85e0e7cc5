// Where a scanned license goes: to the patient who is open, or else to whomever the person chooses.
import { ask } from "../../api/station";
import type { PatientId } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { finder } from "../../state/finder.svelte";
import { live } from "../../state/live.svelte";
import { place } from "../place.svelte";

/** Panels are saved, and this must not be. */
export const scanned: { license: { text: string; patient: PatientId } | null } = $state({ license: null });

export async function followLicense(text: string): Promise<void> {
  const open = finder.errand ? undefined : place.panels.at(-1);
  const confirm = (patient: PatientId): void => {
    scanned.license = { text, patient };
    place.open({ kind: "license", patient });
  };
  if (open && "patient" in open) return confirm(open.patient);
  if (!live.scene) return void (actions.problem = "Join an incident, and then scan the license again.");
  try {
    const { name } = await ask("license", { text, of: null });
    finder.errand = {
      title: `Whose license? ${name}`,
      among: ({ undone }) => !undone,
      choose: ({ id }) => confirm(id),
    };
  } catch (error) {
    actions.problem = (error as Error).message;
  }
}
