<script lang="ts">
  import type { Area, Patient, Scene } from "../../api/types";
  import PatientList from "../../parts/PatientList.svelte";
  import { destinationOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  const held: Patient[] = $derived(live.patients.filter(({ transportable, ready }) => transportable && !ready));
  const ready: Patient[] = $derived(live.patients.filter(({ ready }) => ready));

  const open = ({ id }: Patient): void => place.openPatient(id);
  const move = (tag: string, area: Area): void => void actions.act({ move: { tag, area } });
</script>

<div class="loading">
  <Panes names={[`At the tarps · ${held.length}`, `Ready · ${ready.length}`]} bind:shown={pane} />
  <section class="stack grows" class:not-on-phone={pane !== 0} aria-label="At the tarps">
    <h2 class="not-on-phone">At the tarps · {held.length}</h2>
    <PatientList label="Not ready yet" patients={held} empty="Nobody is waiting at the tarps." {open}>
      {#snippet action({ id, label })}
        <button class="primary" aria-label="{label} is ready" onclick={() => move(id, "loading")}>Ready</button>
      {/snippet}
    </PatientList>
  </section>
  <section class="stack grows" class:not-on-phone={pane !== 1} aria-label="Ready to load">
    <h2 class="not-on-phone">Ready to load · {ready.length} · {scene.transported} departed</h2>
    <PatientList
      label="Ready, most urgent first"
      patients={ready}
      empty="Tap Ready when a patient can be loaded."
      note={(patient) => destinationOf(patient) ?? "No destination yet"}
      {open}
    >
      {#snippet action({ id, label, own_area, unit })}
        {#if own_area && !unit}
          <button aria-label="{label} is not ready" onclick={() => move(id, own_area)}>Not ready</button>
        {/if}
      {/snippet}
    </PatientList>
  </section>
</div>

<style>
  .loading {
    display: flex;
    gap: var(--gap) 16px;
  }

  button {
    flex: none;
    width: 116px;
    padding: 0;
  }

  @media (orientation: portrait) {
    .loading {
      flex-direction: column;
    }
  }

  @media (max-width: 600px) {
    button {
      width: 76px;
    }
  }
</style>
