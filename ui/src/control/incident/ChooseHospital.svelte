<!-- Sends one unit's patients, or one patient, where the operator chooses. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import type { HospitalRoom, Patient, Scene } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { named, sentTo, servicesOf, travelOf, minutesTo, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { watched } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { nearestFirst } from "./columns";

  const { patients, scene, close }: { patients: Patient[]; scene: Scene; close: () => void } = $props();
  const DESCRIBED = 4;
  const cautions = watched(() => ask("cautions", { incident: scene.id, patients: patients.map(({ id }) => id) }));
  const cautionOf = ({ name }: HospitalRoom): string | undefined =>
    cautions.current?.find(([other]) => other === name)?.[1];
  const first: Patient | undefined = $derived(patients[0]);
  const unit: string | null | undefined = $derived(first?.transfer ? null : (first?.unit ?? first?.requested_unit));
  /** The hospital that is transferring them. Travel times are from the scene, and say nothing of that. */
  const from: string | null = $derived(first?.transfer ? first.hospital : null);
  let doubted: HospitalRoom | null = $state.raw(null);
  const pick = (room: HospitalRoom): void => void (cautionOf(room) ? (doubted = room) : send(room));
  const listing = new Listing<HospitalRoom>({
    items: () => cautions.current && nearestFirst(scene.hospitals).filter(({ name }) => name !== from),
    key: ({ name }) => name,
    columns: [
      { head: "Hospital", text: ({ name }) => name },
      { head: "Travel", text: (room) => (from ? "" : travelOf(room)), rank: minutesTo, width: "92px" },
      { head: "Services", text: servicesOf },
      { head: "Room left", text: () => "", rank: ({ remaining }) => -(remaining?.immediate ?? -1), width: "164px" },
      { head: "If sent", text: (room) => cautionOf(room) ?? "" },
    ],
    words: ({ full_name }) => full_name,
  });

  async function send({ name: hospital }: HospitalRoom): Promise<void> {
    const assignments = patients.map((patient) => ({ tag: patient.id, hospital, was: sentTo(patient) }));
    if (await actions.act({ assign_each: { assignments } })) close();
  }
</script>

{#snippet name(room: HospitalRoom)}
  <button class="plain one-line" tabindex="-1" aria-label="Send to {room.name}" onclick={() => pick(room)}>
    <b>{room.name}</b>
  </button>
{/snippet}
{#snippet left({ remaining, is_closed }: HospitalRoom)}
  {#if is_closed}<mark class="attention">Closed</mark>{:else if remaining}<Room left={remaining} />{:else}No report{/if}
{/snippet}

{#snippet caution(room: HospitalRoom)}
  {#if cautionOf(room)}<mark class="attention" title={cautionOf(room)}>{cautionOf(room)}</mark>{/if}
{/snippet}

<Dialog title="Send {named(patients.map(({ label }) => label))}{unit ? ` in ${unit}` : ''} to…" {close}>
  <p class="wrap">
    {#each patients as patient (patient.id)}
      <Chip {patient} />{#if patients.length <= DESCRIBED}<span>{whoIs(patient)}</span>{/if}
    {/each}
    {#if from}<b>A transfer from {from}.</b>{:else if first && sentTo(first)}Now bound for {sentTo(first)}.{/if}
    {#if patients.some(({ stage }) => stage === "departed")}<b>The unit has left. Tell its crew by radio.</b>{/if}
  </p>
  <div class="stack first">
    <Table
      {listing}
      label="Hospitals to choose from"
      empty=""
      open={pick}
      keys={{ Enter: ([{ item }]) => pick(item) }}
      cells={{ Hospital: name, "Room left": left, "If sent": caution }}
    />
  </div>
</Dialog>

{#if doubted}
  {@const room = doubted}
  <Dialog title="{room.name}: {cautionOf(room) ?? 'there is room now'}" close={() => (doubted = null)}>
    <button onclick={() => send(room)}>Send to {room.name} anyway</button>
  </Dialog>
{/if}
