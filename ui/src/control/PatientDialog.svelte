<script lang="ts">
  import type { Patient, PatientId } from "../api/types";
  import History from "../parts/History.svelte";
  import { whereIs, whoIs } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { live } from "../state/live.svelte";
  import Dialog from "./Dialog.svelte";

  const { id, close }: { id: PatientId; close: () => void } = $props();
  const patient: Patient | undefined = $derived(live.byId.get(id));
</script>

{#if patient}
  {@const { hospital, stage } = patient}
  <Dialog title={patient.tags.at(-1) ?? patient.label} category={patient.category} {close}>
    <p>{[patient.name, whoIs(patient), whereIs(patient)].filter(Boolean).join(" · ")}</p>
    {#if stage === "departed" && hospital}
      <button onclick={() => actions.act({ arrive: { tag: id, hospital } })}>Arrived at {hospital}</button>
    {/if}
    <History patient={id} />
  </Dialog>
{/if}
