<script lang="ts">
  import { ask } from "../../api/station";
  import type { HeadCount, PerTarp, Scene, Timestamp } from "../../api/types";
  import Timeline from "../../parts/Timeline.svelte";
  import { LIVING, WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { live, watched } from "../../state/live.svelte";
  import TarpFigure from "../TarpFigure.svelte";

  const { scene }: { scene: Scene } = $props();
  const last: HeadCount | null = $derived(scene.tarps.head_count);
  // It starts from the last count, never from the tags: its use is to catch what the tags have missed.
  const draft = new Draft<PerTarp>(
    () => "head-count",
    () => last?.counted ?? { immediate: 0, delayed: 0, minor: 0 },
  );
  const post = watched(() => ask("command_post", { incident: live.incident }));
  const earlier: [Timestamp, string][] = $derived(
    post.current?.head_counts.map(({ at, counted }) => [
      at,
      LIVING.map((tarp) => `${counted[tarp]} ${WORD[tarp]}`).join(", "),
    ]) ?? [],
  );

  async function log(): Promise<void> {
    if (await actions.act({ count_tarps: draft.value })) draft.clear();
  }
</script>

<h2>Head count · {last ? `last at ${time(last.at)}` : "none yet"}</h2>
<div class="stack scrolls figures">
  {#each LIVING as category (category)}
    {@const difference = last?.difference[category] ?? 0}
    {@const gone = last?.gone_since[category] ?? 0}
    <TarpFigure {category} bind:value={() => draft.value[category], (count) => draft.set({ [category]: count })}>
      <b>{scene.tarps.tagged[category]}</b> tagged
      {#if last}
        · <b>{last.counted[category]}</b> counted{gone ? `, ${Math.abs(gone)} ${gone > 0 ? "gone" : "came"} since` : ""} ·
        <b class:differs={difference !== 0}>
          {difference === 0 ? "match" : `${Math.abs(difference)} ${difference > 0 ? "more" : "fewer"} than tagged`}
        </b>
      {/if}
    </TarpFigure>
  {/each}
  {#if earlier.length}<Timeline label="Head counts" lines={[...earlier].reverse()} empty="" />{/if}
</div>
<button class="main" onclick={log}>Log head count</button>

<style>
  .figures {
    flex: 1 1 auto;
  }

  @media (orientation: portrait) and (min-width: 601px) {
    .figures {
      max-height: 390px;
    }
  }

  .differs {
    color: var(--attention);
  }
</style>
