<!-- Someone else's file: first what it would do, row by row, and then doing it. -->
<script lang="ts">
  import type { Effect, Preview } from "../api/types";
  import FileButton from "../parts/controls/FileButton.svelte";
  import Outcome from "../parts/notices/Outcome.svelte";
  import { Attempt } from "../state/attempt.svelte";

  const { label, take }: { label: string; take: (file: string, apply: boolean) => Promise<Preview> } = $props();
  const ORDER: Effect[] = ["faulty", "doubtful", "adds", "nothing"];
  const MOST_SHOWN = 500;
  const attempt = new Attempt();
  let shown: { preview: Preview; waiting: string | null } | null = $state.raw(null);

  async function run(file: string, apply: boolean): Promise<void> {
    if (!apply) shown = null;
    const preview = await take(file, apply);
    shown = {
      preview,
      waiting:
        !apply && preview.verdicts.some(({ effect }) => effect === "adds" || effect === "doubtful") ? file : null,
    };
  }
</script>

<div class="spread"><FileButton {label} {attempt} open={(file) => run(file, false)} /></div>
<Outcome of={attempt} />
{#if shown}
  {@const { preview, waiting } = shown}
  {@const verdicts = ORDER.flatMap((kind) => preview.verdicts.filter(({ effect }) => effect === kind))}
  <section class="card stack" aria-label="Preview">
    <b role="status">{preview.summary}</b>
    {#if waiting}
      <button class="primary" disabled={attempt.busy} onclick={() => attempt.run(() => run(waiting, true))}>
        Take them in
      </button>
    {/if}
    <ul>
      {#each verdicts.slice(0, MOST_SHOWN) as { place, effect, text }, index (index)}
        <li class:attention={effect === "faulty" || effect === "doubtful"} class:soft={effect === "nothing"}>
          <b>{place}:</b>
          {text}
        </li>
      {/each}
      {#if verdicts.length > MOST_SHOWN}<li>And {verdicts.length - MOST_SHOWN} more.</li>{/if}
    </ul>
  </section>
{/if}

<style>
  li {
    padding: 3px 6px;
    overflow-wrap: anywhere;
  }
</style>
