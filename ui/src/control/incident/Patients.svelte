<script lang="ts">
  import { ask } from "../../api/station";
  import type { Patient, PatientId, Summary } from "../../api/types";
  import Chip from "../../parts/patients/Chip.svelte";
  import { live, watched } from "../../state/live.svelte";
  import { place } from "../frame/place.svelte";
  import { Listing } from "../lists/listing.svelte";
  import Table from "../lists/Table.svelte";
  import { PATIENT_COLUMNS } from "./columns";

  const { open }: { open: (patient: PatientId) => void } = $props();
  const listing = new Listing<Patient>({
    items: () => live.patients,
    key: ({ id }) => id,
    columns: [...PATIENT_COLUMNS, { head: "Name", text: ({ name }) => name ?? "", width: "15%" }],
    words: ({ tags }) => tags.join(" "),
    isCalled: ({ label, tags }, text) => [label, ...tags].some((tag) => tag.toLowerCase().endsWith(text)),
    filters: {
      Immediate: ({ category }) => category === "immediate",
      "On scene": ({ stage }) => stage === "on_scene",
      "No destination": ({ needs_request, awaiting_answer }) => needs_request || awaiting_answer,
      "On the way": ({ stage }) => stage === "departed",
      Arrived: ({ stage }) => stage === "arrived",
    },
  });
  let table: Table<Patient> | undefined = $state();
  const elsewhere = watched(
    () => {
      const text = place.finding.trim();
      const others = text.length < 3 ? [] : (live.board?.open ?? []).filter(({ id }) => id !== live.scene?.id);
      const count = async (one: Summary): Promise<[Summary, number]> => [
        one,
        (await ask("search", { incident: one.id, text })).length,
      ];
      return Promise.all(others.map(count));
    },
    () => place.finding,
  );

  const others: [Summary, number][] = $derived((!elsewhere.isStale && elsewhere.current) || []);

  const found: string[] = $derived(others.flatMap(([{ incident }, count]) => (count ? incident : [])));

  export function enter(key: KeyboardEvent): void {
    const other = others.find(([, count]) => count)?.[0];
    if (key.key === "Enter" && other && !listing.wanted.length) void place.showIncident(other.id, "Patients");
    else table?.enter(key);
  }

  // A filter that was left on must not hide whoever is being looked for.
  $effect.pre(() => (listing.clear(), listing.find(place.finding)));
  place.offer("list", () => table?.focus());
</script>

{#snippet tag(patient: Patient)}
  <button class="plain" tabindex="-1" aria-label="Open {patient.label}" onclick={() => open(patient.id)}>
    <Chip {patient} />
  </button>
{/snippet}

<Table
  bind:this={table}
  {listing}
  label="Patients"
  empty="No patients yet."
  unmatched={found.length ? `Not in this incident, but in ${found.join(" and ")}. Enter goes there.` : undefined}
  hasSearch={false}
  open={({ id }) => open(id)}
  cells={{ Tag: tag }}
>
  {#snippet tools()}
    {#each others as [other, count] (other.id)}
      {#if count}
        <button class="attention" onclick={() => place.showIncident(other.id, "Patients")}>
          {count} in {other.incident}
        </button>
      {/if}
    {/each}
    <button onclick={() => print()}>Print {listing.wanted.length}</button>
  {/snippet}
</Table>
