<!-- Sends one unit's patients, or one patient, where the operator chooses. -->
<script lang="ts">
  import type { HospitalRoom, Patient } from "../../api/types";
  import Room from "../../parts/destinations/Room.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { named, sentTo, servicesOf, travelOf, minutesTo } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import Dialog from "../Dialog.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { nearestFirst } from "./columns";

  const { patients, hospitals, close }: { patients: Patient[]; hospitals: HospitalRoom[]; close: () => void } =
    $props();
  const listing = new Listing<HospitalRoom>({
    items: () => nearestFirst(hospitals),
    key: ({ name }) => name,
    columns: [
      { head: "Hospital", text: ({ name }) => name },
      { head: "Travel", text: travelOf, rank: minutesTo, width: "17%" },
      { head: "Services", text: servicesOf },
      { head: "Room left", text: () => "", rank: ({ remaining }) => -(remaining?.immediate ?? -1), width: "164px" },
    ],
    words: ({ full_name }) => full_name,
  });

  async function send({ name: hospital }: HospitalRoom): Promise<void> {
    const assignments = patients.map((patient) => ({ tag: patient.id, hospital, was: sentTo(patient) }));
    if (await actions.act({ assign_each: { assignments } })) close();
  }
</script>

{#snippet name(room: HospitalRoom)}
  <button class="plain one-line" tabindex="-1" aria-label="Send to {room.name}" onclick={() => send(room)}>
    <b>{room.name}</b>
  </button>
{/snippet}
{#snippet left({ remaining, is_closed }: HospitalRoom)}
  {#if is_closed}<mark class="attention">Closed</mark>{:else if remaining}<Room left={remaining} />{:else}No report{/if}
{/snippet}

<Dialog title="Send {named(patients.map(({ label }) => label))} to…" {close}>
  <p class="wrap">
    {#each patients as patient (patient.id)}<Chip {patient} />{/each}
    {#if patients.some(({ stage }) => stage === "departed")}<b>The unit has left. Tell its crew by radio.</b>{/if}
  </p>
  <div class="stack first">
    <Table
      {listing}
      label="Hospitals to choose from"
      empty=""
      open={send}
      keys={{ Enter: ([{ item }]) => send(item) }}
      cells={{ Hospital: name, "Room left": left }}
    />
  </div>
</Dialog>
