<!-- The level that is declared, beside the one that the count suggests. -->
<script lang="ts">
  import type { IncidentId, Levels } from "../api/types";
  import Choices from "../parts/controls/Choices.svelte";
  import { actions } from "../state/actions.svelte";
  import { time } from "../state/clock.svelte";

  const { incident, levels, declares }: { incident: IncidentId; levels: Levels; declares: boolean } = $props();
</script>

<section class="card stack" aria-label="Level">
  <div class="spread">
    <p><small>Declared</small><br /><b>{levels.declared ?? "None yet"}</b></p>
    <p class:attention={levels.is_outgrown}>
      <small>The count suggests</small><br /><b>{levels.suggested}</b><br /><small>{levels.basis}</small>
    </p>
  </div>
  {#if declares && levels.ladder.length}
    <Choices
      labelled
      label="Declare"
      options={levels.ladder}
      chosen={levels.declared}
      choose={(level: string) => actions.act({ declare_level: { level } }, { incident })}
    />
  {/if}
  {#each levels.history as [at, level, by], place (place)}<p class="soft">{time(at)} {level} · {by}</p>{/each}
</section>

<style>
  b {
    font-size: 1.4em;
  }

  .spread > p {
    padding: 4px 6px;
    border-radius: var(--radius);
  }
</style>
