<script lang="ts">
  import type { Category, Patient, PatientId, Proposal } from "../../api/types";
  import History from "../../parts/patients/History.svelte";
  import { whereIs, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { CATEGORY } from "../form";
  import Form from "../Form.svelte";
  import TransferForm from "../hospital/TransferForm.svelte";

  const { id, proposal, close }: { id: PatientId; proposal?: Proposal; close: () => void } = $props();
  const patient: Patient | undefined = $derived(live.byId.get(id));
</script>

{#if patient}
  {@const { hospital, stage } = patient}
  <Dialog title={patient.tags.at(-1) ?? patient.label} category={patient.category} {close}>
    <p>{[patient.name, whoIs(patient), whereIs(patient)].filter(Boolean).join(" · ")}</p>
    {#if stage === "departed" && hospital}
      <button onclick={() => actions.act({ arrive: { tag: id, hospital } })}>Arrived at {hospital}</button>
    {/if}
    {#if stage === "arrived" && hospital && !patient.transfer}
      <button onclick={() => actions.act({ request_transfer: { tag: id, hospital } })}>
        {hospital} asks for a transfer
      </button>
    {:else if hospital && patient.transfer}
      <TransferForm tag={id} {hospital} to={patient.transfer.hospital} act={(command) => actions.act(command)} />
    {/if}
    {#if proposal}
      <div class="card">
        <b>{proposal.hospital ? `Proposed: ${proposal.hospital}` : "No proposal"}</b>
        <ul>
          {#each proposal.reasons as reason (reason)}<li>{reason}</li>{/each}
        </ul>
      </div>
    {/if}
    <Form
      label="Re-triage"
      fields={[{ ...CATEGORY, label: "A new category, heard by radio", required: true }]}
      button="Re-triage"
      submit={({ text }) => actions.act({ retriage: { tag: id, category: text<Category>("category") ?? "immediate" } })}
    />
    {#if patient.needs_request}<button onclick={() => actions.act({ request_destination: { tags: [id] } })}>
        The scene asks for a destination
      </button>{/if}
    <History patient={id} />
  </Dialog>
{/if}
