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
  const all: DisasterBoard[] = $derived(boards.current ?? []);
  const open: DisasterBoard[] = $derived(all.filter(({ closed }) => !closed));
  /** One assessment serves every real incident, and one every drill. It is given under one that asks, if any does. */
  const assessed: DisasterBoard[] = $derived(
    [false, true].flatMap((drill) => {
      const alike = open.filter((board) => board.drill === drill && !board.evacuation);
      return alike.find(({ damage }) => damage[0]?.asked_at) ?? alike[0] ?? [];
    }),
  );
</script>

<h1>Disaster</h1>
{#each all as { id, evacuation, closed } (id)}
  {#if evacuation && (!closed || evacuation.is_unfinished)}<Evacuating {evacuation} {closed} lists />{/if}
{/each}
{#each assessed as board (board.id)}
  <section class="card stack" aria-label={titled("Our damage", board.drill)}>
    <h2>{titled("Our damage", board.drill)}</h2>
    <ul class="entries"><Assess {board} {hospital} label="Report our damage" /></ul>
  </section>
{/each}
{#each open.filter(({ levels, notices }) => levels.declared ?? notices.length) as { id, name, drill, levels, notices } (id)}
  <section class="card stack" aria-label={name}>
    <h2>{joined([titled(name, drill), levels.declared])}</h2>
    {#each notices as { title, text } (title)}
      <p><b>In force: {title}.</b> {text}</p>
    {:else}
      <p class="soft">No notice is in force.</p>
    {/each}
  </section>
{/each}
{#if boards.current && !open.length}<p class="soft">No incident is open.</p>{/if}
{#if !open.some(({ evacuation }) => evacuation && !evacuation.drill)}<Evacuate {hospital} />{/if}
