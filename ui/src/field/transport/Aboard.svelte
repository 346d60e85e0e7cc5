<!-- Who is on the trip so far. -->
<script lang="ts">
  import type { Patient } from "../../api/types";
  import IconButton from "../../parts/controls/IconButton.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { place } from "../place.svelte";
  import { aboard, departure, trip } from "./trip.svelte";

  const MOST_CHIPS = 6;
  const chips: Pick<Patient, "label" | "category">[] = $derived([
    ...trip.unheardOf.map((label) => ({ label, category: "not_assessed" as const })),
    ...aboard.patients,
  ]);
  const shown: number = $derived(chips.length > MOST_CHIPS ? MOST_CHIPS - 1 : MOST_CHIPS);
  const only: Patient | undefined = $derived(chips.length === 1 ? aboard.patients[0] : undefined);
  const { unit, hospital } = $derived(departure.value);
</script>

<div class="spread">
  <p>
    {#each chips.slice(0, shown) as patient, at (at)}<Chip {patient} />{:else}<span class="soft">
        No patient is chosen.
      </span>{/each}
    {#if chips.length > shown}<b>+{chips.length - shown}</b>{/if}
  </p>
  {#if only}<button aria-label="Open {only.label}" onclick={() => place.openPatient(only.id)}>Open</button>{/if}
  <IconButton
    icon="clear"
    label="Clear this trip"
    isBare
    disabled={!chips.length && !unit && !hospital}
    onclick={trip.clear}
  />
</div>

<style>
  div {
    gap: 4px;
  }

  p {
    display: flex;
    flex-wrap: wrap;
    align-content: center;
    gap: 3px;
    height: var(--touch);
    padding-left: 4px;
    overflow: hidden;
  }

  div > button {
    flex: none;
  }
</style>
