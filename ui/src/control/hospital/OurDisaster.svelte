<!-- A hospital's own part in a disaster: its assessment, the notices in force, and its evacuation. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { DisasterBoard } from "../../api/types";
  import { joined, titled } from "../../parts/words";
  import { watched } from "../../state/live.svelte";
  import Assess from "../support/Assess.svelte";
  import Evacuate from "../support/Evacuate.svelte";
  import Evacuating from "../support/Evacuating.svelte";
  import { followed } from "./following.svelte";

  const { hospital } = followed();
  const boards = watched(() => ask("disasters", {}));
  const all: DisasterBoard[] = $derived(boards.current?.filter(({ closed }) => !closed) ?? []);
</script>

<h1>Disaster</h1>
{#each all as board (board.id)}
  {#if board.evacuation}
    <Evacuating evacuation={board.evacuation} lists />
  {:else}
    <section class="card stack" aria-label={board.name}>
      <h2>{joined([titled(board.name, board.drill), board.levels.declared])}</h2>
      <ul class="entries"><Assess {board} {hospital} label="Report our damage" /></ul>
      {#each board.notices as { title, text } (title)}<p><b>In force: {title}.</b> {text}</p>{/each}
    </section>
  {/if}
{:else}
  {#if boards.current}<p class="soft">No incident is open.</p>{/if}
{/each}
{#if !all.some(({ evacuation }) => evacuation && !evacuation.drill)}<Evacuate {hospital} />{/if}
