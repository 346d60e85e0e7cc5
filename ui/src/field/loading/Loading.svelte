<script lang="ts">
  import type { Patient, Scene } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { destinationOf } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Panes from "../Panes.svelte";
  import { place } from "../place.svelte";

  const { scene }: { scene: Scene } = $props();
  let pane: number = $state(0);
  const held: Patient[] = $derived(live.patients.filter(({ transportable, ready }) => transportable && !ready));
  const ready: Patient[] = $derived(live.some(scene.loading_order));

  const open = ({ id }: Patient): void => place.openPatient(id);
  const reorder = (tag: string, place: number): void => void actions.act({ reorder: { tag, place } });
</script>

<div class="halves">
  <Panes names={[`At the tarps · ${held.length}`, `Ready · ${ready.length}`]} bind:shown={pane} />
  <section class="stack grows" class:not-on-phone={pane !== 0} aria-label="At the tarps">
    <h2 class="not-on-phone">At the tarps · {held.length}</h2>
    <PatientList label="Not ready yet" patients={held} empty="Nobody is waiting at the tarps." {open}>
      {#snippet action({ id, label })}
        <button
          class="primary"
          aria-label="{label} is ready"
          onclick={() => actions.act({ move: { tag: id, area: "loading" } })}
        >
          Ready
        </button>
      {/snippet}
    </PatientList>
  </section>
  <section class="stack grows" class:not-on-phone={pane !== 1} aria-label="Ready to load">
    <h2 class="not-on-phone">Ready to load · {ready.length} · {scene.transported} departed</h2>
    <PatientList
      label="Ready, in order"
      patients={ready}
      empty="Tap Ready when a patient can be loaded."
      note={(patient) => destinationOf(patient) ?? "No destination yet"}
      {open}
    >
      {#snippet action({ id, label })}
        {@const place = scene.loading_order.indexOf(id) + 1}
        <button
          class="small not-on-phone"
          disabled={place === 1}
          aria-label="{label} First"
          onclick={() => reorder(id, 1)}
        >
          First
        </button>
        <button
          class="small arrow"
          disabled={place === 1}
          aria-label="{label} earlier"
          onclick={() => reorder(id, place - 1)}
        >
          ↑
        </button>
        <button
          class="small arrow not-on-phone"
          disabled={place === ready.length}
          aria-label="{label} later"
          onclick={() => reorder(id, place + 1)}
        >
          ↓
        </button>
      {/snippet}
    </PatientList>
  </section>
</div>

<style>
  button {
    flex: none;
    width: clamp(76px, 15vw, 116px);
    padding: 0;
  }

  .small {
    width: 60px;
  }

  .arrow {
    font-size: 28px;
  }
</style>
