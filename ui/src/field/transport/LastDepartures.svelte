<script lang="ts">
  import type { Trip } from "../../api/types";
  import Chip from "../../parts/patients/Chip.svelte";
  import { time } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import { place } from "../place.svelte";

  const { trips, most }: { trips: Trip[]; most: number } = $props();
  const MOST_CHIPS = 2;
</script>

<section aria-label="Last departures" style:grid-template-rows="repeat({most}, var(--touch))">
  {#each trips.slice(-most).reverse() as { unit, hospital, departed_at: at, patients } (`${at} ${patients[0]} ${unit}`)}
    <button class="choice" onclick={() => place.open({ kind: "departure", patients, at })}>
      <span class="one-line"><b>{time(at)}</b> {unit} to {hospital ?? "no hospital yet"}</span>
      <span class="who">
        {#each live.some(patients.slice(0, MOST_CHIPS)) as patient (patient.id)}<Chip {patient} />{/each}
        {patients.length > MOST_CHIPS ? `+${patients.length - MOST_CHIPS}` : ""}
        <u>Correct</u>
      </span>
    </button>
  {:else}
    <p class="soft">No unit has left yet.</p>
  {/each}
  <button class="log" onclick={() => place.open({ kind: "log" })}>Log<br />{trips.length}</button>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 1fr var(--touch);
    gap: 4px;
    font-size: var(--small);
  }

  button.choice {
    padding: 0 8px;
  }

  .who {
    display: flex;
    align-items: center;
    gap: 4px;
    overflow: hidden;
  }

  u {
    margin-left: auto;
    font-weight: 600;
  }

  p {
    align-self: center;
  }

  .log {
    grid-area: 1 / 2 / -1;
    padding: 0;
  }
</style>
