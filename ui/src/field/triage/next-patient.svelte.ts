// The patient who is about to be triaged, shared by the Triage screen and the guide.
import { ask } from "../../api/station";
import type { Category, Command, Findings } from "../../api/types";
import { WORD } from "../../parts/words";
import { actions } from "../../state/actions.svelte";
import { Draft } from "../../state/draft.svelte";
import { live } from "../../state/live.svelte";

export const next = new Draft(
  () => "triage",
  () => ({ tag: "", ribbon: false }),
);

/** The findings after each answer, so that one can be taken back. */
export const guideAnswers = new Draft(
  () => "guide",
  () => ({ steps: [] as Findings[], deciding: false }),
);

/** Colors being saved, and saved, so that a detail never goes to the patient before. */
export const colors: { saving: number; given: number } = $state({ saving: 0, given: 0 });

interface Circumstances {
  findings?: Findings;
  /** The screen has not yet heard whether anyone wears this tag. */
  isUnchecked?: boolean;
}

/** With no tag entered, this counts a patient who has only a ribbon. */
export async function triageNext(category: Category, { findings, isUnchecked }: Circumstances): Promise<boolean> {
  const entered = next.value;
  // Cleared at once, so that the next tag can be typed while this one is saved.
  next.clear();
  colors.saving += 1;
  const { tag } = entered;
  const found = isUnchecked ? await ask("find", { incident: live.incident, text: tag }).catch((): null => null) : null;
  const wearer = live.byId.get(found?.wearer ?? "");
  if (wearer) {
    actions.problem = `Not saved. ${wearer.label} is already tagged ${WORD[wearer.category]}. To re-triage, tap the color again.`;
  }
  const command: Command = tag ? { tag_on_scene: { tag, category, findings } } : { ribbon: { category, findings } };
  const isSaved = !wearer && (await actions.act(command)) !== null;
  if (!isSaved && !next.value.tag) next.set(entered);
  [colors.saving, colors.given] = [colors.saving - 1, colors.given + 1];
  return isSaved;
}
