<!-- The queue, the most urgent first, each with its proposed destination. -->
<script lang="ts">
  import type { Patient, PatientId, Proposal, Proposals, Scene } from "../../api/types";
  import PatientList from "../../parts/patients/PatientList.svelte";
  import { assignmentsOf } from "../../parts/destinations/proposals";
  import Shortage from "../../parts/destinations/Shortage.svelte";
  import { counted, whereIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import type { Selection } from "../../state/selection.svelte";

  interface Props {
    scene: Scene;
    patients: Patient[];
    selection: Selection;
    proposed: Proposals | null;
    everyone: boolean;
    open: (patient: PatientId) => void;
    escalate: () => void;
  }

  let { scene, patients, selection, proposed, everyone = $bindable(), open, escalate }: Props = $props();
  const byPatient: Map<PatientId, Proposal> = $derived(
    new Map(proposed?.proposals.map((proposal) => [proposal.patient, proposal])),
  );
  const ticked: PatientId[] = $derived(selection.ids);
  const offered: Proposal[] = $derived(
    (ticked.length ? ticked : patients.map(({ id }) => id))
      .flatMap((id) => byPatient.get(id) ?? [])
      .filter(({ hospital }) => hospital),
  );

  function note(patient: Patient): string {
    const proposal = byPatient.get(patient.id);
    if (!proposal)
      return (
        whereIs(patient) +
        (patient.acknowledged_at === null || patient.stage === "arrived" ? "" : " · hospital acknowledged")
      );
    return `${whereIs(patient)} · ${proposal.reasons.join(". ")}`;
  }

  function headline({ id }: Patient): string | undefined {
    const proposal = byPatient.get(id);
    return proposal && (proposal.hospital ? `to ${proposal.hospital}?` : "No room");
  }

  async function accept(): Promise<void> {
    if (await actions.act({ assign_each: { assignments: assignmentsOf(offered) } })) selection.clear();
  }
</script>

<div class="wrap">
  <button aria-pressed={!everyone} onclick={() => (everyone = false)}>Requests · {scene.awaiting_answer}</button>
  <button aria-pressed={everyone} onclick={() => (everyone = true)}>All patients · {scene.total}</button>
  <span class="grows"></span>
  <button
    disabled={patients.length === 0}
    onclick={() => (ticked.length ? selection.clear() : selection.add(patients.map(({ id }) => id)))}
  >
    {ticked.length ? "Clear" : "Choose all"}
  </button>
</div>
<button class="primary accept" disabled={offered.length === 0} onclick={accept}>
  Accept {counted(offered.length, "proposed destination")}
</button>
<div class="stack grows queue">
  {#key everyone}
    <PatientList
      label="Patients"
      {patients}
      {selection}
      {note}
      {headline}
      empty={everyone ? "No patients yet." : "No request is waiting."}
    >
      {#snippet action({ id, label })}
        <button class="open" aria-label="Open {label}" onclick={() => open(id)}>Open</button>
      {/snippet}
    </PatientList>
  {/key}
</div>
{#if proposed}<Shortage {proposed}><button onclick={escalate}>Log who<br />was told</button></Shortage>{/if}

<style>
  .queue {
    --row: 108px;
  }

  .queue :global(.note) {
    display: -webkit-box;
    white-space: normal;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  .accept {
    flex: none;
  }

  .accept:disabled {
    color: var(--soft);
    background: none;
  }

  .open {
    flex: none;
    padding: 0 10px;
    border-color: var(--line);
  }
</style>
