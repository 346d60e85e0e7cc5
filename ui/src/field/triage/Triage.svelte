<script lang="ts">
  import { ask } from "../../api/station";
  import type { Category, Patient, Scene } from "../../api/types";
  import { WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Colours from "../Colours.svelte";
  import { place } from "../place.svelte";
  import TagField from "../TagField.svelte";

  const { scene }: { scene: Scene } = $props();
  const draft: string = $derived(`tag/${scene.id}`);
  const tag: string = $derived(notes.get(draft, ""));
  let ribbon: boolean = $state(false);

  const found = watched(async () => (tag ? ask("find", { incident: live.incident, text: tag }) : null));
  const wearer: Patient | undefined = $derived(tag ? live.byId.get(found.current?.wearer ?? "") : undefined);
  const similar: Patient | undefined = $derived(tag ? live.some(found.current?.similar ?? [])[0] : undefined);
  const known: Patient | undefined = $derived(wearer ?? similar);

  const label: string = $derived.by(() => {
    if (wearer) return `Already tagged ${WORD[wearer.category]}`;
    if (similar) return `Same ending as ${similar.tags.at(-1)}`;
    return tag || ribbon ? "Now tap a colour" : "Tag number";
  });

  function type(text: string): void {
    notes.set(draft, text || null);
    ribbon = false;
  }

  function noTag(): void {
    const next = !ribbon;
    type("");
    ribbon = next;
  }

  async function triage(category: Category): Promise<void> {
    const [typed, untagged] = [tag, ribbon];
    if (!typed && !untagged) {
      actions.problem = "Not saved. Enter the tag number or tap No tag, then the colour.";
      return;
    }
    // Cleared at once, so that the next tag can be typed while this one is saved.
    type("");
    const saved = await actions.act(untagged ? { ribbon: { category } } : { tag: { tag: typed, category } });
    if (!saved && !tag) type(typed);
  }

  function open(patient: Patient): void {
    type("");
    place.openPatient(patient.id);
  }
</script>

<div class="triage">
  <div class="stack">
    <TagField bind:value={() => tag, type} {label} placeholder={ribbon ? "No tag" : ""}>
      {#snippet beside()}
        {#if known}<button onclick={() => open(known)}>Open</button>{/if}
      {/snippet}
    </TagField>
    <div class="spread">
      <button aria-pressed={ribbon} onclick={noTag}>No tag</button>
      <button disabled={!tag} onclick={() => type("")}>Clear</button>
    </div>
  </div>
  <Colours choose={triage} />
</div>

<style>
  .triage {
    display: grid;
    grid-template-columns: 400px 1fr;
    gap: var(--gap) 14px;
  }

  .stack {
    min-height: auto;
  }

  .spread button {
    min-height: 72px;
    font-size: 22px;
  }

  @media (orientation: portrait) {
    .triage {
      grid-template: minmax(min-content, 1fr) minmax(min-content, 1fr) / 1fr;
    }
  }

  @media (max-width: 600px) {
    .triage {
      grid-template: min-content minmax(min-content, 1fr) / 1fr;
    }

    .spread button {
      min-height: var(--touch);
      font-size: 20px;
    }
  }
</style>
