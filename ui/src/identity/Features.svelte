<!-- A description, by taps. The field and a family choose from the same words. -->
<script lang="ts">
  import type { Aspect, Feature } from "../api/types";
  import { ASPECTS } from "../api/words";
  import Choices from "../parts/controls/Choices.svelte";
  import TextField from "../parts/controls/TextField.svelte";
  import { capitalized } from "../parts/words";

  interface Props {
    chosen: Feature[];
    /** Resolves to nothing if it was not saved. */
    mark: (feature: Feature, present: boolean) => unknown;
    /** What has been typed, and not added yet. */
    typed: string;
  }

  let { chosen, mark, typed = $bindable() }: Props = $props();
  const wordsOf = (aspect: Aspect): string[] => chosen.filter((one) => one.aspect === aspect).map(({ word }) => word);
  const groups = $derived(
    (Object.entries(ASPECTS) as [Aspect, [string, string[]]][]).map(([aspect, [label, offered]]) => ({
      aspect,
      label,
      words: [...new Set([...offered, ...wordsOf(aspect)])],
    })),
  );

  async function add(): Promise<void> {
    const word = typed;
    if ((await mark({ aspect: "other", word }, true)) && typed === word) typed = "";
  }
</script>

<div class="groups">
  {#each groups.filter(({ words }) => words.length) as { aspect, label, words } (aspect)}
    <Choices
      labelled
      {label}
      options={words.map((word) => [word, capitalized(word)] as const)}
      chosen={wordsOf(aspect)}
      choose={(word) => mark({ aspect, word }, !wordsOf(aspect).includes(word))}
    />
  {/each}
</div>
<div class="one-field">
  <TextField label="Something else, such as a toy or a language" value={typed} change={(text) => (typed = text)} />
  <button type="button" disabled={!typed.trim()} onclick={add}>Add</button>
</div>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(26em, 100%), 1fr));
    align-items: start;
    gap: var(--gap) 20px;
  }
</style>
