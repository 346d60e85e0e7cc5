// The patient who is about to be triaged, shared by the Triage screen and the guide.
import type { Category, Findings } from "../../api/types";
import { actions } from "../../state/actions.svelte";
import { Draft } from "../../state/draft.svelte";

export const next = new Draft(
  () => "triage",
  () => ({ tag: "", ribbon: false }),
);

/** The findings after each answer, so that one can be taken back. */
export const guideAnswers = new Draft(
  () => "guide",
  () => ({ steps: [] as Findings[], deciding: false }),
);

/** With no tag entered, this counts a patient who has only a ribbon. */
export async function triageNext(category: Category, findings?: Findings): Promise<boolean> {
  const entered = next.value;
  // Cleared at once, so that the next tag can be typed while this one is saved.
  next.clear();
  const { tag } = entered;
  const saved = await actions.act(
    tag ? { tag_on_scene: { tag, category, findings } } : { ribbon: { category, findings } },
  );
  if (!saved && !next.value.tag) next.set(entered);
  return saved !== null;
}
