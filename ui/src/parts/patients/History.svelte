<script lang="ts">
  import { ask } from "../../api/station";
  import type { HistoryLine, PatientId } from "../../api/types";
  import { actions } from "../../state/actions.svelte";
  import { time } from "../../state/clock.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { sourceOf } from "../words";

  const { patient }: { patient: PatientId } = $props();
  const history = watched(() => ask("history", { incident: live.incident, patient }));
  // Oldest first, so that what a sync adds does not push a line from under the finger.
  const lines: HistoryLine[] = $derived([...(history.current ?? [])].reverse());

  function correct({ entry, undone }: HistoryLine): void {
    void actions.act(undone ? { restore: { entries: [entry] } } : { undo: { entries: [entry] } });
  }
</script>

<ol class="stack" aria-label="History">
  {#each lines as line (line.entry.join())}
    <li class="card line">
      <b>{time(line.at)}</b>
      <p class="grows"><span class:struck={line.undone}>{line.text}</span><br /><small>{sourceOf(line)}</small></p>
      {#if line.correctable}
        {@const verb = line.undone ? "Restore" : "Undo"}
        <button aria-label="{verb}: {line.text}" onclick={() => correct(line)}>{verb}</button>
      {/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    gap: 6px;
  }
</style>
