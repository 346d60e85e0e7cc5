<!-- The same log on the tablet and at the Control Facility, the latest trip first. -->
<script lang="ts">
  import type { PatientId, Trip } from "../api/types";
  import { time } from "../state/clock.svelte";
  import { live } from "../state/live.svelte";
  import Badge from "./Badge.svelte";

  const { trips, open }: { trips: Trip[]; open: (patient: PatientId) => void } = $props();
  const PAGE = 40;
  let shown: number = $state(PAGE);
</script>

<ol class="stack" aria-label="Transport log">
  {#each trips.slice(-shown).reverse() as trip (trip.patients[0])}
    <li class="card wrap">
      <p>
        <b>{time(trip.departed_at)} · {trip.unit}</b> to <b>{trip.hospital ?? "no destination yet"}</b><br />
        <small>
          {trip.mode === "air" ? "Air" : "Ground"}{trip.eta_minutes === null ? "" : ` · ETA ${trip.eta_minutes} min`}
        </small>
      </p>
      {#each live.some(trip.patients) as patient (patient.id)}
        <button onclick={() => open(patient.id)}>
          <Badge category={patient.category} />{patient.label}
          {#if patient.stage === "arrived"}<small>arrived</small>{/if}
        </button>
      {/each}
    </li>
  {/each}
</ol>
{#if trips.length === 0}<p class="soft">No unit has departed yet.</p>{/if}
{#if trips.length > shown}<button onclick={() => (shown += PAGE)}>Show earlier trips</button>{/if}

<style>
  ol {
    gap: 6px;
  }

  li {
    align-items: center;
    gap: 6px;
    padding: 6px 6px 6px 12px;
  }

  p {
    flex: 1 1 230px;
  }

  li button {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 10px 0 6px;
    border-color: var(--line);
  }
</style>
