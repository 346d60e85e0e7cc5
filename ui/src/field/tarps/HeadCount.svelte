<script lang="ts">
  import type { HeadCount, PerTarp, Scene } from "../../api/types";
  import { LIVING } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { notes } from "../../state/notes.svelte";
  import TarpFigure from "../TarpFigure.svelte";

  const { scene }: { scene: Scene } = $props();
  const last: HeadCount | null = $derived(scene.tarps.head_count);
  const draft: string = $derived(`head-count/${scene.id}`);
  // It starts from the last count, never from the tags: its use is to catch what the tags have missed.
  const heads: PerTarp = $derived(notes.get(draft, last?.counted ?? { immediate: 0, delayed: 0, minor: 0 }));

  async function log(): Promise<void> {
    if (await actions.act({ count_tarps: heads })) notes.set(draft, null);
  }
</script>

<h2>Head count · {last ? `last at ${time(last.at)}` : "none yet"}</h2>
<div class="stack scrolls figures">
  {#each LIVING as category (category)}
    {@const difference = last?.difference[category] ?? 0}
    <TarpFigure
      {category}
      bind:value={() => heads[category], (count) => notes.set(draft, { ...heads, [category]: count })}
    >
      <b>{scene.tarps.tagged[category]}</b> tagged
      {#if last}
        · <b>{last.counted[category]}</b> counted ·
        <b class:differs={difference !== 0}>
          {difference === 0 ? "match" : `${Math.abs(difference)} ${difference > 0 ? "more" : "fewer"} than tagged`}
        </b>
      {/if}
    </TarpFigure>
  {/each}
</div>
<button class="main" onclick={log}>Log head count</button>

<style>
  .figures {
    flex: 1 1 auto;
  }

  .differs {
    color: var(--attention);
  }
</style>
