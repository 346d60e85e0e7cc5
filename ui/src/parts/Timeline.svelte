<!-- Things that happened, each with its time. -->
<script lang="ts">
  import type { Timestamp } from "../api/types";
  import { time } from "../state/clock.svelte";

  const { label, lines, empty }: { label: string; lines: [Timestamp, string][]; empty: string } = $props();
</script>

<ol class="card" aria-label={label}>
  {#each lines as [at, text], place (place)}
    <li><b>{time(at)}</b><span>{text}</span></li>
  {:else}
    <li class="soft">{empty}</li>
  {/each}
</ol>

<style>
  ol {
    padding-block: 4px;
  }

  li {
    display: flex;
    gap: 12px;
    padding: 6px 0;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  b {
    flex: none;
  }
</style>
