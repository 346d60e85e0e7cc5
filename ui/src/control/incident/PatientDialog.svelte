<script lang="ts">
  import type { Category, Patient, PatientId } from "../../api/types";
  import History from "../../parts/patients/History.svelte";
  import { joined, warningsOf, whereIs, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import Identify from "../Identify.svelte";
  import { CATEGORY } from "../../parts/forms/form";
  import Form from "../../parts/forms/Form.svelte";
  import TransferForm from "../../support/TransferForm.svelte";
  import { followed } from "./following.svelte";

  const { id, send, close }: { id: PatientId; send: (patients: Patient[]) => void; close: () => void } = $props();
  const incident = followed();
  const proposal = $derived(incident.queue?.requests.find(({ patient }) => patient === id));
  const patient: Patient | undefined = $derived(live.byId.get(id));

  /** A unit that has left goes to one hospital, with everyone in it. */
  const withTheirUnit = (one: Patient): Patient[] =>
    one.stage === "departed"
      ? live.patients.filter(
          (other) => other.stage === "departed" && other.unit === one.unit && other.departed_at === one.departed_at,
        )
      : [one];
</script>

{#if patient}
  {@const { hospital, stage } = patient}
  <Dialog title={patient.tags.at(-1) ?? patient.label} category={patient.category} {close}>
    <p>{joined([whoIs(patient), ...warningsOf(patient).map(([, whole]) => whole), whereIs(patient)])}</p>
    {#if patient.transportable || stage === "departed" || patient.transfer}
      <button onclick={() => send(withTheirUnit(patient))}>
        {stage === "departed" ? `Divert ${patient.unit}…` : "Choose a hospital…"}
      </button>
    {/if}
    {#if stage === "departed" && hospital}
      <button onclick={() => actions.act({ arrive: { tag: id, hospital } })}>Arrived at {hospital}</button>
    {/if}
    {#if stage === "arrived" && hospital && !patient.transfer}
      <button onclick={() => actions.act({ request_transfer: { tag: id, hospital } })}>
        {hospital} asks for a transfer
      </button>
    {:else if hospital && patient.transfer}
      <TransferForm
        tag={id}
        {hospital}
        hospitals={live.scene?.hospitals ?? []}
        to={patient.transfer.hospital}
        act={(command) => actions.act(command)}
      />
    {/if}
    {#if proposal}
      <div class="card">
        <b>{proposal.hospital ? `Proposed: ${proposal.hospital}` : "No proposal"}</b>
        <p>{proposal.reason}.</p>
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
    <Identify subject={{ patient, incident: live.incident }} />
    <History patient={id} />
  </Dialog>
{/if}
