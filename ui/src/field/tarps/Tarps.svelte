<script lang="ts">
  import type { Area, Patient, Scene } from "../../api/types";
  import PatientList from "../../parts/PatientList.svelte";
  import Shape from "../../parts/Shape.svelte";
  import { CATEGORIES, placeOf, SHORT_WORD } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import HeadCount from "./HeadCount.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  let only: Area | null = $state(null);
  const held: Patient[] = $derived(live.patients.filter(({ stage, ready }) => stage === "on_scene" && !ready));
  const shown: Patient[] = $derived(only ? held.filter(({ held_at }) => held_at === only) : held);
</script>

<div class="tarps">
  <Panes names={[`Patients · ${held.length}`, "Head count"]} bind:shown={pane} />
  <section class="stack patients" class:not-on-phone={pane !== 0} aria-label="Tarps">
    <div class="spread">
      <button aria-pressed={only === null} onclick={() => (only = null)}>All</button>
      {#each CATEGORIES as category (category)}
        {@const area = category === "deceased" ? "morgue" : category}
        <button class="tarp {category}" aria-pressed={only === area} onclick={() => (only = area)}>
          <span class="painted"><Shape {category} />{SHORT_WORD[category]}</span>
        </button>
      {/each}
    </div>
    {#key only}
      <PatientList
        label="Patients at the tarps"
        patients={shown}
        empty="Nobody here. Tagged patients appear in this list."
        note={placeOf}
        open={({ id }) => place.openPatient(id)}
      >
        {#snippet action({ id, label, area, own_area })}
          {#if own_area && area !== own_area}
            {@const move = own_area === "morgue" ? "To morgue" : "To tarp"}
            <button
              class="move primary"
              aria-label="{label} {move}"
              onclick={() => actions.act({ move: { tag: id, area: own_area } })}
            >
              {move}
            </button>
          {/if}
        {/snippet}
      </PatientList>
    {/key}
  </section>
  <section class="stack count" class:not-on-phone={pane !== 1} aria-label="Head count"><HeadCount {scene} /></section>
</div>

<style>
  .tarps {
    display: flex;
    gap: var(--gap) 16px;
  }

  .patients {
    flex: 1 1 0;
  }

  .count {
    width: 440px;
  }

  .tarp {
    display: grid;
    padding: 6px;
  }

  .tarp span {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 3px;
    height: 100%;
    border-width: 1px;
    border-radius: 5px;
    font-size: 16px;
  }

  .move {
    flex: none;
    width: 130px;
    padding: 0;
  }

  @media (orientation: portrait) {
    .tarps {
      flex-direction: column;
    }

    .count {
      width: auto;
    }
  }

  @media (max-width: 600px) {
    .count {
      flex: 1 1 0;
    }

    .tarp {
      padding: 4px;
    }

    .move {
      width: 76px;
    }
  }
</style>
