<script lang="ts">
  import type { Patient, PatientId } from "../api/types";
  import Badge from "../parts/Badge.svelte";
  import History from "../parts/History.svelte";
  import { whereIs, whoIs } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { live } from "../state/live.svelte";

  const { id, close }: { id: PatientId; close: () => void } = $props();
  const patient: Patient | undefined = $derived(live.byId.get(id));
</script>

<dialog class="card" aria-label="Patient" onclose={close} {@attach (dialog) => dialog.showModal()}>
  <div class="stack">
    <div class="title">
      {#if patient}<Badge category={patient.category} />{/if}
      <h1 class="grows">{patient?.tags.at(-1) ?? patient?.label}</h1>
      <button onclick={close}>Close</button>
    </div>
    {#if patient}
      {@const { hospital, stage } = patient}
      <p>{[patient.name, whoIs(patient), whereIs(patient)].filter(Boolean).join(" · ")}</p>
      {#if stage === "departed" && hospital}
        <button onclick={() => actions.act({ arrive: { tag: id, hospital } })}>Arrived at {hospital}</button>
      {/if}
    {/if}
    {#if actions.problem}<p class="card attention" role="alert">{actions.problem}</p>{/if}
    <History patient={id} />
  </div>
</dialog>

<style>
  dialog {
    width: 620px;
    margin: 8vh auto;
    padding: 18px;
    color: inherit;
  }

  dialog::backdrop {
    background: #0b122099;
  }

  .title {
    display: flex;
    align-items: center;
    gap: 12px;
  }
</style>
