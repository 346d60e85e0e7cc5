<!-- What only a person can answer. Each answer is saved as it is given, and others see it. -->
<script lang="ts">
  import type { FormChoice, IncidentId } from "../api/types";
  import Choices from "../parts/controls/Choices.svelte";
  import { actions } from "../state/actions.svelte";
  import { notes } from "../state/notes.svelte";

  const { incident, form, hospital }: { incident: IncidentId; form: FormChoice; hospital?: string } = $props();
  const draft = (id: string): string => `draft/${incident}/answer/${form.id}/${hospital ?? ""}/${id}`;

  async function answer(id: string, text: string): Promise<void> {
    const saved = await actions.act({ answer: { form: form.id, hospital, answers: { [id]: text } } }, { incident });
    if (saved && notes.get(draft(id), text) === text) notes.set(draft(id), null);
  }
</script>

<div class="questions" role="group" aria-label="{form.title} questions">
  {#each form.questions as [{ id, text, choices, is_long }, given] (id)}
    {@const [read, write] = [() => notes.get(draft(id), given), (typed: string) => notes.set(draft(id), typed)]}
    {@const finish = (): void | Promise<void> => (read() === given ? notes.set(draft(id), null) : answer(id, read()))}
    {#if choices.length}
      <Choices
        labelled
        label={text}
        options={choices}
        chosen={given}
        choose={(one) => answer(id, one === given ? "" : one)}
      />
    {:else if is_long}
      <label class="long">{text}<textarea rows="3" bind:value={read, write} onblur={finish}></textarea></label>
    {:else}
      <label>{text}<input autocomplete="off" bind:value={read, write} onblur={finish} /></label>
    {/if}
  {/each}
</div>

<style>
  .questions {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(280px, 100%), 1fr));
    align-items: end;
    gap: var(--gap);
  }

  .long {
    grid-column: 1 / -1;
  }
</style>
