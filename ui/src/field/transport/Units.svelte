<script lang="ts">
  import type { Unit } from "../../api/types";
  import { MODES, UNIT_STATES } from "../../api/words";
  import { time } from "../../state/clock.svelte";

  interface Props {
    units: Unit[];
    chosen: string | null;
    choose: (unit: Unit) => void;
    add: () => void;
  }

  const { units, chosen, choose, add }: Props = $props();
  let list: HTMLElement | undefined = $state();

  function stateOf({ mode, kind, state, since, loaded }: Unit): string {
    const words = loaded.length ? `${loaded.length} aboard` : `${UNIT_STATES[state]} ${time(since)}`;
    return `${mode === "air" ? MODES.air : (kind ?? MODES.ground)} · ${words}`;
  }

  $effect(() => {
    if (chosen && units.length) list?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
  });
</script>

<!-- In order of first mention, so that no unit moves when another tablet logs one. -->
<div class="grows" role="group" aria-label="Units" bind:this={list}>
  <button onclick={add}>Add a unit</button>
  {#each units as unit (unit.name)}
    <button
      class="choice"
      class:left={unit.state === "departed"}
      aria-pressed={unit.name === chosen}
      onclick={() => choose(unit)}
    >
      <b class="one-line">{unit.name}</b>
      <small class="one-line">{stateOf(unit)}</small>
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-auto-rows: calc(var(--row) - 8px);
    gap: 8px;
    overflow-y: auto;
  }

  b {
    font-size: 20px;
  }

  .left:not([aria-pressed="true"]) {
    background: none;
  }

  @media (max-width: 600px) {
    div {
      grid-auto-rows: var(--touch);
      grid-template-columns: 1fr 1fr;
      gap: 6px;
    }

    button.choice {
      min-height: 0;
      padding: 0 8px;
    }
  }
</style>
