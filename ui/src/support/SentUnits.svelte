<!-- Units that dispatch has sent. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { SentUnit } from "../api/types";
  import { ASSETS, PROGRESS } from "../api/words";
  import { joined } from "../parts/words";
  import { time } from "../state/clock.svelte";

  /** `beside` is given each that is on the way. */
  const { units, empty, beside }: { units: SentUnit[]; empty: string; beside?: Snippet<[SentUnit]> } = $props();
  const stateOf = ({ progress, ended_at, expected_at }: SentUnit): string =>
    `${PROGRESS[progress]}${ended_at ? ` ${time(ended_at)}` : expected_at ? `, due ${time(expected_at)}` : ""}`;
</script>

<ul class="entries" aria-label="Units sent">
  {#each units as one (one.id.join())}
    <li class="entry">
      <p>
        <b class:struck={one.progress === "canceled"}>{one.unit}</b>
        <small>{joined([ASSETS[one.asset], one.agency])}</small><br />
        <small>{stateOf(one)} · sent {time(one.at)}</small>
      </p>
      {#if one.progress === "on_the_way"}{@render beside?.(one)}{/if}
    </li>
  {:else}
    <li class="soft">{empty}</li>
  {/each}
</ul>
