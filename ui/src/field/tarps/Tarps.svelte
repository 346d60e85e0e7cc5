<script lang="ts">
  import type { Patient, Scene, Stay } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import Shape from "../../parts/patients/Shape.svelte";
  import { LIVING, placeOf, SHORT_WORD, whereIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { elapsed, hasPassed, isAhead, time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";
  import HeadCount from "./HeadCount.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  let only: (typeof LIVING)[number] | "overdue" | null = $state(null);

  const held: Patient[] = $derived(live.patients.filter(({ stage, ready }) => stage === "on_scene" && !ready));
  const overdue: Patient[] = $derived(
    live.patients.filter(({ looked_at, look_due_at }) => hasPassed(look_due_at) || isAhead(looked_at)),
  );
  /** On the one tarp being shown, for a patient who has since left it. */
  const pastStay = ({ held_at, stays }: Patient): Stay | undefined =>
    held_at === only ? undefined : stays.filter(({ area }) => area === only).at(-1);
  const shown: Patient[] = $derived.by(() => {
    if (only === "overdue") return overdue;
    return only ? [...held.filter(({ held_at }) => held_at === only), ...live.patients.filter(pastStay)] : held;
  });

  function note(patient: Patient): string {
    const stay = pastStay(patient);
    if (stay) return `On ${time(stay.on)}, off ${time(stay.off)} · ${whereIs(patient)}`;
    if (isAhead(patient.looked_at)) return `Last look by a wrong clock · ${placeOf(patient)}`;
    const due = patient.look_due_at;
    return hasPassed(due) ? `Look overdue ${elapsed(due ?? 0)} · ${placeOf(patient)}` : placeOf(patient);
  }
</script>

<div class="tarps">
  <Panes names={[`Patients · ${held.length}`, "Head count"]} bind:shown={pane} />
  <section class="stack patients" class:not-on-phone={pane !== 0} aria-label="Tarps">
    <div class="spread filters">
      <button aria-pressed={only === null} onclick={() => (only = null)}>All</button>
      {#each LIVING as category (category)}
        <button class="tarp {category}" aria-pressed={only === category} onclick={() => (only = category)}>
          <span class="painted"><Shape {category} />{SHORT_WORD[category]}</span>
        </button>
      {/each}
      <button
        class="due"
        class:attention={overdue.length && only !== "overdue"}
        aria-pressed={only === "overdue"}
        onclick={() => (only = "overdue")}
      >
        {overdue.length} overdue
      </button>
    </div>
    {#key only}
      <PatientList
        label="Patients at the tarps"
        patients={shown}
        empty={only === "overdue"
          ? "Nobody is overdue for another look."
          : "Nobody here. Tagged patients appear in this list."}
        {note}
        open={({ id }) => place.openPatient(id)}
      >
        {#snippet action(patient)}
          {@const { id, label, area, own_area, category } = patient}
          {#if only === "overdue" && category !== "not_assessed"}
            <button
              class="move"
              aria-label="{label} No change"
              onclick={() => actions.act({ retriage: { tag: id, category } })}
            >
              No change
            </button>
          {:else if own_area && area !== own_area && !pastStay(patient)}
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

  .due {
    flex-grow: 1.3;
    padding: 0;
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
    .filters .due {
      flex: none;
      width: 76px;
      font-size: 16px;
    }
    .filters > :first-child {
      flex: none;
      padding: 0;
    }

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
